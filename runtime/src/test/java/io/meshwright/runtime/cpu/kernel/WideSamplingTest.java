package io.meshwright.runtime.cpu.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.Texture2DArray;
import io.meshwright.dsl.TextureCube;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.AddressMode;
import io.meshwright.runtime.Filter;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.cpu.Stages;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.texture.CpuTexture;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.TextureShape;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The sampling routine must give the bits that {@code Sampling} does. */
@SuppressWarnings({"ArrayRecordComponent", "UnusedMethod", "UnusedVariable"}) // found by reflection
class WideSamplingTest {
  private static final float[] EDGES = {
    0f,
    -0f,
    1,
    -1,
    0.5f,
    1e-12f,
    -1e-12f,
    1.5f,
    70_000.5f,
    -3e6f,
    1e30f,
    Float.NEGATIVE_INFINITY,
    Float.NaN
  };

  private final Random random = new Random(3);

  record Samples(Vec4 implicit, Vec4 lod, Vec4 gradient, Vec4 fetched) {}

  @FragmentShader
  record Flat(@Length(2) Texture2D[] pair) {
    Samples main(FragmentInvocation self) {
      Vec4 at = self.coord();
      Vec4 far = at.mul(9);
      return new Samples(
          pair[1].sample(at.xy()),
          at.w() > 0 ? pair[at.z() < 0 ? 0 : 1].sampleLod(at.xy(), at.z()) : at,
          pair[at.w() > 0 ? 0 : 1].sampleGrad(
              at.xy(), new Vec2(at.z(), 0), new Vec2(0.01f, at.w())),
          pair[0].fetch((int) far.x(), (int) far.y(), (int) at.z()));
    }
  }

  @FragmentShader
  record Layered(Texture2DArray texture) {
    Samples main(FragmentInvocation self) {
      Vec4 at = self.coord();
      Vec4 far = at.mul(9);
      return new Samples(
          at,
          texture.sampleLod(at.xy(), (int) at.w(), at.z()),
          at,
          texture.fetch((int) far.x(), (int) far.y(), (int) at.w(), (int) at.z()));
    }
  }

  @FragmentShader
  record Cube(TextureCube texture) {
    Samples main(FragmentInvocation self) {
      Vec4 at = self.coord();
      return new Samples(
          texture.sample(at.xyz()),
          texture.sampleLod(at.xyz(), at.w()),
          texture.sampleGrad(at.xyz(), new Vec3(at.w(), 0, 0.1f), new Vec3(0, 0.2f, 0)),
          at);
    }
  }

  private <T> T any(T[] values) {
    return values[random.nextInt(values.length)];
  }

  private float coordinate() {
    return switch (random.nextInt(16)) {
      case 0 -> EDGES[random.nextInt(EDGES.length)];
      case 1, 2 -> (random.nextInt(65) - 32) / 16f;
      default -> random.nextFloat() * 6 - 2;
    };
  }

  private BoundTexture texture(TextureKind kind, TextureFormat format, int turn) {
    int width = 1 + random.nextInt(17);
    int height = kind == TextureKind.CUBE ? width : 1 + random.nextInt(17);
    int layers = kind == TextureKind.CUBE ? 6 : kind == TextureKind.ARRAY ? 3 : 1;
    int levels = turn % 3 == 2 ? 1 : 32 - Integer.numberOfLeadingZeros(Math.max(width, height));
    List<ByteBuffer> data = new ArrayList<>();
    for (int level = 0; level < levels; level++) {
      byte[] bytes =
          new byte
              [format.bytes()
                  * layers
                  * Math.max(width >> level, 1)
                  * Math.max(height >> level, 1)];
      random.nextBytes(bytes);
      data.add(ByteBuffer.wrap(bytes));
    }
    TextureShape shape = new TextureShape(kind, format, width, height, layers, levels);
    Sampler sampler =
        Sampler.LINEAR.withAddress(
            List.of(AddressMode.values()).get(turn % 4), any(AddressMode.values()));
    return new BoundTexture(
        CpuTexture.of(shape, data),
        shape,
        turn == 0
            ? sampler
            : sampler
                .withFilters(any(Filter.values()), any(Filter.values()))
                .withMipmapFilter(any(Filter.values())));
  }

  private void compare(Twins twins, TextureKind kind, TextureFormat format, int turn) {
    BoundTexture first = texture(kind, format, turn);
    BoundTexture second = texture(kind, format, turn);
    Twins.Bindings bindings =
        new Twins.Bindings(ByteBuffer.allocate(0), new CpuBuffer(0), first, second);
    for (boolean agree : new boolean[] {true, false}) {
      twins.compare(
          first + " " + second,
          bindings,
          Fragments.CAPACITY - 4 * turn,
          i -> {
            float[] at = {coordinate(), coordinate(), coordinate(), coordinate()};
            // With these signs, all fragments pick the same texture.
            at[2] = agree ? Math.abs(at[2]) / (1 + i % 8) : at[2];
            at[3] = agree && kind == TextureKind.FLAT ? random.nextFloat() / 4 + 1e-6f : at[3];
            return at;
          });
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyKindOfTextureAndSampler(TextureFormat format) {
    Twins flat = new Twins(Stages.Code.compile(Flat.class));
    for (int turn = 0; turn < 8; turn++) {
      compare(flat, TextureKind.FLAT, format, turn);
    }
    compare(new Twins(Stages.Code.compile(Layered.class)), TextureKind.ARRAY, format, 0);
    compare(new Twins(Stages.Code.compile(Cube.class)), TextureKind.CUBE, format, 0);
  }

  @ParameterizedTest
  @EnumSource
  void anAttachmentIsSampledAsItsLastPassLeftIt(TextureFormat format) {
    Twins twins = new Twins(Stages.Code.compile(Layered.class));
    int[] pass = {0};
    TextureShape shape = new TextureShape(TextureKind.ARRAY, format, 101, 70, 3, 1);
    CpuTexture texture =
        CpuTexture.over(
            shape, (x, y, layer, word) -> Objects.hash(x, y, layer, word, pass[0]) * 0x9E3779B9);
    Twins.Bindings bindings =
        new Twins.Bindings(
            ByteBuffer.allocate(0),
            new CpuBuffer(0),
            new BoundTexture(texture, shape, Sampler.LINEAR));
    for (; pass[0] < 2; pass[0]++) {
      texture.outdate();
      assertThat(texture.wordsFor(0)).isNull();
      for (int batch = 0; batch < 3; batch++) {
        twins.compare(
            "pass " + pass[0],
            bindings,
            Fragments.CAPACITY,
            i -> new float[] {coordinate(), coordinate(), 0, coordinate()});
      }
      assertThat(texture.wordsFor(0)).isNotNull();
    }
  }

  @FragmentShader
  record Few(Texture2D texture) {
    Samples main(FragmentInvocation self) {
      Vec4 at = self.coord();
      Vec4 two = texture.sampleLod(at.xy(), at.z());
      float alpha = texture.sample(at.xy()).w();
      float red = 0;
      for (int i = 0; i < 3 && red < at.z(); i++) {
        red = texture.sampleLod(at.xy().mul(i), at.w()).x();
      }
      return new Samples(new Vec4(two.y(), two.z(), alpha, red), at, at, at);
    }
  }

  @ParameterizedTest
  @EnumSource
  void someChannelsAlone(TextureFormat format) {
    Twins few = new Twins(Stages.Code.compile(Few.class));
    for (int turn = 0; turn < 4; turn++) {
      compare(few, TextureKind.FLAT, format, turn);
    }
  }
}
