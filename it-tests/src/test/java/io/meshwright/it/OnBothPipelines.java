package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Commands.Fetch;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Paint;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.TargetOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Draws triangles with a mesh pipeline and with a vertex pipeline, which must agree. */
abstract class OnBothPipelines extends OnEachBackend {
  /** Draws triangles of coloured vertices. */
  interface Painter {
    void paint(RenderPass pass, RenderState state, List<Colored> soup);
  }

  private final Map<RenderState, PaintedPipeline> meshPipelines = new HashMap<>();
  private final Map<RenderState, FetchedPipeline> vertexPipelines = new HashMap<>();

  final void paintMeshes(RenderPass pass, RenderState state, List<Colored> soup) {
    meshPipelines
        .computeIfAbsent(state, key -> PaintedPipeline.create(device, key))
        .bind(pass, new Soup(device.storage(Colored.class, soup)), new Paint())
        .drawMeshTasks(soup.size() / 3, 1, 1);
  }

  final void paintVertices(RenderPass pass, RenderState state, List<Colored> soup) {
    vertexPipelines
        .computeIfAbsent(state, key -> FetchedPipeline.create(device, key))
        .bind(pass, new Fetch(device.storage(Colored.class, soup)), new Paint())
        .draw(soup.size());
  }

  /** Returns a new target, into which one of the two pipelines has drawn. */
  final RenderTarget render(
      int width,
      int height,
      TargetOptions options,
      Clear clear,
      BiConsumer<RenderPass, Painter> draws) {
    RenderTarget meshes = device.renderTarget(width, height, options);
    RenderTarget vertices = device.renderTarget(width, height, options);
    device.render(meshes, clear, pass -> draws.accept(pass, this::paintMeshes));
    device.render(vertices, clear, pass -> draws.accept(pass, this::paintVertices));
    assertThat(vertices.readFloats())
        .as("a vertex pipeline's colours")
        .isEqualTo(meshes.readFloats());
    assertThat(vertices.readDepth()).as("a vertex pipeline's depths").isEqualTo(meshes.readDepth());
    return meshes;
  }

  final RenderTarget render(int width, int height, BiConsumer<RenderPass, Painter> draws) {
    return render(width, height, TargetOptions.DEFAULT, Clear.DEFAULT, draws);
  }

  static List<Colored> triangle(Vec4 color, Vec4 a, Vec4 b, Vec4 c) {
    return List.of(new Colored(a, color), new Colored(b, color), new Colored(c, color));
  }
}
