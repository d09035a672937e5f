package io.meshwright.it;

import static io.meshwright.it.Pictures.BLUE;
import static io.meshwright.it.Pictures.GREEN;
import static io.meshwright.it.Pictures.RED;
import static io.meshwright.it.Texels.CONVERTED;
import static io.meshwright.it.Texels.FILTERED;
import static io.meshwright.it.Texels.assertClose;
import static io.meshwright.it.Texels.color;
import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.Texture2DArray;
import io.meshwright.dsl.TextureCube;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.runtime.AddressMode;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.DeviceTexture2D;
import io.meshwright.runtime.Filter;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureData;
import io.meshwright.runtime.TextureFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What samples give, against the formulas of the Vulkan specification's chapter on images. */
class TextureTest extends OnEachBackend {
  private static final int R = 0xFFFF0000;
  private static final int G = 0xFF00FF00;
  private static final int B = 0xFF0000FF;

  /** This and the shaders below replace each question by its answer. */
  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record SampleFlat(Texture2D texture, Storage<Vec4> io) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      Vec4 q = io.get(mesh.globalId().x());
      io.set(mesh.globalId().x(), texture.sampleLod(new Vec2(q.x(), q.y()), q.w()));
      out.setCounts(0, 0);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record FetchFlat(Texture2D texture, Storage<Vec4> io) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      Vec4 q = io.get(mesh.globalId().x());
      io.set(mesh.globalId().x(), texture.fetch((int) q.x(), (int) q.y(), (int) q.w()));
      out.setCounts(0, 0);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record SampleArray(Texture2DArray texture, boolean fetch, Storage<Vec4> io) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      Vec4 q = io.get(mesh.globalId().x());
      io.set(
          mesh.globalId().x(),
          fetch
              ? texture.fetch((int) q.x(), (int) q.y(), (int) q.z(), (int) q.w())
              : texture.sampleLod(new Vec2(q.x(), q.y()), (int) q.z(), q.w()));
      out.setCounts(0, 0);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record SampleCube(TextureCube texture, Storage<Vec4> io) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      Vec4 q = io.get(mesh.globalId().x());
      io.set(mesh.globalId().x(), texture.sampleLod(new Vec3(q.x(), q.y(), q.z()), q.w()));
      out.setCounts(0, 0);
    }
  }

  private List<Vec4> ask(Function<Storage<Vec4>, Object> shader, List<Vec4> questions) {
    DeviceStorage<Vec4> io = device.storage(Vec4.class, questions);
    run(null, shader.apply(io), groups(questions.size()));
    return io.toList();
  }

  private List<Vec4> sample(Texture2D texture, Vec4... questions) {
    return ask(io -> new SampleFlat(texture, io), List.of(questions));
  }

  private static Vec4 at(float x, float y, float lod) {
    return new Vec4(x, y, 0, lod);
  }

  private static ByteBuffer hex(String digits) {
    return ByteBuffer.wrap(HexFormat.of().parseHex(digits.replace(" ", "")));
  }

  private static ByteBuffer floats(float... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    return bytes;
  }

  private void checkFormat(
      TextureFormat format, ByteBuffer texels, Vec4 left, Vec4 right, boolean eightBits) {
    DeviceTexture2D texture =
        device.texture2D(TextureData.of(format, 2, 1, texels), Sampler.LINEAR);
    assertClose(
        format + " fetched",
        ask(io -> new FetchFlat(texture, io), List.of(at(0, 0, 0), at(1, 0, 0))),
        List.of(left, right),
        eightBits ? CONVERTED : 0);
    assertClose(
        format + " filtered",
        sample(texture, at(0.5f, 0.5f, 0)),
        List.of(left.add(right).mul(0.5f)),
        eightBits ? FILTERED : 1e-3);
  }

  @Test
  void everyFormatIsDecodedBeforeItIsFiltered() {
    checkFormat(TextureFormat.R8, hex("33 ff"), color(0xFF330000), RED, true);
    checkFormat(
        TextureFormat.RGBA8, hex("10203040 f0e0d0c0"), color(0x40102030), color(0xC0F0E0D0), true);
    checkFormat(
        TextureFormat.RGBA8_SRGB,
        hex("0080ff80 ff0abc00"),
        new Vec4(0, 0.21586f, 1, 128 / 255f),
        new Vec4(1, 0.003035f, 0.50289f, 0),
        true);
    checkFormat(
        TextureFormat.RGBA16F,
        hex("003c 00c0 0038 0000  0042 0044 00b4 003c"),
        new Vec4(1, -2, 0.5f, 0),
        new Vec4(3, 4, -0.25f, 1),
        false);
    checkFormat(
        TextureFormat.R32F,
        floats(-7.1f, 300),
        new Vec4(-7.1f, 0, 0, 1),
        new Vec4(300, 0, 0, 1),
        false);
    checkFormat(
        TextureFormat.RGBA32F,
        floats(0.1f, 2, -3, 4, 5, 6, 7, -8),
        new Vec4(0.1f, 2, -3, 4),
        new Vec4(5, 6, 7, -8),
        false);
  }

  private static final int WIDTH = 3;
  private static final int HEIGHT = 2;
  private static final int[] PATCH = {R, G, B, 0x80FFFF00, 0x4000FFFF, 0xC0804020};

  /** Returns the texel that an index stands for, or -1 for the border. */
  private static int wrap(AddressMode mode, int i, int size) {
    int mirrored = Math.floorMod(i, 2 * size) - size;
    return switch (mode) {
      case REPEAT -> Math.floorMod(i, size);
      case MIRRORED_REPEAT -> size - 1 - (mirrored >= 0 ? mirrored : -(1 + mirrored));
      case CLAMP_TO_EDGE -> Math.max(0, Math.min(size - 1, i));
      case CLAMP_TO_BORDER -> i >= 0 && i < size ? i : -1;
    };
  }

  private static Vec4 texel(Sampler sampler, int i, int j) {
    int x = wrap(sampler.addressU(), i, WIDTH);
    int y = wrap(sampler.addressV(), j, HEIGHT);
    return color(x < 0 || y < 0 ? 0 : PATCH[y * WIDTH + x]);
  }

  private static Vec4 expected(Sampler sampler, float u, float v) {
    if (sampler.magFilter() == Filter.NEAREST) {
      return texel(sampler, (int) Math.floor(u), (int) Math.floor(v));
    }
    int i = (int) Math.floor(u - 0.5);
    int j = (int) Math.floor(v - 0.5);
    float a = u - 0.5f - i;
    float b = v - 0.5f - j;
    return texel(sampler, i, j)
        .mul((1 - a) * (1 - b))
        .add(texel(sampler, i + 1, j).mul(a * (1 - b)))
        .add(texel(sampler, i, j + 1).mul((1 - a) * b))
        .add(texel(sampler, i + 1, j + 1).mul(a * b));
  }

  @Test
  void everyFilterWithEveryAddressModeAlongEachAxis() {
    DeviceTexture2D texture =
        device.texture2D(
            TextureData.ofArgb(TextureFormat.RGBA8, WIDTH, HEIGHT, PATCH), Sampler.LINEAR);
    AddressMode[] modes = AddressMode.values();
    for (Sampler base : List.of(Sampler.NEAREST, Sampler.LINEAR)) {
      for (int m = 0; m < modes.length; m++) {
        Sampler sampler = base.withAddress(modes[m], modes[(m + 1) % modes.length]);
        List<Vec4> questions = new ArrayList<>();
        List<Vec4> answers = new ArrayList<>();
        for (float v = -4.75f; v < 6; v += 1.5f) {
          for (float u = -6.75f; u < 9; u += 0.5f) {
            questions.add(at(u / WIDTH, v / HEIGHT, 0));
            answers.add(expected(sampler, u, v));
          }
        }
        assertClose(
            sampler.toString(),
            ask(io -> new SampleFlat(texture.withSampler(sampler), io), questions),
            answers,
            FILTERED);
      }
    }
  }

  @Test
  void theLevelOfDetailChoosesBetweenTheMagAndMinFilters() {
    TextureData data = TextureData.ofArgb(TextureFormat.RGBA8, 2, 1, new int[] {R, B});
    DeviceTexture2D texture =
        device.texture2D(data, Sampler.NEAREST.withFilters(Filter.LINEAR, Filter.NEAREST));
    Sampler opposite = Sampler.NEAREST.withFilters(Filter.NEAREST, Filter.LINEAR);
    Vec4[] questions = {at(0.375f, 0.5f, -1), at(0.375f, 0.5f, 1)};
    Vec4 blend = new Vec4(0.75f, 0, 0.25f, 1);

    assertClose("linear mag", sample(texture, questions), List.of(blend, RED), FILTERED);
    assertClose(
        "linear min",
        sample(texture.withSampler(opposite), questions),
        List.of(RED, blend),
        FILTERED);
  }

  @Test
  void givenLevelsAreChosenBlendedAndClamped() {
    DeviceTexture2D texture = device.texture2D(Texels.levels(8, R, G, B), Sampler.LINEAR);
    Vec4[] questions = {
      at(0.3f, 0.6f, -2),
      at(0.3f, 0.6f, 0.25f),
      at(0.3f, 0.6f, 1),
      at(0.3f, 0.6f, 1.75f),
      at(0.3f, 0.6f, 9)
    };

    assertClose(
        "linear",
        sample(texture, questions),
        List.of(RED, new Vec4(0.75f, 0.25f, 0, 1), GREEN, new Vec4(0, 0.25f, 0.75f, 1), BLUE),
        FILTERED);
    assertClose(
        "nearest",
        sample(texture.withSampler(Sampler.LINEAR.withMipmapFilter(Filter.NEAREST)), questions),
        List.of(RED, RED, GREEN, BLUE, BLUE),
        CONVERTED);
  }

  @Test
  void generatedLevelsAreMeans() {
    TextureData data =
        TextureData.of(TextureFormat.R32F, 4, 2, floats(1, 2, 3, 4, 5, 6, 7, 12)).withMipmaps();
    DeviceTexture2D texture = device.texture2D(data, Sampler.NEAREST);

    assertThat(
            ask(
                io -> new FetchFlat(texture, io),
                List.of(at(3, 1, 0), at(0, 0, 1), at(1, 0, 1), at(0, 0, 2))))
        .extracting(Vec4::x)
        .containsExactly(12f, 3.5f, 6.5f, 5f);
  }

  @Test
  void layersAreClampedAndNeverBlended() {
    TextureData data =
        TextureData.ofLayers(
            List.of(Texels.levels(2, R, G), Texels.levels(2, G, B), Texels.levels(2, B, R)));
    Texture2DArray texture = device.texture2DArray(data, Sampler.LINEAR);
    List<Vec4> inside =
        List.of(
            new Vec4(1, 1, 0, 0), new Vec4(0, 1, 1, 0), new Vec4(0, 0, 1, 1), new Vec4(0, 0, 2, 1));
    List<Vec4> outside = List.of(new Vec4(0, 0, -4, 0), new Vec4(0, 0, 3, 0));

    for (boolean fetch : List.of(false, true)) {
      assertClose(
          "fetch " + fetch,
          ask(io -> new SampleArray(texture, fetch, io), inside),
          List.of(RED, GREEN, BLUE, RED),
          CONVERTED);
    }
    assertClose(
        "clamped",
        ask(io -> new SampleArray(texture, false, io), outside),
        List.of(RED, BLUE),
        CONVERTED);
  }

  private static int faceTexel(int face, int x, int y) {
    return 0xFF000000 | ((40 * face) << 16) | ((255 * x) << 8) | (255 * y);
  }

  /** Inverts the specification's table of face selection. */
  private static Vec3 direction(int face, float sc, float tc) {
    return switch (face) {
      case 0 -> new Vec3(1, -tc, -sc);
      case 1 -> new Vec3(-1, -tc, sc);
      case 2 -> new Vec3(sc, 1, tc);
      case 3 -> new Vec3(sc, -1, -tc);
      case 4 -> new Vec3(sc, -tc, 1);
      default -> new Vec3(-sc, -tc, -1);
    };
  }

  @Test
  void cubeFacesHaveVulkansOrderAndOrientationAndNoSeams() {
    List<TextureData> faces = new ArrayList<>();
    List<Vec4> questions = new ArrayList<>();
    List<Vec4> answers = new ArrayList<>();
    for (int face = 0; face < 6; face++) {
      int[] pixels = new int[4];
      for (int i = 0; i < 4; i++) {
        int x = i % 2;
        int y = i / 2;
        pixels[i] = faceTexel(face, x, y);
        questions.add(new Vec4(direction(face, x - 0.5f, y - 0.5f).mul(3), 0));
        answers.add(color(pixels[i]));
      }
      faces.add(TextureData.ofArgb(TextureFormat.RGBA8, 2, 2, pixels));
      questions.add(new Vec4(direction(face, 0, 0), 1));
      answers.add(new Vec4(40 * face / 255f, 0.5f, 0.5f, 1));
    }

    TextureCube cube =
        device.textureCube(TextureData.ofLayers(faces).withMipmaps(), Sampler.LINEAR);

    assertClose("cube", ask(io -> new SampleCube(cube, io), questions), answers, FILTERED);

    MissingFeatures.endOnSwiftShader(device, "seamless cube maps in compute shaders");
    // On the edge between the right of +z and the left of +x, in the upper row.
    assertClose(
        "seam",
        ask(io -> new SampleCube(cube, io), List.of(new Vec4(1, 0.5f, 1, 0))),
        List.of(color(faceTexel(4, 1, 0)).add(color(faceTexel(0, 0, 0))).mul(0.5f)),
        FILTERED);
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Measure(
      Texture2D flat, Texture2DArray array, TextureCube cube, int level, IntStorage sizes) {
    void main(Points<Nothing> out) {
      int[] all = {
        flat.width(0),
        flat.height(0),
        flat.width(level),
        flat.height(level),
        flat.levels(),
        array.width(1),
        array.height(1),
        array.layers(),
        array.levels(),
        cube.width(0),
        cube.height(level),
        cube.levels()
      };
      for (int i = 0; i < all.length; i++) {
        sizes.set(i, all[i]);
      }
      out.setCounts(0, 0);
    }
  }

  private static TextureData stack(int width, int height, int layers) {
    return TextureData.ofLayers(
            IntStream.range(0, layers).mapToObj(i -> Texels.plain(width, height, R)).toList())
        .withMipmaps();
  }

  @Test
  void sizesAreThoseOfEachLevel() {
    DeviceIntStorage sizes = device.ints(12);

    run(
        null,
        new Measure(
            device.texture2D(stack(21, 3, 1), Sampler.LINEAR),
            device.texture2DArray(stack(4, 7, 5), Sampler.LINEAR),
            device.textureCube(stack(9, 9, 6), Sampler.LINEAR),
            2,
            sizes),
        groups(1));

    assertThat(sizes.toArray()).containsExactly(21, 3, 5, 1, 5, 2, 3, 5, 3, 9, 2, 4);
  }
}
