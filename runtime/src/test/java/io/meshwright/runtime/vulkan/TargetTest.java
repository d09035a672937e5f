package io.meshwright.runtime.vulkan;

import static io.meshwright.runtime.vulkan.Rig.draw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.Viewport;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.TargetShape;
import io.meshwright.runtime.driver.TextureShape;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Targets with several colours, layers and viewports, and as textures. */
class TargetTest {
  private static final int RED = 0xffff0000;
  private static final int GREEN = 0xff00ff00;

  @RegisterExtension final Rig rig = new Rig();

  /** Unless the block is declared anew, glslang asks for shading rates too. */
  private static String builtIn(String name) {
    return "perprimitiveEXT out gl_MeshPerPrimitiveEXT { int "
        + name
        + "; } gl_MeshPrimitivesEXT[];";
  }

  /**
   * Covers layer {@code u} at depth (u + 1) / 8. Its storage makes every draw wait for the last.
   */
  private static Source layered() {
    return Source.mesh("cover((u + 1) / 8.0); gl_MeshPrimitivesEXT[0].gl_Layer = u; count[0]++;")
        .uniform(1, 0)
        .writes("count")
        .declare(builtIn("gl_Layer"))
        .needs(Feature.OUTPUT_LAYER);
  }

  /** Returns a pipeline that writes the layer to blue, and the attachment to green. */
  private DriverPipeline labelling() {
    return rig.pipeline(
        null,
        layered(),
        Source.fragment(
                "color = vec4(51, 0, gl_Layer, 255) / 255; color1 = vec4(51, 1, gl_Layer, 255) / 255;")
            .colors(2)
            .needs(Feature.GEOMETRY_SHADER),
        RenderState.DEFAULT);
  }

  private void drawLayers(DriverTarget target, DriverPipeline pipeline, int... layers) {
    DriverBuffer count = rig.buffer(4);
    rig.render(
        target,
        pass -> {
          for (int layer : layers) {
            draw(pass, pipeline, Values.of(count).uniforms(layer, 0, 0, 0));
          }
        });
  }

  @Test
  void everyLayerOfEveryAttachmentSurvivesRestarts() {
    DriverTarget target = rig.target(new TargetShape(3, 2, 4, 2));
    DriverPipeline pipeline = labelling();
    drawLayers(target, pipeline, 1);
    drawLayers(target, pipeline, 3, 0, 2);
    for (int layer = 0; layer < 4; layer++) {
      for (int attachment = 0; attachment < 2; attachment++) {
        assertThat(Rig.colors(target, attachment, layer, 6))
            .containsOnly(layer == 1 ? 0 : 0xff330000 | attachment << 8 | layer);
      }
      float[] depths = new float[6];
      target.readDepth(layer, depths);
      assertThat(depths).containsOnly(layer == 1 ? 1 : (layer + 1) / 8f);
    }
  }

  @Test
  void everyAttachmentIsCleared() {
    DriverTarget target = rig.target(new TargetShape(1, 1, 2, 4));
    rig.driver().beginPass(target, new ClearValues(1, 0, 0, 1, 0.5f)).end();
    assertThat(IntStream.range(0, 8).map(i -> Rig.colors(target, i / 2, i % 2, 1)[0]).toArray())
        .containsOnly(RED);
    float[] depth = new float[1];
    target.readDepth(1, depth);
    assertThat(depth).containsExactly(0.5f);
  }

  @Test
  void depthAloneCanBeDrawn() {
    ShaderCode mesh = Source.mesh("cover(0);").compile();
    ShaderCode fragment = Source.depthOnly("gl_FragDepth = 0.75;").compile();
    DriverPipeline pipeline =
        rig.own(rig.driver().createPipeline(null, mesh, fragment, RenderState.DEFAULT));
    DriverTarget target = rig.target(new TargetShape(1, 1, 1, 0));
    rig.render(target, pass -> draw(pass, pipeline, Values.NONE));
    float[] depth = new float[1];
    target.readDepth(0, depth);
    assertThat(depth).containsExactly(0.75f);
  }

  @Test
  void primitivesPickTheirViewport() {
    DriverPipeline picking =
        rig.pipeline(
            null,
            Source.mesh("cover(0.5); gl_MeshPrimitivesEXT[0].gl_ViewportIndex = u; count[0]++;")
                .uniform(1, 0)
                .declare(builtIn("gl_ViewportIndex"))
                .writes("count")
                .needs(Feature.MULTI_VIEWPORT)
                .needs(Feature.OUTPUT_VIEWPORT),
            Source.fragment("color = gl_ViewportIndex == 0 ? vec4(1, 0, 0, 1) : vec4(0, 1, 0, 1);")
                .needs(Feature.MULTI_VIEWPORT),
            RenderState.DEFAULT);
    DriverPipeline plain = rig.pipeline(Source.mesh("cover(0.25);"));
    Values values = Values.of(rig.buffer(4));
    DriverTarget target = rig.target(4, 2);
    rig.render(
        target,
        pass -> {
          pass.setViewports(List.of(new Viewport(0, 0, 2, 1), new Viewport(1, 1, 3, 1)));
          draw(pass, plain, Values.NONE);
          draw(pass, picking, values.uniforms(1, 0, 0, 0));
          pass.setViewports(List.of(new Viewport(3, 0, 1, 1)));
          rig.target(9, 9);
          draw(pass, picking, values.uniforms(0, 0, 0, 0));
        });
    assertThat(Rig.colors(target, 8)).containsExactly(-1, -1, 0, RED, 0, GREEN, GREEN, GREEN);
    rig.render(target, pass -> draw(pass, plain, Values.NONE));
    assertThat(Rig.colors(target, 8)).containsOnly(-1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"FLAT; vec2(0.5); 0", "ARRAY; vec3(0.5, 0.5, 4); 4", "CUBE; vec3(0, -1, 0); 3"})
  void attachmentsReadAsTextures(TextureKind kind, String at, int layer) {
    DriverTarget source = rig.target(new TargetShape(2, 2, 6, 2));
    DriverPipeline sampling =
        rig.pipeline(
            Source.mesh(
                    "for (int i = 0; i < 8; i++) r[i] = textureLod(t[i / 4], "
                        + at
                        + ", 0)[i % 4]; SetMeshOutputsEXT(0, 0);")
                .storage("r", 1, 1, Scalar.FLOAT, true)
                .texture("t", kind, 2)
                .needs(Feature.TEXTURE_INDEXING));
    DriverBuffer result = rig.buffer(32);
    Values values =
        Values.of(result).with(bound(source, 1, kind), bound(source, DriverTarget.DEPTH, kind));
    DriverTarget other = rig.target(1, 1);

    rig.render(other, pass -> draw(pass, sampling, values));
    assertThat(Rig.floats(result, 8)).containsExactly(0, 0, 0, 0, 1, 0, 0, 1);

    drawLayers(source, labelling(), 0, 1, 2, 3, 4, 5);
    rig.render(other, pass -> draw(pass, sampling, values));
    assertThat(Rig.floats(result, 8))
        .containsExactly(
            new float[] {0.2f, 1 / 255f, layer / 255f, 1, (layer + 1) / 8f, 0, 0, 1},
            within(1e-6f));
  }

  @Test
  void targetsFeedEachOtherWithReadsBetween() {
    DriverPipeline increment =
        rig.pipeline(
            null,
            Source.mesh("cover(0.25);"),
            Source.fragment(
                    "color = texelFetch(t, ivec2(gl_FragCoord.xy), 0) + vec4(0, 0, 1, 0) / 255;")
                .texture("t", TextureKind.FLAT, 1),
            RenderState.DEFAULT);
    DriverPipeline backdrop = rig.pipeline(Source.mesh("cover(0.5);"));
    DriverTarget[] targets = {rig.target(2, 2), rig.target(2, 2)};
    for (int i = 1; i <= 20; i++) {
      DriverTarget from = targets[i % 2];
      DriverTarget to = targets[1 - i % 2];
      rig.render(
          to,
          pass -> {
            // The first use of a target, and one after a read, interrupt this pass.
            draw(pass, backdrop, Values.NONE);
            pass.bind(
                increment, null, Values.NONE, Values.NONE.with(bound(from, 0, TextureKind.FLAT)));
            pass.drawMeshTasks(1, 1, 1);
          });
      if (i % 5 == 0) {
        assertThat(Rig.colors(to, 4)).containsOnly(i);
      }
    }
  }

  private static BoundTexture bound(DriverTarget target, int attachment, TextureKind kind) {
    TextureFormat format =
        attachment == DriverTarget.DEPTH ? TextureFormat.R32F : TextureFormat.RGBA8;
    return new BoundTexture(
        target.texture(attachment, kind),
        new TextureShape(kind, format, 2, 2, kind == TextureKind.FLAT ? 1 : 6, 1),
        Sampler.NEAREST);
  }
}
