package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.AddressMode;
import io.meshwright.runtime.Filter;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.cpu.texture.CpuTexture;
import io.meshwright.runtime.cpu.texture.Sampling;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTexture;
import io.meshwright.runtime.driver.TextureShape;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The CPU sampler against the device's, on random textures and coordinates. */
class SamplingParityTest {
  private static final int SAMPLES = 400;

  /** Floats in a request: the coordinates, the level of detail, and two gradients. */
  private static final int STRIDE = 10;

  /** Weights have 8 bits, in each of three blends, and 8-bit texels may be rounded after each. */
  private static final float FILTERED = 4 / 256f;

  @RegisterExtension final Rig rig = new Rig();

  private final Random random = new Random(1);
  private final float[] requests = new float[SAMPLES * STRIDE];

  static Stream<Arguments> textures() {
    return Stream.concat(
        Stream.of(TextureFormat.values()).map(format -> Arguments.of(TextureKind.ARRAY, format)),
        Stream.of(
            Arguments.of(TextureKind.FLAT, TextureFormat.RGBA32F),
            Arguments.of(TextureKind.CUBE, TextureFormat.RGBA32F),
            Arguments.of(TextureKind.CUBE, TextureFormat.RGBA8_SRGB)));
  }

  @ParameterizedTest
  @MethodSource("textures")
  void agreesAtALevelOfDetail(TextureKind kind, TextureFormat format) {
    TextureShape shape =
        switch (kind) {
          case FLAT -> new TextureShape(kind, format, 8, 4, 1, 4);
          case ARRAY -> new TextureShape(kind, format, 7, 5, 3, 3);
          case CUBE -> new TextureShape(kind, format, 6, 6, 6, 3);
        };
    for (int i = 0; i < requests.length; i++) {
      requests[i] = random.nextFloat(-1.5f, 2.9f);
    }
    List<ByteBuffer> levels = levels(shape, (level, bytes) -> putRandom(format, bytes));
    String call = "textureLod(t, " + (kind == TextureKind.FLAT ? "v(0).xy" : "v(0)") + ", v(3).x)";
    Sampler mixed = Sampler.NEAREST.withFilters(Filter.LINEAR, Filter.NEAREST);
    compare(
        shape,
        levels,
        call,
        List.of(
            Sampler.NEAREST.withAddress(AddressMode.MIRRORED_REPEAT, AddressMode.CLAMP_TO_BORDER),
            Sampler.LINEAR.withAddress(AddressMode.CLAMP_TO_BORDER, AddressMode.REPEAT),
            Sampler.LINEAR.withAddress(AddressMode.CLAMP_TO_EDGE, AddressMode.MIRRORED_REPEAT),
            mixed.withAddress(AddressMode.REPEAT, AddressMode.CLAMP_TO_EDGE)),
        FILTERED,
        (bound, r, out) -> {
          if (kind == TextureKind.CUBE) {
            Sampling.cubeLod(bound, r[0], r[1], r[2], r[3], out);
          } else {
            Sampling.lod(bound, r[0], r[1], r[2], r[3], out);
          }
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"FLAT", "CUBE"})
  void agreesOnTheLevelForGradients(TextureKind kind) {
    boolean cube = kind == TextureKind.CUBE;
    TextureShape shape =
        new TextureShape(kind, TextureFormat.R32F, 64, cube ? 64 : 16, cube ? 6 : 1, 7);
    for (int i = 0; i < SAMPLES; i++) {
      float scale = (float) Math.pow(2, random.nextDouble(-7, 1));
      for (int k = 0; k < STRIDE; k++) {
        requests[i * STRIDE + k] = random.nextFloat(-1, 1) * (k < 4 ? 1 : scale);
      }
    }
    // Each texel holds its level. Lavapipe's logarithm is linear between powers of two, which is
    // off by
    // up to 0.087, and it takes that of a square.
    compare(
        shape,
        levels(shape, (level, bytes) -> bytes.putFloat((float) level)),
        cube ? "textureGrad(t, v(0), v(4), v(7))" : "textureGrad(t, v(0).xy, v(4).xy, v(7).xy)",
        List.of(Sampler.LINEAR),
        0.087f / 2 + 1 / 256f,
        (bound, r, out) -> {
          if (cube) {
            Sampling.cubeGrad(bound, r[0], r[1], r[2], r[4], r[5], r[6], r[7], r[8], r[9], out);
          } else {
            Sampling.grad(bound, r[0], r[1], 0, r[4], r[5], r[7], r[8], out);
          }
        });
  }

  private interface OnCpu {
    void sample(BoundTexture bound, float[] request, float[] out);
  }

  private void compare(
      TextureShape shape,
      List<ByteBuffer> levels,
      String call,
      List<Sampler> samplers,
      float tolerance,
      OnCpu onCpu) {
    DriverPipeline pipeline =
        rig.pipeline(
            Source.mesh(
                    "vec4 c = "
                        + call
                        + "; for (int i = 0; i < 4; i++) r[4 * gl_WorkGroupID.x + i] = c[i]; SetMeshOutputsEXT(0, 0);")
                .storage("q", 1, 1, Scalar.FLOAT, false)
                .storage("r", 1, 2, Scalar.FLOAT, true)
                .texture("t", shape.kind(), 1)
                .declare(
                    "vec3 v(uint k) { k += "
                        + STRIDE
                        + " * gl_WorkGroupID.x; return vec3(q[k], q[k + 1], q[k + 2]); }"));
    DriverTexture onDevice = rig.own(rig.driver().createTexture(shape, levels));
    CpuTexture inMemory = CpuTexture.of(shape, levels);
    DriverBuffer input =
        rig.ints(
            IntStream.range(0, requests.length)
                .map(i -> Float.floatToRawIntBits(requests[i]))
                .toArray());
    DriverBuffer output = rig.buffer(16 * SAMPLES);
    for (Sampler sampler : samplers) {
      rig.render(
          rig.target(1, 1),
          pass -> {
            pass.bind(
                pipeline,
                null,
                Values.of(input, output).with(new BoundTexture(onDevice, shape, sampler)),
                Values.NONE);
            pass.drawMeshTasks(SAMPLES, 1, 1);
          });
      float[] expected = Rig.floats(output, 4 * SAMPLES);
      float[] actual = new float[4];
      for (int i = 0; i < SAMPLES; i++) {
        float[] request = Arrays.copyOfRange(requests, i * STRIDE, (i + 1) * STRIDE);
        onCpu.sample(new BoundTexture(inMemory, shape, sampler), request, actual);
        assertThat(actual)
            .as("%s at %s", sampler, Arrays.toString(request))
            .containsExactly(Arrays.copyOfRange(expected, 4 * i, 4 * i + 4), within(tolerance));
      }
    }
  }

  /** Returns levels that {@code put} fills, a value at a time. */
  private static List<ByteBuffer> levels(TextureShape shape, BiConsumer<Integer, ByteBuffer> put) {
    List<ByteBuffer> levels = new ArrayList<>();
    for (int level = 0; level < shape.levels(); level++) {
      int texels =
          Math.max(1, shape.width() >> level)
              * Math.max(1, shape.height() >> level)
              * shape.layers();
      ByteBuffer bytes =
          ByteBuffer.allocate(texels * shape.format().bytes()).order(ByteOrder.LITTLE_ENDIAN);
      while (bytes.hasRemaining()) {
        put.accept(level, bytes);
      }
      levels.add(bytes.flip());
    }
    return levels;
  }

  /** Puts a channel from 0 to 1. */
  private void putRandom(TextureFormat format, ByteBuffer bytes) {
    switch (format) {
      case R8, RGBA8, RGBA8_SRGB -> bytes.put((byte) random.nextInt(256));
      case RGBA16F -> bytes.putShort((short) random.nextInt(0x3000, 0x3c00));
      case R32F, RGBA32F -> bytes.putFloat(random.nextFloat());
    }
  }
}
