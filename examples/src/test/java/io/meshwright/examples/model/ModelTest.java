package io.meshwright.examples.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.dsl.math.Vec3;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModelTest {
  /** A right triangle with legs 8 and 6: its box is centred on (4, 3), and its radius is 5. */
  private static final String TRIANGLE = "v 0 0 0\nv 8 0 0\nv 0 6 0\nf 1 2 3\n";

  private static final float[] FITTED = {-0.8f, -0.6f, 0, 0.8f, -0.6f, 0, -0.8f, 0.6f, 0};

  private static final String STL =
      """
      solid t
      facet normal 0 0 0
      outer loop
      vertex 0 0 0
      vertex 8 0 0
      vertex 0 6 0
      endloop
      endfacet
      endsolid t
      """;

  @TempDir Path folder;

  static Stream<Arguments> spellingsOfOneTriangle() {
    return Stream.of(
        Arguments.of("plain.obj", "UTF-8", TRIANGLE),
        Arguments.of("Marked File.OBJ", "UTF-8", "\ufeff" + TRIANGLE.replace("\n", "\r")),
        Arguments.of("wide.obj", "UTF-16LE", "\ufeff" + TRIANGLE.replace("\n", "\r\n")),
        Arguments.of(
            "loose.obj",
            "ISO-8859-1",
            "# Größe\nmtllib gone.mtl\n\tv 0,0 0 0 # a\n v 8 \\\n0 0\nv 0 +6e0 0\nvn nan nan nan\nv 99 99 99\nf 1//1 2//1 -2//1"),
        Arguments.of(
            "map.obj", "UTF-8", "v 5e6 7e6 9\nv 5000000.008 7e6 9\nv 5e6 7000000.006 9\nf 1 2 3\n"),
        Arguments.of("huge.obj", "UTF-8", TRIANGLE.replace("8", "8e30").replace("6", "6e30")),
        Arguments.of("tiny.obj", "UTF-8", TRIANGLE.replace("8", "8e-30").replace("6", "6e-30")),
        Arguments.of("wide.stl", "UTF-16", STL),
        Arguments.of("far.gltf", "UTF-8", gltf("\"translation\": [1e9, 0, -1e9]")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void spellingsOfOneTriangle(String name, String charset, String text) throws Exception {
    Model model =
        Model.load(Files.writeString(folder.resolve(name), text, Charset.forName(charset)));
    assertThat(model.indices()).containsExactly(0, 1, 2);
    assertThat(model.positions()).containsExactly(FITTED, within(1e-5f));
    assertThat(model.normals())
        .containsExactly(new float[] {0, 0, 1, 0, 0, 1, 0, 0, 1}, within(1e-5f));
  }

  @Test
  void aMirroredNodeKeepsItsFront() throws Exception {
    Model model =
        Model.load(Files.writeString(folder.resolve("m.gltf"), gltf("\"scale\": [-1, 1, 1]")));
    Vec3 a = model.position(0);
    assertThat(model.position(1).sub(a).cross(model.position(2).sub(a)).z()).isPositive();
    assertThat(model.normal(0).z()).isEqualTo(1);
  }

  @Test
  void polygonsBecomeTrianglesAndSharpEdgesStaySharp() throws Exception {
    String corner =
        "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 1 0 -1\nv 1 1 -1\nf 1 2 3 4\nf 2 5 6 3\n";
    Model model = Model.load(Files.writeString(folder.resolve("corner.obj"), corner));
    assertThat(model.triangleCount()).isEqualTo(4);
    assertThat(model.vertexCount()).isEqualTo(8);
    assertThat(IntStream.range(0, 8).mapToObj(i -> model.normal(i).abs()))
        .containsOnly(Vec3.UNIT_X, Vec3.UNIT_Z);
  }

  static Stream<Arguments> badFiles() {
    return Stream.of(
        Arguments.of("empty.obj", "", "the file is empty"),
        Arguments.of("notes.txt", "Dear diary", "not one that Assimp knows"),
        Arguments.of("points.obj", "v 0 0 0\nv 1 1 1\nl 1 2\n", "no triangles"),
        Arguments.of("nan.obj", TRIANGLE.replace("8", "nan"), "line 2 has 'nan'"),
        Arguments.of("nan.stl", STL.replace("8", "nan"), "line 5 has 'nan'"),
        Arguments.of("short.obj", "v 0 0\n" + TRIANGLE, "line 1 needs three numbers"),
        Arguments.of("cut.obj", TRIANGLE + "f 1 2", "line 5 is a face"),
        Arguments.of("index.obj", TRIANGLE + "f 1 2 9\n", "out of range"),
        Arguments.of(
            "point.obj", TRIANGLE.replaceAll("[86]", "0"), "none of its triangles has an area"),
        Arguments.of("cut.gltf", gltf("").substring(0, 90), "not a valid .gltf file"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void badFiles(String name, String text, String reason) throws IOException {
    assertRefused(Files.writeString(folder.resolve(name), text), reason);
  }

  @Test
  void refusesWhatIsNotAFile() {
    assertRefused(folder.resolve("missing.obj"), "no such file");
    assertRefused(folder, "it is a folder");
  }

  @Test
  void theKnotIsClosedAndFacesOutward() {
    Model knot = Model.knot();
    int[] indices = knot.indices();
    Set<List<Integer>> edges = new HashSet<>();
    double volume = 0;
    for (int i = 0; i < indices.length; i += 3) {
      volume +=
          knot.position(indices[i])
              .dot(knot.position(indices[i + 1]).cross(knot.position(indices[i + 2])));
      for (int k = 0; k < 3; k++) {
        edges.add(List.of(indices[i + k], indices[i + (k + 1) % 3]));
      }
    }
    assertThat(knot.triangleCount()).isEqualTo(122_880);
    assertThat(edges.size()).isEqualTo(indices.length);
    assertThat(edges.stream().filter(e -> !edges.contains(List.of(e.get(1), e.get(0))))).isEmpty();
    assertThat(volume).isPositive();
  }

  private static void assertRefused(Path file, String reason) {
    assertThatThrownBy(() -> Model.load(file))
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("Cannot load " + file + ": ")
        .hasMessageContaining(reason)
        .hasMessageNotContaining("\n");
  }

  private static String gltf(String transform) {
    ByteBuffer data = ByteBuffer.allocate(36).order(ByteOrder.LITTLE_ENDIAN);
    data.asFloatBuffer().put(new float[] {0, 0, 0, 8, 0, 0, 0, 6, 0});
    return """
        {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
         "nodes": [{"children": [1], %s}, {"mesh": 0}],
         "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
         "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
         "bufferViews": [{"buffer": 0, "byteLength": 36}],
         "buffers": [{"byteLength": 36, "uri": "data:application/octet-stream;base64,%s"}]}
        """
        .formatted(transform, Base64.getEncoder().encodeToString(data.array()));
  }
}
