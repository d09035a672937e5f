package io.meshwright.examples.viewer;

import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.common.Frustum;
import io.meshwright.examples.model.Framing;
import io.meshwright.examples.model.Model;
import io.meshwright.runtime.Clear;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.meshlet.Meshlet;
import io.meshwright.runtime.meshlet.MeshletMesh;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws copies of one model. What it creates belongs to the device, and closes with it. */
public final class Viewer {
  private static final Clear BACKGROUND = Clear.DEFAULT.withColor(0.06f, 0.07f, 0.11f, 1);
  private static final RenderState STATE = RenderState.DEFAULT.withCull(CullMode.BACK);
  private static final Vec3 TO_LIGHT = new Vec3(-0.35f, 0.75f, 0.7f).normalize();

  // Every device takes this many task workgroups along one axis of a draw, and in a whole draw.
  private static final int MAX_GROUPS_PER_AXIS = 65_535;
  private static final int MAX_GROUPS = 1 << 22;

  private final Device device;
  private final ScenePipeline solid;
  private @Nullable ScenePipeline wires;
  private final Storage<Meshlet> meshlets;
  private final IntStorage indices;
  private final Storage<Expand.Vertex> vertices;

  /** Splits {@code model} into meshlets, and uploads it. */
  public Viewer(Device device, Model model) {
    MeshletMesh mesh = MeshletMesh.build(model.positions(), model.indices());
    this.device = device;
    solid = ScenePipeline.create(device, STATE);
    meshlets = device.storage(Meshlet.class, mesh.meshlets());
    indices = device.ints(mesh.indices());
    vertices =
        device.storage(
            Expand.Vertex.class,
            IntStream.range(0, model.vertexCount())
                .mapToObj(i -> new Expand.Vertex(model.position(i), model.normal(i)))
                .toList());
  }

  /** Returns the number of meshlets in one copy of the model. */
  public int meshletCount() {
    return meshlets.length();
  }

  /** Draws one frame with {@link Switches#DEFAULT}. */
  public void draw(RenderTarget target, Framing framing) {
    draw(target, framing, Switches.DEFAULT);
  }

  /** Draws one frame. Reading the target waits for it. */
  public void draw(RenderTarget target, Framing framing, Switches switches) {
    ScenePipeline pipeline = switches.wireframe() ? wires() : solid;
    Framing culling = Objects.requireNonNullElse(switches.frozen(), framing);
    Frustum frustum = Frustum.of(culling.camera());
    Expand expand =
        new Expand(meshlets, indices, vertices, framing.camera(), switches.meshletColors());
    Shade shade = new Shade(TO_LIGHT, framing.eye().normalize());

    // Along x a draw covers the meshlets, and along y as many copies as the limits allow.
    int groups = (meshlets.length() + Cull.GROUP - 1) / Cull.GROUP;
    int batch = Math.min(MAX_GROUPS_PER_AXIS, MAX_GROUPS / groups);
    int copies = framing.grid().count();
    device.render(
        target,
        BACKGROUND,
        pass -> {
          for (int first = 0; first < copies; first += batch) {
            Cull cull = new Cull(meshlets, frustum, culling.eye(), framing.grid(), first);
            pipeline
                .bind(pass, cull, expand, shade)
                .drawMeshTasks(groups, Math.min(batch, copies - first), 1);
          }
        });
  }

  /** Not every GPU draws wireframes, so this pipeline is made only when it is asked for. */
  private ScenePipeline wires() {
    if (wires == null) {
      wires = ScenePipeline.create(device, STATE.withWireframe(true));
    }
    return wires;
  }
}
