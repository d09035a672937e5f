package io.meshwright.examples.stereo;

import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.common.Backdrop;
import io.meshwright.examples.common.Film;
import io.meshwright.runtime.AddressMode;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TargetOptions;
import io.meshwright.runtime.TextureFormat;

/** Draws a tunnel for two eyes with one draw. */
public final class StereoLesson {
  private static final float BETWEEN_EYES = 0.22f;

  private StereoLesson() {}

  /** Returns the picture, with the left eye's view on the left. */
  public static Pixels draw(Device device, int width, int height) {
    // With two views every draw happens twice, each time into the layer of that number.
    int half = (width + 1) / 2;
    RenderTarget views = device.renderTarget(half, height, Film.OPTIONS.withViews(2));
    TunnelPipeline tunnel =
        TunnelPipeline.create(device, RenderState.DEFAULT.withCull(CullMode.BACK));
    Mat4 lens = Mat4.perspective(Scalars.radians(62), (float) half / height, 0.1f, 50);
    Mat4[] eyes = {
      lens.mul(Mat4.translation(new Vec3(BETWEEN_EYES / 2, 0, 0))),
      lens.mul(Mat4.translation(new Vec3(-BETWEEN_EYES / 2, 0, 0)))
    };
    device.render(
        views,
        Clear.DEFAULT.withColor(0.95f, 0.88f, 0.72f, 1),
        pass ->
            tunnel.bind(pass, new Tunnel.Block(eyes), new Tunnel.Tile()).drawMeshTasks(640, 1, 1));

    RenderTarget screen =
        device.renderTarget(
            width, height, TargetOptions.DEFAULT.withFormats(TextureFormat.RGBA8_SRGB));
    LensesPipeline lenses = LensesPipeline.create(device, Backdrop.STATE);
    Lenses both =
        new Lenses(
            views.color(0).asTexture2DArray(Sampler.LINEAR.withAddress(AddressMode.CLAMP_TO_EDGE)));
    device.render(
        screen,
        pass -> lenses.bind(pass, new Backdrop(Mat4.IDENTITY), both).drawMeshTasks(1, 1, 1));
    return screen.read();
  }
}
