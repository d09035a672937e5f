package io.meshwright.compiler.emulate;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varyings;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The layout of the hidden storage, which is part of the stored format. All figures count ints.
 *
 * <p>The storage starts with the number of slots in use. Slots follow from {@link #FIRST_SLOT}, one
 * for each compute workgroup, in row order. The runtime fills each slot's header with what a task
 * or mesh workgroup would be told by the device. A task's slot is only that header.
 *
 * <p>A <em>launch</em> is a grid of workgroups: its three counts, two ints for the runtime, and the
 * payload. A task workgroup writes one, and its mesh workgroups read it.
 */
public final class Scratch {
  /** Where the number of slots is. Workgroups beyond it do nothing. */
  static final int SLOT_COUNT = 0;

  /** Where the first slot starts. */
  public static final int FIRST_SLOT = 4;

  // The header of a slot. The mesh shader writes only the primitive count.
  static final int WORKGROUP_ID = 0;
  static final int WORKGROUP_COUNT = 3;
  static final int DRAW_INDEX = 6;
  static final int VIEW_INDEX = 7;
  static final int LAUNCH_ADDRESS = 8;
  static final int PRIMITIVE_COUNT = 9;

  /** The size of a slot's header. */
  public static final int HEADER = 12;

  /** The size of a launch before its payload. */
  public static final int LAUNCH = 5;

  /** The width of each vertex number in the int of a primitive, the first being lowest. */
  static final int CORNER_BITS = 10;

  /** The most vertices of a workgroup that a primitive can tell apart. */
  public static final int MAX_VERTICES = 1 << CORNER_BITS;

  private Scratch() {}

  /** Returns the size of a launch that a task shader writes. */
  public static int launchSize(Reflection task) {
    return LAUNCH + (task.payload() == null ? 0 : size(task.payload()));
  }

  /**
   * Returns the size of a slot. After its header a mesh shader's has an int for each primitive,
   * then the vertices, then the per-primitive records.
   */
  public static int slotSize(Reflection shader) {
    MeshShape mesh = shader.mesh();
    return mesh == null
        ? HEADER
        : primitiveRecords(shader) + mesh.maxPrimitives() * recordSize(shader.perPrimitive());
  }

  /**
   * Returns whether primitives share their vertices. If so, the vertex index is {@code slot *
   * maxVertices + vertex}. If not, it is {@code (slot * maxPrimitives + primitive) * corners +
   * corner}. Either way it names the slot of view 0, which those of the other views follow.
   */
  public static boolean sharesVertices(Reflection mesh) {
    return mesh.perPrimitive() == null;
  }

  /** Returns where the vertices start in a slot. */
  static int vertexRecords(Reflection mesh) {
    return HEADER + requireNonNull(mesh.mesh()).maxPrimitives();
  }

  /** Returns where the per-primitive records start in a slot. */
  static int primitiveRecords(Reflection mesh) {
    return vertexRecords(mesh)
        + requireNonNull(mesh.mesh()).maxVertices() * recordSize(mesh.perVertex());
  }

  /** Returns the size of a vertex or per-primitive record. */
  static int recordSize(@Nullable Varyings record) {
    return record == null ? 0 : memberOffset(record, record.members().size());
  }

  /** Returns where a member starts in its record. */
  static int memberOffset(Varyings record, int member) {
    return record.members().subList(0, member).stream().mapToInt(Varying::components).sum();
  }

  /** Returns the size of data without padding, in which narrow scalars take a whole int. */
  static int size(DataType type) {
    return type instanceof DataType.Scalar scalar
        ? Math.max(1, scalar.bytes() / Integer.BYTES)
        : offset(type, type.childCount());
  }

  /** Returns where a component, an element or a member starts. */
  static int offset(DataType type, int child) {
    return type instanceof DataType.Struct
        ? IntStream.range(0, child).map(i -> size(type.child(i))).sum()
        : child * size(type.child(0));
  }
}
