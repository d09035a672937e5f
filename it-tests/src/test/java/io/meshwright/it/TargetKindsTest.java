package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Pipeline;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Commands.Fetch;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.Attachment;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TargetOptions;
import io.meshwright.runtime.TextureFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Targets of every format, with four samples or with only depth, and what passes keep of them. */
class TargetKindsTest extends OnBothPipelines {
  private static final Vec4 WILD = new Vec4(0.2f, -3, 1000.125f, 0.6f);
  private static final TargetOptions SMOOTH = TargetOptions.DEFAULT.withSamples(4);

  private static TargetOptions of(TextureFormat... formats) {
    return TargetOptions.DEFAULT.withFormats(formats);
  }

  private static float decode(int srgb) {
    return (float) Math.pow((srgb / 255.0 + 0.055) / 1.055, 2.4);
  }

  private static void assertHolds(RenderTarget target, int attachment) {
    TextureFormat format = target.color(attachment).format();
    // 0.2 is 123.55 of 255 in sRGB.
    float[] floats =
        switch (format) {
          case R8, R32F -> new float[] {0.2f, 0, 0, 1};
          case RGBA8 -> new float[] {0.2f, 0, 1, 0.6f};
          case RGBA8_SRGB -> new float[] {decode(124), 0, 1, 0.6f};
          case RGBA16F -> new float[] {1638f / 8192, -3, 1000, 1229f / 2048};
          case RGBA32F -> new float[] {0.2f, -3, 1000.125f, 0.6f};
        };
    int argb =
        switch (format) {
          case R8, R32F -> 0xFF330000;
          case RGBA8_SRGB -> 0x997C00FF;
          case RGBA8, RGBA16F, RGBA32F -> 0x993300FF;
        };
    // Vulkan may round to either half.
    float tolerance = format == TextureFormat.RGBA16F ? 0x1p-11f : 1e-6f;
    assertThat(target.readFloats(attachment, 0))
        .as("%s", format)
        .containsExactly(floats, within(tolerance));
    assertThat(target.read(attachment, 0).argb(0, 0)).as("%s", format).isEqualTo(argb);
  }

  @Test
  void eachFormatHoldsWhatIsDrawnOrCleared() {
    for (TextureFormat format : TextureFormat.values()) {
      assertHolds(
          render(
              1,
              1,
              of(format),
              Clear.DEFAULT,
              (pass, painter) ->
                  painter.paint(pass, RenderState.DEFAULT, Shaders.cover(0.5f, WILD))),
          0);
      RenderTarget cleared = device.renderTarget(1, 1, of(format));
      device.render(cleared, Clear.DEFAULT.withColor(WILD), pass -> {});
      assertHolds(cleared, 0);
    }
  }

  record Three(Vec4 a, Vec4 b, Vec4 c) {}

  @FragmentShader
  record Thrice(Vec4 color) {
    Three main() {
      return new Three(color, color, color);
    }
  }

  @FragmentShader
  record Copy(Texture2D source) {
    Vec4 main(FragmentInvocation fragment) {
      return source.fetch((int) fragment.coord().x(), 0, 0);
    }
  }

  private Soup cover(float depth) {
    return new Soup(device.storage(Colored.class, Shaders.cover(depth, Vec4.ONE)));
  }

  private float[] sampled(Attachment attachment, int width) {
    RenderTarget copy = device.renderTarget(width, 1, of(TextureFormat.RGBA32F));
    MeshPipeline pipeline = pipeline(null, Soup.class, Copy.class);
    Copy fragment = new Copy(attachment.asTexture2D(Sampler.NEAREST));
    device.render(
        copy, pass -> pipeline.bind(pass, null, cover(0.5f), fragment).drawMeshTasks(1, 1, 1));
    return copy.readFloats();
  }

  @Test
  void eachAttachmentHasItsOwnFormatAndIsSampledInIt() {
    RenderTarget target =
        device.renderTarget(
            1, 1, of(TextureFormat.RGBA16F, TextureFormat.R8, TextureFormat.RGBA8_SRGB));
    MeshPipeline pipeline = pipeline(null, Soup.class, Thrice.class);
    device.render(
        target,
        pass -> pipeline.bind(pass, null, cover(0.5f), new Thrice(WILD)).drawMeshTasks(1, 1, 1));
    for (int i = 0; i < 3; i++) {
      assertHolds(target, i);
      // A GPU may decode sRGB to within half a step of a byte.
      assertThat(sampled(target.color(i), 1))
          .containsExactly(target.readFloats(i, 0), within(i == 2 ? 0.002f : 1e-6f));
    }
  }

  @Test
  void anSrgbTargetBlendsLinearValues() {
    RenderState alpha = RenderState.DEFAULT.withBlend(Blend.ALPHA);
    RenderTarget target =
        render(
            1,
            1,
            of(TextureFormat.RGBA8_SRGB),
            Clear.DEFAULT.withColor(1, 0, 0.2f, 1),
            (pass, painter) ->
                painter.paint(pass, alpha, Shaders.cover(0.5f, new Vec4(0, 1, 0.2f, 0.25f))));
    // Linear 0.75, 0.25 and 0.2 are 224.6, 137.0 and 123.6.
    assertThat(Pictures.distance(target.read().argb(0, 0), 0xFFE1897C)).isLessThanOrEqualTo(1);
  }

  /** Covers what is left of {@code x} in a row of five pixels. */
  private static List<Colored> leftOf(float x, float depth, Vec4 color) {
    float edge = 2 * x / 5 - 1;
    return triangle(
        color,
        new Vec4(edge, -9, depth, 1),
        new Vec4(edge, 9, depth, 1),
        new Vec4(-9, 0, depth, 1));
  }

  @Test
  void fourSamplesLieAtTheStandardPlacesAndEachHasItsOwnDepth() {
    // The samples lie at 1/8, 3/8, 5/8 and 7/8 of a pixel along x. The first is at 3/8.
    RenderTarget target =
        render(
            5,
            1,
            SMOOTH.withFormats(TextureFormat.RGBA16F),
            Clear.DEFAULT,
            (pass, painter) -> {
              painter.paint(pass, RenderState.DEFAULT, leftOf(1.25f, 0.25f, Pictures.RED));
              painter.paint(pass, RenderState.DEFAULT, leftOf(2.5f, 0.5f, Pictures.GREEN));
              painter.paint(pass, RenderState.DEFAULT, leftOf(3.75f, 0.75f, Pictures.BLUE));
            });
    float[] expected = {
      1, 0, 0, 1, 0.25f, 0.75f, 0, 1, 0, 0.5f, 0.5f, 1, 0, 0, 0.75f, 0.75f, 0, 0, 0, 0
    };
    assertThat(target.readFloats()).containsExactly(expected);
    assertThat(sampled(target.color(0), 5)).containsExactly(expected);
    assertThat(target.readDepth()).containsExactly(0.25f, 0.5f, 0.5f, 0.75f, 1);
  }

  @Test
  void aLaterPassKeepsEachSample() {
    RenderTarget target = device.renderTarget(5, 1, SMOOTH);
    device.render(
        target, pass -> paintMeshes(pass, RenderState.DEFAULT, leftOf(0.5f, 0.25f, Pictures.RED)));
    assertThat(Pictures.distance(target.read().argb(0, 0), 0x80800000)).isLessThanOrEqualTo(1);
    device.render(
        target,
        Clear.NONE,
        pass -> paintVertices(pass, RenderState.DEFAULT, Shaders.cover(0.5f, Pictures.BLUE)));
    assertThat(Pictures.distance(target.read().argb(0, 0), 0xFF800080)).isLessThanOrEqualTo(1);
  }

  @Test
  void aPassKeepsTheColorTheDepthOrBoth() {
    Map<Clear, String> expected =
        Map.of(
            Clear.NONE,
            "RGG 0.25",
            Clear.NONE.withDepth(1),
            "GGG 0.5",
            Clear.DEFAULT.withDepth(0).keepingColor(),
            "R.. 0.0",
            Clear.DEFAULT.withColor(0, 0, 1, 1).keepingDepth(),
            "BGG 0.25");
    expected.forEach(
        (clear, result) -> {
          RenderTarget target = device.renderTarget(3, 1);
          device.render(
              target,
              pass -> paintMeshes(pass, RenderState.DEFAULT, leftOf(2, 0.25f, Pictures.RED)));
          device.render(
              target,
              clear,
              pass -> paintMeshes(pass, RenderState.DEFAULT, Shaders.cover(0.5f, Pictures.GREEN)));
          assertThat(Pictures.text(target).strip() + " " + target.readDepth()[0])
              .as("%s", clear)
              .isEqualTo(result);
        });
  }

  @Test
  void aNewTargetCanBeKept() {
    RenderTarget target =
        render(
            5,
            1,
            TargetOptions.DEFAULT,
            Clear.NONE,
            (pass, painter) ->
                painter.paint(pass, RenderState.DEFAULT, leftOf(2, 0.5f, Pictures.RED)));
    assertThat(Pictures.text(target)).isEqualTo("RR...\n");
  }

  @Pipeline(mesh = Soup.class)
  interface MeshDepth {}

  @Pipeline(vertex = Fetch.class)
  interface VertexDepth {}

  private void drawDepths(RenderTarget target, Clear clear) {
    MeshDepthPipeline meshes = MeshDepthPipeline.create(device);
    VertexDepthPipeline vertices = VertexDepthPipeline.create(device);
    device.render(
        target,
        clear,
        pass -> {
          meshes
              .bind(pass, new Soup(device.storage(Colored.class, leftOf(1, 0.25f, Vec4.ONE))))
              .drawMeshTasks(1, 1, 1);
          vertices
              .bind(pass, new Fetch(device.storage(Colored.class, leftOf(3, 0.5f, Vec4.ONE))))
              .draw(3);
        });
    assertThat(target.readDepth()).containsExactly(0.25f, 0.5f, 0.5f, 1, 1);
  }

  @Test
  void aTargetMayHaveOnlyDepth() {
    RenderTarget target = device.renderTarget(5, 1, TargetOptions.DEFAULT.withColors(0));
    drawDepths(target, Clear.DEFAULT);
    assertThat(sampled(target.depth(), 5)[4]).isEqualTo(0.5f);
    assertThatIndexOutOfBoundsException().isThrownBy(target::read);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                device.render(
                    target, pass -> paintMeshes(pass, RenderState.DEFAULT, leftOf(1, 0, Vec4.ONE))))
        .withMessageContainingAll("gives 1 colour", "takes 0");
    drawDepths(device.renderTarget(5, 1, SMOOTH.withColors(0)), Clear.DEFAULT);
  }

  @Test
  void aDepthPassLeavesTheColorsAndALaterPassTestsAgainstIt() {
    RenderTarget target = device.renderTarget(5, 1);
    drawDepths(target, Clear.DEFAULT.withColor(0, 0, 1, 1));
    RenderState equal = RenderState.DEFAULT.withDepthCompare(CompareOp.EQUAL).withDepthWrite(false);
    device.render(
        target,
        Clear.NONE,
        pass -> paintVertices(pass, equal, Shaders.cover(0.5f, Pictures.GREEN)));
    assertThat(Pictures.text(target)).isEqualTo("BGGBB\n");
  }

  @Test
  void onlyOneSampleOrFour() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SMOOTH.withSamples(2))
        .withMessageContaining("is 2; it must be 1 or 4");
  }

  @Test
  void aPictureIsReadIntoAnArrayOfItsSize() {
    RenderTarget target = device.renderTarget(2, 1);
    device.render(target, Clear.DEFAULT.withColor(1, 0, 0, 1), pass -> {});
    int[] argb = new int[2];

    target.read(0, 0, argb);

    assertThat(argb).containsOnly(0xFFFF0000);
    assertThatThrownBy(() -> target.read(0, 0, new int[3]))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("3 elements", "2 pixels");
  }
}
