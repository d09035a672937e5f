package io.meshwright.benchmarks.twins;

import static java.util.stream.IntStream.range;

import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.examples.model.Framing;
import io.meshwright.examples.model.Model;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.meshlet.Meshlet;
import io.meshwright.runtime.meshlet.MeshletBounds;
import io.meshwright.runtime.meshlet.MeshletMesh;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/** Copies of a model, culled by meshlet. */
public final class Meshlets implements Function<Device, Consumer<RenderPass>> {
  static final int GROUP = 32;
  private static final int SIDE = 2;

  /** Prepares nothing yet. */
  public Meshlets() {}

  record Vertex(Vec3 position, Vec3 normal) {}

  record Surface(@Position Vec4 position, Vec3 normal) {}

  static final class Visible {
    final int[] meshlets = new int[GROUP];
    Vec3 offset = Vec3.ZERO;
  }

  @SuppressWarnings("ArrayRecordComponent") // The shader is never compared.
  @TaskShader(workgroup = GROUP)
  record Cull(
      Storage<Meshlet> meshlets, Storage<Vec3> offsets, @Length(4) Vec4[] planes, Vec3 eye) {
    void main(
        TaskInvocation task,
        @Payload(initialize = false) Visible visible,
        @Shared AtomicInteger count) {
      Vec3 offset = offsets.get(task.workgroupId().y());
      if (task.localIndex() == 0) {
        visible.offset = offset;
      }
      int id = task.globalId().x();
      if (id < meshlets.length()) {
        MeshletBounds bounds = meshlets.get(id).bounds();
        Vec4 center = new Vec4(bounds.center().add(offset), 1);
        float nearest = planes[0].dot(center);
        for (int i = 1; i < planes.length; i++) {
          nearest = Math.min(nearest, planes[i].dot(center));
        }
        if (nearest >= -bounds.radius() && !bounds.facesAwayFrom(eye.sub(offset))) {
          visible.meshlets[count.getAndIncrement()] = id;
        }
      }
      task.barrier();
      task.emitMeshTasks(count.get(), 1, 1);
    }
  }

  @MeshShader(workgroup = 64, maxVertices = 64, maxPrimitives = 124)
  record Expand(
      Storage<Meshlet> meshlets, IntStorage indices, Storage<Vertex> vertices, Mat4 camera) {
    void main(MeshInvocation mesh, @Payload Visible visible, Triangles<Surface> out) {
      Meshlet meshlet = meshlets.get(visible.meshlets[mesh.workgroupId().x()]);
      out.setCounts(meshlet.vertexCount(), meshlet.triangleCount());
      int i = mesh.localIndex();
      if (i < meshlet.vertexCount()) {
        Vertex vertex = vertices.get(indices.get(meshlet.firstVertex() + i));
        out.vertex(
            i,
            new Surface(
                camera.mul(new Vec4(vertex.position().add(visible.offset), 1)), vertex.normal()));
      }
      for (int t = i; t < meshlet.triangleCount(); t += 64) {
        IVec3 corners = Meshlet.corners(indices.get(meshlet.firstTriangle() + t));
        out.triangle(t, corners.x(), corners.y(), corners.z());
      }
    }
  }

  @FragmentShader
  record Shade() {
    Vec4 main(Surface in) {
      return new Vec4(in.normal().mul(0.5f).add(0.5f), 1);
    }
  }

  @Override
  public Consumer<RenderPass> apply(Device device) {
    Model model = Model.knot();
    MeshletMesh mesh = MeshletMesh.build(model.positions(), model.indices());
    Framing framing = Framing.of(model, SIDE, 16f / 9);
    Mat4 camera = framing.camera();
    Vec4[] planes =
        range(0, 4)
            .mapToObj(i -> camera.row(3).add(camera.row(i / 2).mul(i % 2 * 2f - 1)))
            .map(plane -> plane.div(plane.xyz().length()))
            .toArray(Vec4[]::new);
    var meshlets = device.storage(Meshlet.class, mesh.meshlets());
    var cull =
        new Cull(
            meshlets,
            device.storage(
                Vec3.class, range(0, SIDE * SIDE).mapToObj(framing.grid()::offset).toList()),
            planes,
            framing.eye());
    var vertices =
        range(0, model.vertexCount())
            .mapToObj(i -> new Vertex(model.position(i), model.normal(i)))
            .toList();
    var expand =
        new Expand(
            meshlets, device.ints(mesh.indices()), device.storage(Vertex.class, vertices), camera);
    var pipeline =
        MeshPipeline.create(
            device,
            MethodHandles.lookup(),
            Cull.class,
            Expand.class,
            Shade.class,
            RenderState.DEFAULT.withCull(CullMode.BACK));
    return pass ->
        pipeline
            .bind(pass, cull, expand, new Shade())
            .drawMeshTasks((meshlets.length() + GROUP - 1) / GROUP, SIDE * SIDE, 1);
  }
}
