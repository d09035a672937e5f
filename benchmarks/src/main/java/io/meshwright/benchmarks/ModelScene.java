package io.meshwright.benchmarks;

import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.model.Framing;
import io.meshwright.examples.model.Model;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.meshlet.Meshlet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Copies of a model on a grid that fills the view, with the depth test on, back faces culled, and
 * Lambert shading from one normal.
 */
final class ModelScene implements Scene {
  /** The direction to the light. */
  private static final Vec3 LIGHT = new Vec3(0.2f, 0.6f, 0.8f).normalize();

  private static final RenderState STATE = RenderState.DEFAULT.withCull(CullMode.BACK);

  private final Models.Named source;
  private final int side;
  private final boolean culls;
  private final int width;
  private final int height;
  private final Framing framing;
  private final List<Vec3> offsets;

  /** Takes the copies along a side, and whether a task shader drops meshlets that face away. */
  ModelScene(Models.Named source, int side, boolean culls, int width, int height) {
    this.source = source;
    this.side = side;
    this.culls = culls;
    this.width = width;
    this.height = height;
    framing = Framing.of(source.model(), side, (float) width / height);
    offsets = IntStream.range(0, side * side).mapToObj(framing.grid()::offset).toList();
  }

  @Override
  public String title() {
    long triangles = (long) source.model().triangleCount() * offsets.size();
    return "%s %sx%s, %s triangles%s"
        .formatted(source.name(), side, side, Table.count(triangles), culls ? ", culled" : "");
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public Consumer<RenderPass> prepare(Device device) {
    Model model = source.model();
    int count = source.meshlets().meshlets().size();
    var meshlets = device.storage(Meshlet.class, source.meshlets().meshlets());
    var indices = device.ints(source.meshlets().indices());
    var vertices =
        device.storage(
            Lambert.Vertex.class,
            IntStream.range(0, model.vertexCount())
                .mapToObj(i -> new Lambert.Vertex(model.position(i), model.normal(i)))
                .toList());
    var places = device.storage(Vec3.class, offsets);
    var shade = new Lambert.Shade(LIGHT);
    if (culls) {
      CulledPipeline pipeline = CulledPipeline.create(device, STATE);
      var cull = new Culled.Cull(meshlets, places, framing.eye());
      var expand = new Culled.Expand(meshlets, indices, vertices, places, framing.camera());
      int groups = (count + Culled.GROUP - 1) / Culled.GROUP;
      return pass ->
          pipeline.bind(pass, cull, expand, shade).drawMeshTasks(groups, offsets.size(), 1);
    }
    LambertPipeline pipeline = LambertPipeline.create(device, STATE);
    var expand = new Lambert.Expand(meshlets, indices, vertices, places, framing.camera());
    return pass -> pipeline.bind(pass, expand, shade).drawMeshTasks(count, offsets.size(), 1);
  }

  @Override
  public VertexDraw vertexDraw() {
    List<Float> push = new ArrayList<>();
    for (float value : framing.camera().toArray()) {
      push.add(value);
    }
    push.addAll(List.of(LIGHT.x(), LIGHT.y(), LIGHT.z()));
    IndexedMesh mesh = IndexedMesh.of(source.model());
    return new VertexDraw("lambert", mesh, offsets, mesh.indexCount(), push, null, false);
  }
}
