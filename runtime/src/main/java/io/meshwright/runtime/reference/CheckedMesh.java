package io.meshwright.runtime.reference;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The output of one mesh workgroup, passed on to the rasterizer only where it obeys the rules. */
final class CheckedMesh {
  private final MeshShape shape;
  private final VaryingCodec vertexCodec;
  private final @Nullable VaryingCodec valueCodec;
  private final MeshWriter out;
  private final UniformCall counts =
      new UniformCall("setCounts", "VUID-RuntimeSpirv-MeshEXT-07118");
  private final BitSet vertices = new BitSet();
  private final BitSet primitives = new BitSet();
  private final BitSet values = new BitSet();

  /** Where each primitive was written, if one of its vertices was still to come. */
  private final Map<Integer, Scheduler.Fault> early = new HashMap<>();

  CheckedMesh(
      MeshShape shape,
      VaryingCodec vertexCodec,
      @Nullable VaryingCodec valueCodec,
      MeshWriter out) {
    this.shape = shape;
    this.vertexCodec = vertexCodec;
    this.valueCodec = valueCodec;
    this.out = out;
  }

  void setCounts(int invocation, int vertexCount, int primitiveCount) {
    checkCount(vertexCount, "vertices", "maxVertices", shape.maxVertices(), "07332");
    checkCount(primitiveCount, "primitives", "maxPrimitives", shape.maxPrimitives(), "07333");
    counts.note(invocation, vertexCount, primitiveCount);
    out.setCounts(vertexCount, primitiveCount);
  }

  private static void checkCount(int count, String what, String limit, int max, String vuid) {
    if (count < 0 || count > max) {
      throw new IllegalArgumentException(
          "setCounts is given %s %s; %s allows 0 to %s. (VUID-RuntimeSpirv-MeshEXT-%s)"
              .formatted(count, what, limit, max, vuid));
    }
  }

  void setVertex(int invocation, int index, Object vertex) {
    checkWrite(invocation, "vertex", index, out.vertexCount());
    vertexCodec.write(
        vertex,
        "vertex",
        index,
        (member, component, bits) -> out.setVertexValue(index, member, component, bits));
    vertices.set(index);
  }

  void setPrimitive(int invocation, int index, int a, int b, int c) {
    checkWrite(invocation, "primitive", index, out.primitiveCount());
    for (int vertex : new int[] {a, b, c}) {
      if (vertex < 0 || vertex >= out.vertexCount()) {
        throw new IndexOutOfBoundsException(
            "Primitive %s uses vertex %s, but setCounts made the vertex count %s."
                .formatted(index, vertex, out.vertexCount()));
      }
    }
    if (!vertices.get(a) || !vertices.get(b) || !vertices.get(c)) {
      early.put(
          index,
          new Scheduler.Fault(
              invocation, new IllegalStateException("The primitive is written here")));
    }
    out.setPrimitive(index, a, b, c);
    primitives.set(index);
  }

  void setPrimitiveValue(int invocation, int index, Object value) {
    checkWrite(invocation, "primitive", index, out.primitiveCount());
    requireNonNull(valueCodec)
        .write(
            value,
            "primitive",
            index,
            (member, component, bits) -> out.setPrimitiveValue(index, member, component, bits));
    values.set(index);
  }

  private void checkWrite(int invocation, String what, int index, int count) {
    if (!counts.wasMadeBy(invocation)) {
      throw new IllegalStateException(
          "It writes %s %s before it has called setCounts. Call setCounts first, in all invocations."
              .formatted(what, index));
    }
    if (index < 0 || index >= count) {
      throw new IndexOutOfBoundsException(
          "It writes %s %s, but setCounts made the %s count %s."
              .formatted(what, index, what, count));
    }
  }

  /** Checks what can be known only when all invocations have ended. */
  void finish(EntryPoint entry, Group group) {
    if (counts.wasMade()) {
      counts.requireOfAll(entry, group);
    }
    for (int primitive = 0; primitive < out.primitiveCount(); primitive++) {
      checkWritten(primitive, entry, group);
    }
  }

  boolean hasVertex(int index) {
    return vertices.get(index);
  }

  private void checkWritten(int primitive, EntryPoint entry, Group group) {
    String advice = " was never written. Write it, or lower the counts.";
    if (!primitives.get(primitive)) {
      throw counts.blame(
          entry, group, "Primitive " + primitive + " of " + out.primitiveCount() + advice);
    }
    if (valueCodec != null && !values.get(primitive)) {
      throw counts.blame(
          entry, group, "The per-primitive value of primitive " + primitive + advice);
    }
    for (int corner = 0; corner < shape.mode().vertices(); corner++) {
      int vertex = out.indices()[3 * primitive + corner];
      if (!vertices.get(vertex)) {
        Scheduler.Fault use = requireNonNull(early.get(primitive));
        throw entry.fault(
            group.place(use.invocation()),
            "Vertex " + vertex + ", which primitive " + primitive + " uses," + advice,
            use.cause());
      }
    }
  }
}
