package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceTexture2D;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.ShaderException;
import io.meshwright.runtime.TargetOptions;
import io.meshwright.runtime.TextureData;
import io.meshwright.runtime.Viewport;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every back end refuses the same textures, targets and viewports, and goes on working. */
@SuppressWarnings("ArrayRecordComponent")
class TextureMisuseTest extends OnEachBackend {
  private static final TextureData GREEN = Texels.plain(2, 1, 0xFF00FF00);

  @FragmentShader
  record Show(Texture2D one, @Length(2) Texture2D[] many, int x, int level) {
    Vec4 main() {
      return one.fetch(x, 0, level).mul(many[1].fetch(0, 0, 0));
    }
  }

  private RenderTarget target;
  private MeshPipeline pipeline;
  private Soup cover;
  private DeviceTexture2D green;

  @BeforeEach
  void create() {
    target = device.renderTarget(2, 1);
    pipeline = pipeline(null, Soup.class, Show.class);
    cover = new Soup(device.storage(Colored.class, Shaders.cover(0.5f, Pictures.RED)));
    green = device.texture2D(GREEN, Sampler.NEAREST);
  }

  @AfterEach
  void theDeviceStillDraws() {
    if (device != null) {
      render(target, show(green, green, green));
      assertThat(Pictures.text(target)).isEqualTo("GG\n");
    }
  }

  private static Show show(Texture2D one, Texture2D... many) {
    return new Show(one, many, 0, 0);
  }

  private void render(RenderTarget into, Show show) {
    device.render(into, pass -> pipeline.bind(pass, null, cover, show).drawMeshTasks(1, 1, 1));
  }

  private static void assertRefused(ThrowingCallable call, String... parts) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(parts);
  }

  @Test
  void aMissingTextureIsNamed() {
    assertRefused(
        () -> render(target, show(null, green, green)), "Show.one is null", "Device.texture2D");
    assertRefused(() -> render(target, show(green, green, null)), "Show.many[1] is null");
    assertRefused(() -> render(target, new Show(green, null, 0, 0)), "Show.many is null");
    assertRefused(
        () -> render(target, show(green, green)), "Show.many has 1 element", "@Length says 2");
  }

  @Test
  void aTextureMustComeFromThisDevice() {
    Texture2D homemade =
        (Texture2D)
            Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Texture2D.class}, (p, m, a) -> null);
    assertRefused(
        () -> render(target, show(homemade, green, green)), "Show.one", "no device can read");
    try (Device other = Device.open(Backend.CPU)) {
      Texture2D foreign = other.texture2D(GREEN, Sampler.NEAREST);
      assertRefused(
          () -> render(target, show(green, foreign, green)),
          "Show.many[0] (Texture2D of 2x1 RGBA8, levels=1) belongs to another device");
    }
  }

  @Test
  void aTextureClosesWithItsImageOrItsTarget() {
    DeviceTexture2D original = device.texture2D(GREEN, Sampler.NEAREST);
    Texture2D other = original.withSampler(Sampler.LINEAR);
    RenderTarget source = device.renderTarget(1, 1);
    Texture2D depth = source.depth().asTexture2D(Sampler.NEAREST);
    render(target, show(other, depth, depth));

    original.close();
    source.close();

    for (Texture2D closed : List.of(other, depth)) {
      assertThatIllegalStateException()
          .isThrownBy(() -> render(target, show(closed, green, green)))
          .withMessageContainingAll("Show.one", "is closed");
    }
    assertThatIllegalStateException().isThrownBy(() -> source.color(0).asTexture2D(Sampler.LINEAR));
    assertThatIllegalStateException()
        .isThrownBy(() -> device.render(target, pass -> green.close()))
        .withMessageContaining("during a render pass");
  }

  @Test
  void aTargetIsNotSampledWhileItIsDrawnInto() {
    Texture2D color = target.color(0).asTexture2D(Sampler.NEAREST);
    Texture2D depth = target.depth().asTexture2D(Sampler.NEAREST);

    assertRefused(
        () -> render(target, show(color, green, green)),
        "Show.one (Texture2D of colour 0 of RenderTarget of 2x1) cannot be sampled");
    assertRefused(() -> render(target, show(green, green, depth)), "Show.many[1]", "the depth");
  }

  @Test
  void aRefusedBindLeavesTheEarlierOne() {
    Texture2D red = device.texture2D(Texels.plain(1, 1, 0xFFFF0000), Sampler.NEAREST);
    device.render(
        target,
        pass -> {
          MeshDraw draw = pipeline.bind(pass, null, cover, show(green, green, green));
          assertRefused(() -> pipeline.bind(pass, null, cover, show(red, red, null)), "null");
          draw.drawMeshTasks(1, 1, 1);
        });

    assertThat(Pictures.text(target)).isEqualTo("GG\n");
  }

  @Test
  void anArrayChangedAfterBindIsNeverUsed() {
    Texture2D[] many = {green, green};
    Runnable render =
        () ->
            device.render(
                target,
                pass -> {
                  MeshDraw draw = pipeline.bind(pass, null, cover, show(green, many));
                  many[1] = device.texture2D(Texels.plain(1, 1, 0), Sampler.NEAREST);
                  draw.drawMeshTasks(1, 1, 1);
                });

    if (backend == Backend.REFERENCE) {
      assertThatThrownBy(render::run)
          .isInstanceOf(ShaderException.class)
          .hasMessageContaining("An array of textures in Show changed between bind and the draw");
    } else {
      render.run();
      assertThat(Pictures.text(target)).isEqualTo("GG\n");
    }
  }

  @Test
  void aFetchOutsideTheTextureThrowsOnReferenceAndIsHarmlessElsewhere() {
    Texture2D[] many = {green, green};
    List<Show> shows =
        List.of(
            new Show(green, many, 2, 0), new Show(green, many, -1, 0), new Show(green, many, 0, 1));
    List<String> messages =
        List.of(
            "Texel (2, 0) is outside level 0 (2x1)", "Texel (-1, 0)", "Level 1 is out of bounds");
    for (int i = 0; i < shows.size(); i++) {
      Show show = shows.get(i);
      if (backend == Backend.REFERENCE) {
        assertThatThrownBy(() -> render(target, show))
            .isInstanceOf(ShaderException.class)
            .hasCauseInstanceOf(IndexOutOfBoundsException.class)
            .hasMessageContaining(messages.get(i));
      } else {
        render(target, show);
        assertThat(target.readDepth()).containsOnly(0.5f);
      }
    }
  }

  @Test
  void theHostMeasuresButDoesNotSample() {
    assertThat(List.of(green.width(0), green.height(0), green.levels())).containsExactly(2, 1, 1);
    assertThatIndexOutOfBoundsException().isThrownBy(() -> green.width(1));
    for (ThrowingCallable call :
        List.<ThrowingCallable>of(
            () -> green.fetch(0, 0, 0),
            () -> green.sample(Vec2.ZERO),
            () -> device.render(target, pass -> green.sampleLod(Vec2.ZERO, 0)))) {
      assertThatIllegalStateException().isThrownBy(call).withMessageContaining("on the host");
    }
  }

  private static TextureData layers(int count, TextureData layer) {
    return TextureData.ofLayers(Collections.nCopies(count, layer));
  }

  @Test
  void aShapeMustSuitItsKindAndTheDevice() {
    Sampler any = Sampler.LINEAR;
    TextureData dot = Texels.plain(1, 1, 0);
    assertRefused(() -> device.texture2D(layers(2, dot), any), "has one layer", "has 2");
    assertRefused(() -> device.textureCube(layers(5, dot), any), "six square layers", "5 of 1x1");
    assertRefused(() -> device.textureCube(layers(6, GREEN), any), "6 of 2x1");
    assertRefused(() -> target.color(0).asTextureCube(any), "RenderTarget of 2x1 has 1 of 2x1");
    assertRefused(
        () -> device.texture2D(Texels.plain(1, 100_000, 0), any),
        "The height of a Texture2D is 100,000; this device allows 1 to ");
    assertRefused(() -> device.texture2DArray(layers(100_000, dot), any), "layer count", "100,000");
  }

  @Test
  void aTargetHasOnlyTheAttachmentsItWasGiven() {
    TargetOptions options = TargetOptions.DEFAULT;
    assertRefused(() -> device.renderTarget(1, 1, options.withColors(-1)), "colour count", "is -1");
    assertRefused(() -> device.renderTarget(1, 1, options.withColors(99)), "is 99", "allows 0 to");
    assertRefused(() -> device.renderTarget(1, 1, options.withLayers(100_000)), "layer count");
    RenderTarget wide = device.renderTarget(1, 1, options.withColors(2).withLayers(3));
    assertRefused(
        () -> render(wide, show(green, green, green)),
        "gives 1 colour,",
        "takes 2",
        "withColors(1)");
    assertRefused(() -> wide.depth().asTexture2D(Sampler.LINEAR), "has one layer", "has 3");
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> wide.read(2, 0))
        .withMessageContaining("has 2");
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> wide.read(0, 3))
        .withMessageContaining("has 3");
    assertThatIndexOutOfBoundsException().isThrownBy(() -> wide.readDepth(-1));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> wide.color(-1));
  }

  @Test
  void viewportsMustLieWithinTheTarget() {
    AtomicReference<RenderPass> ended = new AtomicReference<>();
    Viewport right = new Viewport(1, 0, 1, 1);
    device.render(
        target,
        pass -> {
          ended.set(pass);
          MeshDraw draw = pipeline.bind(pass, null, cover, show(green, green, green));
          pass.setViewports(right);
          assertRefused(() -> pass.setViewports(List.of()), "number of viewports is 0");
          assertRefused(() -> pass.setViewports(Collections.nCopies(999, right)), "is 999");
          for (Viewport bad :
              List.of(
                  new Viewport(-1, 0, 1, 1),
                  new Viewport(0, 0, 0, 1),
                  new Viewport(0, 0, 2, 2),
                  new Viewport(1, 0, Integer.MAX_VALUE, 1))) {
            assertRefused(() -> pass.setViewports(right, bad), "Viewport 1 is " + bad, "2x1");
          }
          draw.drawMeshTasks(1, 1, 1);
        });

    assertThat(Pictures.text(target)).isEqualTo(".G\n");
    assertThatIllegalStateException().isThrownBy(() -> ended.get().setViewports(right));
  }
}
