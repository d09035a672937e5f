package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.PerPrimitive;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.ViewportIndex;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.White;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.BlendFactor;
import io.meshwright.runtime.BlendOp;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.ColorMask;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.DepthBias;
import io.meshwright.runtime.FrontFace;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.TargetOptions;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.Viewport;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Viewports, scissors, culling, depth bias, blending, colour masks and wireframe. */
class RenderStateTest extends OnBothPipelines {
  private static final RenderState ALWAYS = RenderState.DEFAULT.withDepthCompare(CompareOp.ALWAYS);
  private static final TargetOptions HALVES =
      TargetOptions.DEFAULT.withFormats(TextureFormat.RGBA16F);

  /** Covers the upper half of the viewport, counter-clockwise. */
  private static final List<Colored> UPPER =
      triangle(
          Pictures.RED,
          new Vec4(-5, 0, 0.25f, 1),
          new Vec4(5, 0, 0.25f, 1),
          new Vec4(0, -5, 0.25f, 1));

  private RenderTarget through(Viewport viewport, RenderState state, List<Colored> soup) {
    return render(
        4,
        4,
        (pass, painter) -> {
          pass.setViewports(viewport);
          painter.paint(pass, state, soup);
        });
  }

  @Test
  void aViewportMayLieBetweenPixels() {
    // Its middle is at y = 2.625, so the pixels with centres from y = 1.5 to 2.5 are above.
    RenderTarget target = through(new Viewport(0.75f, 1.25f, 2, 2.75f), ALWAYS, UPPER);
    assertThat(Pictures.text(target)).isEqualTo("....\n.RR.\n.RR.\n....\n");
  }

  @Test
  void aNegativeHeightTurnsThePictureAndTheWinding() {
    Viewport upright = new Viewport(0, 0, 4, 4);
    Viewport flipped = new Viewport(0, 4, 4, -4);
    RenderState back = ALWAYS.withCull(CullMode.BACK);
    assertThat(Pictures.text(through(upright, back, UPPER))).isEqualTo("RRRR\nRRRR\n....\n....\n");
    assertThat(Pictures.text(through(flipped, back, UPPER))).isEqualTo("....\n".repeat(4));
    assertThat(Pictures.text(through(flipped, back.withFrontFace(FrontFace.CLOCKWISE), UPPER)))
        .isEqualTo("....\n....\nRRRR\nRRRR\n");
    assertThat(Pictures.text(through(upright, ALWAYS.withCull(CullMode.FRONT), UPPER)))
        .isEqualTo("....\n".repeat(4));
  }

  @Test
  void depthsAreMappedToTheViewportsRange() {
    assertThat(through(new Viewport(0, 0, 4, 4, 0.5f, 1), ALWAYS, UPPER).readDepth()[0])
        .isEqualTo(0.625f);
    assertThat(through(new Viewport(0, 0, 4, 4, 1, 0), ALWAYS, UPPER).readDepth()[0])
        .isEqualTo(0.75f);
  }

  @Test
  void aScissorCutsLaterDrawsUntilItIsTakenAway() {
    RenderTarget target =
        render(
            4,
            3,
            (pass, painter) -> {
              pass.setScissors(new Scissor(1, 0, 3, 2));
              painter.paint(pass, RenderState.DEFAULT, Shaders.cover(0.5f, Pictures.RED));
              pass.setScissors(new Scissor(2, 1, 0, 2));
              painter.paint(pass, RenderState.DEFAULT, Shaders.cover(0.1f, Vec4.ONE));
              pass.setScissors(new Scissor(3, 1, 1, 2));
              pass.setViewports(new Viewport(0, 0, 4, 2));
              painter.paint(pass, RenderState.DEFAULT, Shaders.cover(0.25f, Pictures.GREEN));
              pass.setScissors();
              painter.paint(pass, RenderState.DEFAULT, Shaders.cover(0.75f, Pictures.BLUE));
            });
    assertThat(Pictures.text(target)).isEqualTo("BRRR\nBRRG\n....\n");
  }

  record Aim(@ViewportIndex int viewport) {}

  @MeshShader(workgroup = 3, maxVertices = 3, maxPrimitives = 1)
  record EachViewport() {
    void main(MeshInvocation mesh, Triangles<Nothing> out, PerPrimitive<Aim> primitives) {
      ViewsTest.cover(mesh, out);
      if (mesh.localIndex() == 0) {
        primitives.set(0, new Aim(mesh.workgroupId().x()));
      }
    }
  }

  @Test
  void eachViewportHasItsOwnScissorAndAPassStartsWithNone() {
    MeshPipeline pipeline = pipeline(null, EachViewport.class, White.class);
    RenderTarget target = device.renderTarget(4, 3);
    device.render(
        target,
        pass -> {
          MeshDraw draw = pipeline.bind(pass, null, new EachViewport(), new White());
          pass.setScissors(new Scissor(0, 0, 1, 3), new Scissor(1, 0, 2, 3));
          pass.setViewports(
              new Viewport(0, 0, 4, 1), new Viewport(0, 1, 4, 1), new Viewport(0, 2, 4, 1));
          draw.drawMeshTasks(3, 1, 1);
        });
    assertThat(Pictures.text(target)).isEqualTo("W...\n.WW.\nWWWW\n");
    device.render(
        target,
        pass -> pipeline.bind(pass, null, new EachViewport(), new White()).drawMeshTasks(1, 1, 1));
    assertThat(Pictures.text(target)).isEqualTo("WWWW\n".repeat(3));
  }

  @Test
  void viewportsAndScissorsStayWithinTheTarget() {
    List<Viewport> viewports =
        List.of(
            new Viewport(0, 3, 4, -3.5f),
            new Viewport(0, 4.5f, 4, -2),
            new Viewport(4, 0, -4, 4),
            new Viewport(0.5f, 0, 3.75f, 4),
            new Viewport(0, 0, 4, Float.NaN),
            new Viewport(0, 0, 4, 4, -0.1f, 1),
            new Viewport(0, 0, 4, 4, 0, Float.NaN));
    List<Scissor> scissors =
        List.of(
            new Scissor(-1, 0, 1, 1),
            new Scissor(1, 0, 4, 1),
            new Scissor(0, 2, 1, -1),
            new Scissor(0, 2, 1, Integer.MAX_VALUE));
    device.render(
        device.renderTarget(4, 4),
        pass -> {
          for (Viewport bad : viewports) {
            assertThatIllegalArgumentException()
                .isThrownBy(() -> pass.setViewports(bad))
                .withMessageContaining(bad.toString());
          }
          for (Scissor bad : scissors) {
            assertThatIllegalArgumentException()
                .isThrownBy(() -> pass.setScissors(bad))
                .withMessageContainingAll(bad.toString(), "4x4");
          }
          assertThatIllegalArgumentException()
              .isThrownBy(
                  () -> pass.setScissors(Collections.nCopies(1000, new Scissor(0, 0, 1, 1))))
              .withMessageContainingAll("1,000", "maxViewports");
        });
  }

  @Test
  void depthBiasIsAConstantAndAMultipleOfTheSlope() {
    // The depth rises by 1/64 a pixel from 0.5, where a float's step is 2^-24; Vulkan's is 2^-23
    // times the power of two below the triangle's greatest depth, which is the same.
    List<Colored> slope =
        triangle(
            Pictures.RED,
            new Vec4(-1, -1, 0.5f, 1),
            new Vec4(-1, 3, 0.5f, 1),
            new Vec4(3, -1, 0.625f, 1));
    for (DepthBias bias :
        List.of(DepthBias.NONE, new DepthBias(1 << 20, 0), new DepthBias(0, -2))) {
      RenderState state = RenderState.DEFAULT.withDepthBias(bias);
      float[] depths =
          render(4, 4, (pass, painter) -> painter.paint(pass, state, slope)).readDepth();
      float expected = 0.5f + 1.5f / 64 + bias.constant() * 0x1p-24f + bias.slope() / 64;
      assertThat(depths[1]).as("%s", bias).isCloseTo(expected, within(1e-6f));
    }
  }

  @Test
  void aBiasedTriangleWinsTheDepthTestAgainstItself() {
    RenderState nearer = RenderState.DEFAULT.withDepthBias(new DepthBias(-4, 0));
    RenderTarget target =
        render(
            1,
            1,
            (pass, painter) -> {
              painter.paint(pass, RenderState.DEFAULT, Shaders.cover(0.6f, Pictures.RED));
              painter.paint(pass, nearer, Shaders.cover(0.6f, Pictures.GREEN));
              painter.paint(pass, RenderState.DEFAULT, Shaders.cover(0.6f, Pictures.BLUE));
            });
    assertThat(Pictures.text(target)).isEqualTo("G\n");
  }

  /** Sixteenths, so that halves hold every product and sum exactly. */
  private static final Vec4 SOURCE = new Vec4(3, 10, 14, 12).div(16);

  private static final Vec4 DESTINATION = new Vec4(9, 1, 5, 11).div(16);

  private static float factor(BlendFactor factor, int channel) {
    return switch (factor) {
      case ZERO -> 0;
      case ONE -> 1;
      case SRC_COLOR -> SOURCE.get(channel);
      case ONE_MINUS_SRC_COLOR -> 1 - SOURCE.get(channel);
      case DST_COLOR -> DESTINATION.get(channel);
      case ONE_MINUS_DST_COLOR -> 1 - DESTINATION.get(channel);
      case SRC_ALPHA -> SOURCE.w();
      case ONE_MINUS_SRC_ALPHA -> 1 - SOURCE.w();
      case DST_ALPHA -> DESTINATION.w();
      case ONE_MINUS_DST_ALPHA -> 1 - DESTINATION.w();
      case SRC_ALPHA_SATURATE -> channel == 3 ? 1 : Math.min(SOURCE.w(), 1 - DESTINATION.w());
    };
  }

  private static float blended(Blend blend, int channel) {
    float source =
        SOURCE.get(channel) * factor(channel == 3 ? blend.srcAlpha() : blend.srcColor(), channel);
    float destination =
        DESTINATION.get(channel)
            * factor(channel == 3 ? blend.dstAlpha() : blend.dstColor(), channel);
    return switch (channel == 3 ? blend.alphaOp() : blend.colorOp()) {
      case ADD -> source + destination;
      case SUBTRACT -> source - destination;
      case REVERSE_SUBTRACT -> destination - source;
      case MIN -> Math.min(SOURCE.get(channel), DESTINATION.get(channel));
      case MAX -> Math.max(SOURCE.get(channel), DESTINATION.get(channel));
    };
  }

  private static Clear clear(Vec4 color) {
    return Clear.DEFAULT.withColor(color.x(), color.y(), color.z(), color.w());
  }

  @Test
  void everyBlendFactorInEveryPlaceAndEveryOperation() {
    BlendFactor[] factors = BlendFactor.values();
    BlendOp[] ops = BlendOp.values();
    int n = factors.length;
    List<Blend> blends = new ArrayList<>(List.of(Blend.ALPHA));
    for (int i = 0; i < n; i++) {
      blends.add(
          new Blend(
              factors[i],
              factors[(i + 3) % n],
              ops[i % 3],
              factors[(i + 5) % n],
              factors[(i + 9) % n],
              ops[(i + 1) % 3]));
    }
    blends.add(new Blend(factors[0], factors[2], BlendOp.MIN, factors[0], factors[2], BlendOp.MAX));
    blends.add(new Blend(factors[4], factors[0], BlendOp.MAX, factors[4], factors[0], BlendOp.MIN));
    RenderTarget target = device.renderTarget(1, 1, HALVES);
    for (Blend blend : blends) {
      device.render(
          target,
          clear(DESTINATION),
          pass -> paintMeshes(pass, ALWAYS.withBlend(blend), Shaders.cover(0.5f, SOURCE)));
      assertThat(target.readFloats())
          .as("%s", blend)
          .containsExactly(
              blended(blend, 0), blended(blend, 1), blended(blend, 2), blended(blend, 3));
    }
  }

  @Test
  void aTargetOfBytesClampsTheFragmentBeforeItBlendsAndTheResultAfter() {
    List<Colored> soup = Shaders.cover(0.5f, new Vec4(-1, 0.2f, 0.8f, 3));
    RenderState additive = ALWAYS.withBlend(Blend.ADDITIVE);
    RenderTarget target =
        render(
            1,
            1,
            TargetOptions.DEFAULT,
            clear(new Vec4(0.4f)),
            (pass, painter) -> painter.paint(pass, additive, soup));
    assertThat(target.read().argb(0, 0)).isEqualTo(0xFF6699FF);
  }

  @Test
  void aColorMaskKeepsChannelsButNotTheDepth() {
    Map<ColorMask, Integer> expected =
        Map.of(
            new ColorMask(true, false, false, true),
            0xFFFF3333,
            new ColorMask(false, true, false, true),
            0xFF33FF33,
            new ColorMask(false, false, true, false),
            0x333333FF,
            ColorMask.NONE,
            0x33333333);
    expected.forEach(
        (mask, argb) -> {
          RenderState state = RenderState.DEFAULT.withColorMask(mask);
          RenderTarget target =
              render(
                  1,
                  1,
                  TargetOptions.DEFAULT,
                  clear(new Vec4(0.2f)),
                  (pass, painter) -> painter.paint(pass, state, Shaders.cover(0.5f, Vec4.ONE)));
          assertThat(target.read().argb(0, 0)).as("%s", mask).isEqualTo(argb);
          assertThat(target.readDepth()).containsExactly(0.5f);
        });
  }

  @Test
  void aWireframeIsTheEdgesOfTheTrianglesThatAreNotCulled() {
    List<Colored> soup =
        triangle(
            Pictures.RED,
            Shaders.at(1.5f, 1.5f, 12),
            Shaders.at(1.5f, 10.5f, 12),
            Shaders.at(10.5f, 1.5f, 12));
    RenderState wire = RenderState.DEFAULT.withWireframe(true);
    Pixels pixels =
        render(12, 12, (pass, painter) -> painter.paint(pass, wire.withCull(CullMode.BACK), soup))
            .read();
    for (int y = 0; y < 12; y++) {
      for (int x = 0; x < 12; x++) {
        boolean atCorner = (x == 1 && (y == 1 || y == 10)) || (x == 10 && y == 1);
        boolean onEdge = x >= 1 && y >= 1 && x + y <= 11 && (x == 1 || y == 1 || x + y == 11);
        // Vulkan leaves open which end of a line has its pixel.
        if (!atCorner) {
          assertThat(pixels.argb(x, y)).as("(%s, %s)", x, y).isEqualTo(onEdge ? 0xFFFF0000 : 0);
        }
      }
    }
    assertThat(
            render(
                    12,
                    12,
                    (pass, painter) -> painter.paint(pass, wire.withCull(CullMode.FRONT), soup))
                .read()
                .toArray())
        .containsOnly(0);
  }
}
