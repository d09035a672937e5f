package io.meshwright.benchmarks;

import io.meshwright.runtime.Blend;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import java.util.List;
import java.util.function.Consumer;

/** Translucent layers over the whole picture, each of an interpolated colour. */
record BlendedScene(int width, int height) implements Scene {
  private static final int LAYERS = 4;
  private static final float OPACITY = 0.9f;

  @Override
  public String title() {
    return "Four blended layers";
  }

  @Override
  public Consumer<RenderPass> prepare(Device device) {
    VeilsPipeline pipeline =
        VeilsPipeline.create(
            device,
            RenderState.DEFAULT
                .withDepthCompare(CompareOp.ALWAYS)
                .withDepthWrite(false)
                .withBlend(Blend.ALPHA));
    var cover = new Veils.Cover();
    var shade = new Veils.Shade(OPACITY);
    return pass -> pipeline.bind(pass, cover, shade).drawMeshTasks(LAYERS, 1, 1);
  }

  @Override
  public VertexDraw vertexDraw() {
    return new VertexDraw("veils", null, List.of(), 3 * LAYERS, List.of(OPACITY), null, true);
  }
}
