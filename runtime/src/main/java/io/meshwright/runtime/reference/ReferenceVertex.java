package io.meshwright.runtime.reference;

import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.VertexInvocation;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.MeshKernel;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import io.meshwright.runtime.cpu.stage.Vertices;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs a vertex shader. */
final class ReferenceVertex implements MeshKernel {
  private record Vertex(int vertexIndex, int instanceIndex, int drawIndex, int viewIndex)
      implements VertexInvocation {}

  private final EntryPoint entry;
  private final VaryingCodec codec;
  private int view;

  ReferenceVertex(ShaderCode code) {
    entry = new EntryPoint(code, null);
    codec = new VaryingCodec(requireNonNull(code.reflection().perVertex()), entry);
  }

  @Override
  public void setView(int view) {
    this.view = view;
  }

  @Override
  public void bind(StageBindings bindings) {
    entry.bind(bindings);
  }

  @Override
  public void unbind() {
    entry.unbind();
  }

  @Override
  public void run(GroupId group, @Nullable Object payload, MeshWriter out) {
    Vertices vertices = (Vertices) requireNonNull(payload);
    for (int i = 0; i < vertices.count(); i++) {
      shade(
          new Vertex(vertices.vertexIndex(i), vertices.instanceIndex(i), group.drawIndex(), view),
          i,
          out);
    }
  }

  private void shade(Vertex vertex, int number, MeshWriter out) {
    Object[] arguments = new Object[entry.parameters().size()];
    Arrays.fill(arguments, vertex);
    try {
      codec.write(
          requireNonNull(entry.call(arguments), "main returned null"),
          "vertex",
          vertex.vertexIndex(),
          (member, component, bits) -> out.setVertexValue(number, member, component, bits));
    } catch (Throwable thrown) {
      String place =
          "at vertex %s of instance %s%s"
              .formatted(
                  vertex.vertexIndex(),
                  vertex.instanceIndex(),
                  vertex.drawIndex() == 0 ? "" : " of draw " + vertex.drawIndex());
      throw entry.fault(place, thrown.toString(), thrown);
    }
  }
}
