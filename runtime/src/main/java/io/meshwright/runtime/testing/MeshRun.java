package io.meshwright.runtime.testing;

import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.runtime.reference.UnitRun;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one mesh workgroup left, before any clipping or culling. The lists are unmodifiable, and as
 * long as {@code setCounts} said; without that call they are empty.
 */
public final class MeshRun {
  private static final List<String> MODES = List.of("points", "lines", "triangles");

  private final UnitRun.Mesh mesh;

  MeshRun(UnitRun.Mesh mesh) {
    this.mesh = mesh;
  }

  /** Returns which workgroup it was. */
  public IVec3 workgroupId() {
    return mesh.id();
  }

  /**
   * Returns the vertices. One that was not written, and so is not used, is null.
   *
   * @throws IllegalArgumentException if they are of another type
   */
  public <V> List<@Nullable V> vertices(Class<V> type) {
    return mesh.vertices().stream()
        .<@Nullable V>map(vertex -> vertex == null ? null : cast(type, vertex, "A vertex"))
        .toList();
  }

  /**
   * Returns the vertex numbers of each triangle.
   *
   * @throws IllegalStateException if the shader writes lines or points
   */
  public List<IVec3> triangles() {
    return primitives(3);
  }

  /**
   * Returns the vertex numbers of each line.
   *
   * @throws IllegalStateException if the shader writes triangles or points
   */
  public List<IVec2> lines() {
    return primitives(2).stream().map(line -> new IVec2(line.x(), line.y())).toList();
  }

  /**
   * Returns the vertex number of each point.
   *
   * @throws IllegalStateException if the shader writes triangles or lines
   */
  public List<Integer> points() {
    return primitives(1).stream().map(IVec3::x).toList();
  }

  /**
   * Returns the value of each primitive.
   *
   * @throws IllegalArgumentException if the shader has no {@code PerPrimitive} of this type
   */
  public <F> List<F> perPrimitive(Class<F> type) {
    List<Object> values = mesh.values();
    if (values == null) {
      throw new IllegalArgumentException("The mesh shader has no PerPrimitive parameter.");
    }
    return values.stream().map(value -> cast(type, value, "A per-primitive value")).toList();
  }

  private List<IVec3> primitives(int corners) {
    if (mesh.corners() != corners) {
      throw new IllegalStateException(
          "The mesh shader writes %s, not %s. Call %1$s()."
              .formatted(MODES.get(mesh.corners() - 1), MODES.get(corners - 1)));
    }
    return mesh.primitives();
  }

  static <T> T cast(Class<T> type, Object value, String what) {
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException(
          "%s is of type %s, not %s."
              .formatted(what, value.getClass().getTypeName(), type.getTypeName()));
    }
    return type.cast(value);
  }

  @Override
  public String toString() {
    return "MeshRun[workgroupId=%s, %s vertices, %s %s]"
        .formatted(
            workgroupId(),
            mesh.vertices().size(),
            mesh.primitives().size(),
            MODES.get(mesh.corners() - 1));
  }
}
