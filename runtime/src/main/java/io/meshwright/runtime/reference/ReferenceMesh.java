package io.meshwright.runtime.reference;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.dsl.Lines;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.PerPrimitive;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Triangles;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.MeshKernel;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import io.meshwright.runtime.driver.ShaderCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a mesh shader. */
final class ReferenceMesh extends WorkgroupKernel implements MeshKernel {
  private final MeshShape shape;
  private final VaryingCodec vertices;
  private final @Nullable VaryingCodec primitives;

  ReferenceMesh(ShaderCode code, int subgroupSize, @Nullable Copies copies) {
    super(code, subgroupSize, copies);
    Varyings perPrimitive = code.reflection().perPrimitive();
    shape = requireNonNull(code.reflection().mesh());
    vertices = new VaryingCodec(requireNonNull(code.reflection().perVertex()), entry);
    primitives = perPrimitive == null ? null : new VaryingCodec(perPrimitive, entry);
  }

  @Override
  public void run(GroupId id, @Nullable Object payload, MeshWriter out) {
    Group group =
        payload instanceof Group task ? group(id, task.payload(), task) : group(id, null, null);
    run(group, out);
  }

  CheckedMesh run(Group group, MeshWriter out) {
    CheckedMesh mesh = new CheckedMesh(shape, vertices, primitives, out);
    run(group, index -> List.of(new Mesh(scheduler, group, index), new Output(mesh, index)));
    mesh.finish(entry, group);
    return mesh;
  }

  private static final class Mesh extends Invocation implements MeshInvocation {
    Mesh(Scheduler scheduler, Group group, int index) {
      super(scheduler, group, index);
    }

    @Override
    public int viewIndex() {
      return view();
    }
  }

  /** One invocation's view of the mesh. The shader's parameter type picks the methods. */
  private record Output(CheckedMesh mesh, int invocation)
      implements Triangles<Object>, Lines<Object>, Points<Object>, PerPrimitive<Object> {

    @Override
    public void setCounts(int vertices, int primitives) {
      mesh.setCounts(invocation, vertices, primitives);
    }

    @Override
    public void vertex(int index, Object vertex) {
      mesh.setVertex(invocation, index, vertex);
    }

    @Override
    public void triangle(int index, int a, int b, int c) {
      mesh.setPrimitive(invocation, index, a, b, c);
    }

    @Override
    public void line(int index, int a, int b) {
      mesh.setPrimitive(invocation, index, a, b, b);
    }

    @Override
    public void point(int index, int vertex) {
      mesh.setPrimitive(invocation, index, vertex, vertex, vertex);
    }

    @Override
    public void set(int index, Object value) {
      mesh.setPrimitiveValue(invocation, index, value);
    }
  }
}
