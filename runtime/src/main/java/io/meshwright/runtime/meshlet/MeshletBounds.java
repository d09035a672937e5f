package io.meshwright.runtime.meshlet;

import io.meshwright.dsl.math.Vec3;

/**
 * A sphere around a meshlet's vertices and a cone around its triangles' normals, in the space of
 * the mesh's positions.
 *
 * @param center the middle of the sphere
 * @param radius the radius of the sphere
 * @param coneAxis the unit axis of the cone, or zero if the normals spread too far to cull by
 * @param coneCutoff the sine of the widest angle between the axis and a normal, or 1 with no axis
 */
public record MeshletBounds(Vec3 center, float radius, Vec3 coneAxis, float coneCutoff) {

  /**
   * Returns true only if no triangle looks counter-clockwise from the point {@code eye}. For an
   * instance, move the eye into the mesh's space.
   */
  public boolean facesAwayFrom(Vec3 eye) {
    Vec3 sight = center.sub(eye);
    return sight.dot(coneAxis) > coneCutoff * sight.length() + radius;
  }

  /**
   * As {@link #facesAwayFrom}, for a parallel projection that looks along the unit {@code
   * direction}.
   */
  public boolean facesAlong(Vec3 direction) {
    return direction.dot(coneAxis) > coneCutoff;
  }
}
