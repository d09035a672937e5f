package io.meshwright.benchmarks;

import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.model.Model;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.meshlet.Meshlet;
import io.meshwright.runtime.meshlet.MeshletMesh;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Draws every meshlet of every copy with Java shaders, through the public API. */
final class MeshwrightRenderer implements Renderer {
  // What one draw may launch on every device: along an axis, and in all.
  private static final int MAX_ALONG_AXIS = 65_535;
  private static final int MAX_GROUPS = 1 << 22;

  private final Device device;
  private final RenderTarget target;
  private final LambertPipeline pipeline;
  private final Lambert.Shade shade = new Lambert.Shade(Scene.LIGHT);
  private final List<Draw> draws = new ArrayList<>();
  private Pixels pixels;

  private record Draw(Lambert.Expand shader, int meshlets, int copies) {}

  /** Draws on {@code device}, which the caller closes. */
  MeshwrightRenderer(Device device, Scene scene) {
    this.device = device;
    target = device.renderTarget(scene.width(), scene.height());
    pixels = target.read();
    pipeline = LambertPipeline.create(device, RenderState.DEFAULT.withCull(CullMode.BACK));

    Model model = scene.model();
    MeshletMesh mesh = MeshletMesh.build(model.positions(), model.indices());
    var meshlets = device.storage(Meshlet.class, mesh.meshlets());
    var indices = device.ints(mesh.indices());
    var vertices =
        device.storage(
            Lambert.Vertex.class,
            IntStream.range(0, model.vertexCount())
                .mapToObj(i -> new Lambert.Vertex(model.position(i), model.normal(i)))
                .toList());
    var offsets = device.storage(Vec3.class, scene.offsets());

    int meshletCount = mesh.meshlets().size();
    int copyCount = scene.offsets().size();
    int wide = Math.min(meshletCount, MAX_ALONG_AXIS);
    int tall = Math.min(MAX_GROUPS / wide, MAX_ALONG_AXIS);
    for (int y = 0; y < copyCount; y += tall) {
      for (int x = 0; x < meshletCount; x += wide) {
        var shader =
            new Lambert.Expand(
                meshlets, indices, vertices, offsets, scene.camera(), new IVec2(x, y));
        draws.add(
            new Draw(shader, Math.min(wide, meshletCount - x), Math.min(tall, copyCount - y)));
      }
    }
  }

  @Override
  public String name() {
    return "Meshwright on " + device;
  }

  @Override
  public void frame() {
    device.render(
        target,
        pass -> {
          for (Draw draw : draws) {
            pipeline
                .bind(pass, draw.shader(), shade)
                .drawMeshTasks(draw.meshlets(), draw.copies(), 1);
          }
        });
    pixels = target.read();
  }

  @Override
  public int[] picture() {
    return pixels.toArray();
  }
}
