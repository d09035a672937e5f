package io.meshwright.examples.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.Fixtures;
import io.meshwright.examples.viewer.Switches;
import io.meshwright.examples.viewer.Viewer;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderTarget;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One shape gives one picture, however its file spells it; and a part of a file gives none. */
class FormatsTest {
  private static final double FAR = 1e9;
  private static final String OBJ = Prism.obj(Prism.FACES, 0, i -> "" + (i + 1));
  private static final String GLTF = Prism.gltf("", "my%20data.bin");

  private static final Map<String, Pixels> PICTURES = new HashMap<>();

  @TempDir static Path folder;
  private static Device device;
  private static Pixels expected;

  @BeforeAll
  static void drawThePlainest() throws Exception {
    device = Device.open(Backend.CPU);
    Files.write(folder.resolve("my data.bin"), Prism.floats(Prism.TRIANGLES, 1));
    expected = draw(load("plain.obj", utf8(Prism.obj(Prism.TRIANGLES, 0, i -> "" + (i + 1)))));
  }

  @AfterAll
  static void close() {
    device.close();
  }

  static Stream<Arguments> spellings() {
    List<Arguments> files = new ArrayList<>();
    BiConsumer<String, byte[]> add = (name, bytes) -> files.add(Arguments.of(name, bytes));
    Map.of("obj", OBJ, "ply", Prism.ply(0), "stl", Prism.stl(0))
        .forEach(
            (format, text) -> {
              for (String charset :
                  List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
                add.accept(charset + "." + format, text.getBytes(Charset.forName(charset)));
                add.accept(
                    "marked " + charset + "." + format,
                    ("\ufeff" + text).getBytes(Charset.forName(charset)));
              }
              add.accept(
                  "cr." + format.toUpperCase(Locale.ROOT), utf8(text.replace("\n", "\r").strip()));
              add.accept(
                  "loose." + format, utf8(text.replace(" ", " \t").replace("\n", " \r\n\r\n\t")));
              add.accept("shouted." + format, utf8(text.toUpperCase(Locale.ROOT)));
            });
    add.accept("relative.obj", utf8(Prism.obj(Prism.FACES, 0, i -> "" + (i - 12))));
    add.accept(
        "zero normals.obj", utf8("vn 0 0 0\n" + Prism.obj(Prism.FACES, 0, i -> (i + 1) + "//1")));
    add.accept(
        "nan normals.obj",
        utf8("vn -1.#IND nan -nan(ind)\n" + Prism.obj(Prism.FACES, 0, i -> (i + 1) + "/7/1")));
    add.accept("material.obj", utf8("mtllib C:\\gone\\\nusemtl gone\n" + OBJ));
    add.accept("degenerate.obj", utf8(OBJ + "v 99 0 2\nf 1 1 2\nf 6 1 13\nf 13 13 13\n"));
    add.accept("doubled corner.obj", utf8(OBJ.replace("f 1 2 3 4", "f 1 2 2 3 3 4")));
    add.accept("far.obj", utf8(Prism.obj(Prism.FACES, FAR, i -> "" + (i + 1))));
    add.accept("far.ply", utf8(Prism.ply(FAR)));
    add.accept("far.stl", utf8(Prism.stl(FAR)));
    add.accept("little.ply", Prism.ply(ByteOrder.LITTLE_ENDIAN, "\n", FAR));
    add.accept("big.ply", Prism.ply(ByteOrder.BIG_ENDIAN, "\r\n", 0));
    add.accept("binary.stl", Prism.binaryStl());
    add.accept(
        "wide.GLTF", ("\ufeff" + GLTF.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE));
    add.accept(
        "mirrored and far.glb",
        Prism.glb("\"scale\": [-1, 1, 1], \"translation\": [1e9, 0, -1e9],", -1));
    return files.stream();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("spellings")
  void givesTheSamePicture(String name, byte[] bytes) throws Exception {
    Model model = load(name, bytes);

    assertThat(model.triangleCount()).isEqualTo(20);
    assertThat(Fixtures.agreement(draw(model), expected, 1)).isEqualTo(1);
  }

  @Test
  void aPathMayHaveAccents() throws Exception {
    Assumptions.assumeTrue(
        "UTF-8".equals(System.getProperty("sun.jnu.encoding")), "needs a UTF-8 locale");
    Files.write(folder.resolve("Größe é.bin"), Prism.floats(Prism.TRIANGLES, 1));
    Model model = load("modèle à 1.gltf", utf8(Prism.gltf("", "Gr%C3%B6ße é.bin")));

    assertThat(Fixtures.agreement(draw(model), expected, 1)).isEqualTo(1);
  }

  @Test
  void aConcaveFaceIsCoveredExactlyOnceFromAnyFirstCorner() throws Exception {
    for (int first = 0; first < 6; first++) {
      int start = first;
      int[] base = IntStream.range(0, 6).map(i -> (i + start) % 6).toArray();
      Model model = load("base.obj", utf8(Prism.obj(List.of(base), 0, i -> "" + (i + 1))));
      int[] corners = model.indices();
      float area = 0;
      for (int i = 0; i < corners.length; i += 3) {
        Vec3 a = model.position(corners[i]);
        area +=
            model
                    .position(corners[i + 1])
                    .sub(a)
                    .cross(model.position(corners[i + 2]).sub(a))
                    .length()
                / 2;
      }
      // The base has an area of 5.5, and is scaled from a radius of 2.5.
      assertThat(area).isCloseTo(5.5f / 6.25f, within(1e-5f));
    }
  }

  @Test
  void aFileThatIsCutOffAnywhereIsRefused() {
    String ply = Prism.ply(0);
    Map.of(
            "text.ply", utf8(ply.substring(0, ply.lastIndexOf(' ') + 2)),
            "binary.ply", Prism.ply(ByteOrder.LITTLE_ENDIAN, "\n", 0),
            "text.stl", utf8(Prism.stl(0).replace("endsolid prism\n", "endsolid")),
            "binary.stl", Prism.binaryStl())
        .forEach(
            (name, bytes) -> {
              for (int length = bytes.length - 1; length >= 0; length -= 7) {
                assertRefused(name, Arrays.copyOf(bytes, length), "");
              }
            });
  }

  static Stream<Arguments> refusals() {
    String ply = Prism.ply(0);
    byte[] stl = Prism.binaryStl();
    ByteBuffer.wrap(stl).putInt(80, -1);
    return Stream.of(
        Arguments.of(
            "more.ply",
            utf8(ply.replace("face 8", "face 9")),
            "declares 9 of 'face', but it holds 8"),
        Arguments.of(
            "fewer.ply", utf8(ply.replace("face 8", "face 7")), "more than its header declares"),
        Arguments.of(
            "vertices.ply",
            utf8(ply.replace("vertex 12", "vertex 13")),
            "line 23 has more numbers"),
        Arguments.of(
            "index.ply",
            utf8(ply.replace("6 11 10", "6 12 10")),
            "face 2 has a vertex that is out of range"),
        Arguments.of(
            "claim.ply",
            utf8(ply.replace("face 8", "face 4000000000")),
            "4,000,000,000 'face' elements, and the limit is 10,000,000"),
        Arguments.of("claim.stl", stl, "claims 4,294,967,295 triangles"),
        Arguments.of(
            "claim.gltf", utf8(GLTF.replace("60", "2000000000")), "claims 2,000,000,000 elements"),
        Arguments.of(
            "short.gltf", utf8(GLTF.replace("720", "724")), "should have 724 bytes, but has 720"),
        Arguments.of(
            "alone.gltf", utf8(Prism.gltf("", "gone.bin")), "'gone.bin' is not a file beside it"),
        Arguments.of("cut.glb", Arrays.copyOf(Prism.glb("", 1), 900), "but has 900; it is cut off"),
        Arguments.of("corners.obj", utf8(OBJ + "f" + " 1 2".repeat(5001)), "10,002 corners"),
        Arguments.of("joined.obj", utf8("v1,2,3\n" + OBJ), "line 1 starts with 'v1,2,3'"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refusals")
  void isRefusedWithItsCause(String name, byte[] bytes, String cause) {
    assertRefused(name, bytes, cause);
  }

  @Test
  void aFilePastTheLimitIsNotRead() throws IOException {
    Path file = folder.resolve("vast.obj");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((1 << 30) + 1);
    }
    assertThatThrownBy(() -> Model.load(file))
        .hasMessageContaining("1,073,741,825 bytes, and the limit");
  }

  @Test
  void tellsHowFarItHasGot() throws Exception {
    Path file = Files.writeString(folder.resolve("long.obj"), OBJ + "# padding\n".repeat(30_000));
    List<String> states = new ArrayList<>();
    Model.load(file, states::add);

    assertThat(states).anyMatch(state -> state.matches("read [1-8]\\d%")).contains("read 100%");
  }

  private static void assertRefused(String name, byte[] bytes, String cause) {
    assertThatThrownBy(() -> load(name, bytes), "%s of %d bytes", name, bytes.length)
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll(name, cause)
        .hasMessageNotContaining("Exception");
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static Model load(String name, byte[] bytes) throws IOException, ModelException {
    return Model.load(Files.write(folder.resolve(name), bytes));
  }

  /** Most spellings give the very same numbers, which need not be drawn again. */
  private static Pixels draw(Model model) {
    String numbers =
        Arrays.deepToString(new Object[] {model.positions(), model.normals(), model.indices()});
    return PICTURES.computeIfAbsent(numbers, unused -> render(model));
  }

  private static Pixels render(Model model) {
    try (RenderTarget target = device.renderTarget(64, 64)) {
      new Viewer(device, model)
          .draw(target, Framing.of(model, 1, 1), Switches.DEFAULT.withMeshletColors(false));
      return target.read();
    }
  }
}
