package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.BlendFactor;
import io.meshwright.runtime.BlendOp;
import io.meshwright.runtime.ColorMask;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.DepthBias;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.Viewport;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.TargetShape;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Render state, and the formats and samples of targets. Expected values follow Vulkan's formulas.
 */
class StateTest {
  private static final RenderState ALWAYS = RenderState.DEFAULT.withDepthCompare(CompareOp.ALWAYS);

  @RegisterExtension final Rig rig = new Rig();

  private DriverTarget target(int size, int samples, TextureFormat... formats) {
    return rig.target(new TargetShape(size, size, 1, List.of(formats), samples, 1));
  }

  private DriverPipeline filling(String color, RenderState state) {
    return rig.vertexPipeline(
        Source.vertex("cover(0.5);"),
        color == null ? null : Source.fragment("color = vec4(" + color + ");"),
        state);
  }

  private void fill(DriverTarget target, ClearValues clear, DriverPipeline pipeline) {
    DriverPass pass = rig.driver().beginPass(target, clear);
    try {
      pass.bind(pipeline, null, Values.NONE, Values.NONE);
      pass.draw(3, 1, 0, 0);
    } finally {
      pass.end();
    }
  }

  private static float[] floats(DriverTarget target) {
    float[] rgba = new float[4];
    target.readFloats(0, 0, rgba);
    return rgba;
  }

  private static float[] depths(DriverTarget target, int count) {
    float[] depths = new float[count];
    target.readDepth(0, depths);
    return depths;
  }

  @ParameterizedTest
  @ValueSource(strings = {"llvmpipe", "SwiftShader"})
  void onePipelineServesEveryFormat(String device) {
    rig.openPlain(device);
    DriverPipeline pipeline = filling("0.2, -1.5, 3, 0.4", ALWAYS);
    record Case(TextureFormat format, int argb, List<Float> rgba, float error) {}
    // 0.2 is 123.55 / 255 in sRGB, and a step there is 0.0035.
    for (Case expected :
        List.of(
            new Case(TextureFormat.R8, 0xff330000, List.of(0.2f, 0f, 0f, 1f), 0),
            new Case(TextureFormat.RGBA8, 0x663300ff, List.of(0.2f, 0f, 1f, 0.4f), 0),
            new Case(TextureFormat.RGBA8_SRGB, 0x667c00ff, List.of(0.2f, 0f, 1f, 0.4f), 0.0035f),
            new Case(TextureFormat.RGBA16F, 0x663300ff, List.of(0.2f, -1.5f, 3f, 0.4f), 0x1p-12f),
            new Case(TextureFormat.R32F, 0xff330000, List.of(0.2f, 0f, 0f, 1f), 0),
            new Case(TextureFormat.RGBA32F, 0x663300ff, List.of(0.2f, -1.5f, 3f, 0.4f), 0))) {
      DriverTarget target = target(1, 1, expected.format());
      fill(target, Rig.BLACK, pipeline);
      int argb = Rig.colors(target, 1)[0];
      // Vulkan allows either neighbour of 123.55.
      assertThat(
              argb == 0x667b00ff && expected.format() == TextureFormat.RGBA8_SRGB
                  ? 0x667c00ff
                  : argb)
          .as("%s", expected)
          .isEqualTo(expected.argb());
      assertThat(floats(target))
          .as("%s", expected)
          .containsExactly(expected.rgba().toArray(new Float[0]), within(expected.error()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"llvmpipe", "SwiftShader"})
  void fourSamplesAreKeptAndResolved(String device) {
    rig.openPlain(device);
    // The samples are at x = 0.375, 0.875, 0.125 and 0.625. These cover those left of p / 4.
    Source vertex =
        Source.vertex("cover(0.5); gl_Position.x = gl_VertexIndex == 2 ? -99 : p / 2.0 - 1;")
            .push(0, Scalar.INT);
    DriverPipeline pipeline =
        rig.vertexPipeline(
            vertex,
            Source.fragment("color = vec4(1);"),
            RenderState.DEFAULT.withBlend(Blend.ADDITIVE));
    DriverTarget target = target(1, 4, TextureFormat.RGBA16F);
    assertThat(depths(target, 1)).containsExactly(1);
    for (int covered = 1; covered <= 3; covered++) {
      DriverPass pass = rig.driver().beginPass(target, new ClearValues(0, 0, 0, 0, 1, true, true));
      pass.bind(pipeline, null, Values.NONE.push(Rig.bytes(covered)), Values.NONE);
      pass.draw(3, 1, 0, 0);
      pass.end();
      assertThat(floats(target)).containsOnly(covered / 4f);
      assertThat(depths(target, 1)).containsExactly(covered == 1 ? 1 : 0.5f);
    }
  }

  @Test
  void colourAndDepthAreKeptApart() {
    DriverTarget target = target(1, 1, TextureFormat.RGBA32F);
    rig.driver().beginPass(target, new ClearValues(1, 2, 3, 4, 0.25f)).end();
    rig.driver().beginPass(target, new ClearValues(5, 6, 7, 8, 0.5f, false, true)).end();
    assertThat(floats(target)).containsExactly(5, 6, 7, 8);
    assertThat(depths(target, 1)).containsExactly(0.25f);
    fill(
        target,
        new ClearValues(0, 0, 0, 0, 0.75f, true, false),
        filling(null, RenderState.DEFAULT));
    assertThat(floats(target)).containsExactly(5, 6, 7, 8);
    assertThat(depths(target, 1)).containsExactly(0.5f);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aBiasMovesTrianglesOfADepthOnlyTarget(int samples) {
    DriverTarget target = target(1, samples);
    fill(target, Rig.BLACK, filling(null, ALWAYS.withDepthBias(new DepthBias(1 << 20, 3))));
    // At a depth of 0.5 a step is 2^-24.
    assertThat(depths(target, 1)).containsExactly(0.5625f);
  }

  @Test
  void everyFactorAndOperationBlends() {
    // The source is (0.5, 0, 0, 0.875), and the destination (0.25, 0, 0, 0.625).
    ClearValues clear = new ClearValues(0.25f, 0, 0, 0.625f, 1);
    float[] factors = {0, 1, 0.5f, 0.5f, 0.25f, 0.75f, 0.875f, 0.125f, 0.625f, 0.375f, 0.375f};
    float[] alphaFactors = {
      0, 1, 0.875f, 0.125f, 0.625f, 0.375f, 0.875f, 0.125f, 0.625f, 0.375f, 1
    };
    float[] results = {0.75f, 0.25f, -0.25f, 0.25f, 0.5f};
    DriverTarget target = target(1, 1, TextureFormat.RGBA16F);
    int index = 0;
    for (BlendFactor factor : BlendFactor.values()) {
      Blend blend =
          new Blend(factor, BlendFactor.ONE, BlendOp.ADD, factor, BlendFactor.ZERO, BlendOp.ADD);
      fill(target, clear, filling("0.5, 0, 0, 0.875", ALWAYS.withBlend(blend)));
      assertThat(floats(target))
          .as("%s", factor)
          .containsExactly(0.5f * factors[index] + 0.25f, 0, 0, 0.875f * alphaFactors[index++]);
    }
    index = 0;
    for (BlendOp op : BlendOp.values()) {
      RenderState state =
          ALWAYS
              .withBlend(new Blend(BlendFactor.ONE, BlendFactor.ONE, op))
              .withColorMask(new ColorMask(true, false, true, false));
      fill(target, clear, filling("0.5, 0, 0, 0.875", state));
      assertThat(floats(target)).as("%s", op).containsExactly(results[index++], 0, 0, 0.625f);
    }
  }

  @Test
  void whatAFormatLacksIsNamed() {
    rig.open(gpu -> Altered.formats(gpu, new Formats.Support(true, false, 1)));
    assertThatThrownBy(() -> target(1, 4, TextureFormat.RGBA32F))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("cannot draw into RGBA32F with a sample count of 4");
    DriverTarget target = target(1, 1, TextureFormat.R32F);
    assertThatThrownBy(() -> fill(target, Rig.BLACK, filling("1", ALWAYS.withBlend(Blend.ALPHA))))
        .isInstanceOf(DeviceException.class)
        .hasMessageContainingAll(
            "Blending into R32F", "VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT");
    fill(target, Rig.BLACK, filling("1", ALWAYS));
    assertThat(floats(target)).containsExactly(1, 0, 0, 1);
  }

  @Test
  void wireframeLeavesTheInsideEmpty() {
    // The edges run through the centres of the outer pixels.
    Source mesh =
        Source.mesh("triangle(vec2(-0.875), vec2(-0.875, 0.875), vec2(0.875, -0.875), 0);");
    DriverPipeline pipeline =
        rig.pipeline(null, mesh, Source.fragment("color = vec4(1);"), ALWAYS.withWireframe(true));
    DriverTarget target = rig.target(8, 8);
    rig.render(target, pass -> Rig.draw(pass, pipeline, Values.NONE));
    int[] argb = Rig.colors(target, 64);
    assertThat(new int[] {argb[3], argb[3 * 8], argb[3 * 8 + 4], argb[2 * 8 + 2]})
        .containsExactly(-1, -1, -1, 0);
  }

  @Test
  void viewportsFlipAndScissorsOutliveThem() {
    Source vertex = Source.vertex("cover(0); gl_Position.z = (gl_Position.y + 1) / 2;");
    DriverPipeline pipeline = rig.vertexPipeline(vertex, null, ALWAYS);
    DriverTarget target = target(2, 1);
    rig.render(
        target,
        pass -> {
          pass.bind(pipeline, null, Values.NONE, null);
          pass.setScissors(List.of(new Scissor(1, 0, 1, 2)));
          pass.setViewports(List.of(new Viewport(0.25f, 2, 1.5f, -2, 0.5f, 1)));
          pass.draw(3, 1, 0, 0);
          pass.setScissors(List.of(new Scissor(0, 0, 0, 0)));
          pass.draw(3, 1, 0, 0);
        });
    assertThat(depths(target, 4)).containsExactly(1, 0.875f, 1, 0.625f);
    fill(target, Rig.BLACK, pipeline);
    assertThat(depths(target, 4)).containsExactly(0.25f, 0.25f, 0.75f, 0.75f);
  }
}
