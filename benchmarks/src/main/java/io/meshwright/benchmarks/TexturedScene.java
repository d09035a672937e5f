package io.meshwright.benchmarks;

import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureData;
import io.meshwright.runtime.TextureFormat;
import java.util.List;
import java.util.function.Consumer;

/** One triangle over the whole picture, with two trilinear samples and much arithmetic a pixel. */
record TexturedScene(int width, int height) implements Scene {
  private static final int SIDE = 512;
  private static final float TIME = 0.7f;

  @Override
  public String title() {
    return "Full screen, textured and lit";
  }

  /** Smooth, because Vulkan lets drivers differ in how they pick a level and weigh its texels. */
  private static TextureData floor() {
    int[] argb = new int[SIDE * SIDE];
    for (int i = 0; i < argb.length; i++) {
      double x = 2 * Math.PI * (i % SIDE) / SIDE;
      double y = 2 * Math.PI * (i >> Integer.numberOfTrailingZeros(SIDE)) / SIDE;
      argb[i] =
          0xFF00_0000
              | level(Math.sin(2 * x) * Math.sin(2 * y)) << 16
              | level(Math.sin(x + y)) << 8
              | level(Math.cos(2 * x - y));
    }
    return TextureData.ofArgb(TextureFormat.RGBA8, SIDE, SIDE, argb).withMipmaps();
  }

  private static int level(double wave) {
    return (int) (150 + 100 * wave);
  }

  @Override
  public Consumer<RenderPass> prepare(Device device) {
    RipplesPipeline pipeline =
        RipplesPipeline.create(
            device, RenderState.DEFAULT.withDepthCompare(CompareOp.ALWAYS).withDepthWrite(false));
    var cover = new Ripples.Cover((float) width / height);
    var shade = new Ripples.Shade(device.texture2D(floor(), Sampler.LINEAR), TIME);
    return pass -> pipeline.bind(pass, cover, shade).drawMeshTasks(1, 1, 1);
  }

  @Override
  public VertexDraw vertexDraw() {
    return new VertexDraw(
        "ripples", null, List.of(), 3, List.of((float) width / height, TIME), floor(), false);
  }
}
