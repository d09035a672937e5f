package io.meshwright.runtime.cpu.raster;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Varying.Role;
import io.meshwright.runtime.cpu.stage.VaryingLayout;

/**
 * Reads the built-in varyings that steer the rasterizer, and gives Vulkan's default for those that
 * a mesh shader lacks. Vertices and a primitive's values are given by where they lie in the data.
 */
final class BuiltIns {
  /** Vulkan leaves the largest size to the device; this is that of most desktop GPUs. */
  static final float MAX_POINT_SIZE = 2048;

  private static final int ABSENT = -1;

  private final int[] clipDistances;
  private final int[] cullDistances;
  private final int pointSize;
  private final int layer;
  private final int viewport;
  private final int viewportMask;
  private final int cullPrimitive;

  BuiltIns(VaryingLayout varyings, OutputMode mode) {
    clipDistances = varyings.offsets(Role.CLIP_DISTANCE);
    cullDistances = varyings.offsets(Role.CULL_DISTANCE);
    pointSize = mode == OutputMode.POINTS ? offset(varyings, Role.POINT_SIZE) : ABSENT;
    layer = offset(varyings, Role.LAYER);
    viewport = offset(varyings, Role.VIEWPORT_INDEX);
    viewportMask = offset(varyings, Role.VIEWPORT_MASK);
    cullPrimitive = offset(varyings, Role.CULL_PRIMITIVE);
  }

  private static int offset(VaryingLayout varyings, Role role) {
    int[] offsets = varyings.offsets(role);
    return offsets.length == 0 ? ABSENT : offsets[0];
  }

  /** Returns whether the mesh shader writes none of them. */
  boolean isEmpty() {
    return clipDistances.length + cullDistances.length == 0
        && pointSize == ABSENT
        && layer == ABSENT
        && viewport == ABSENT
        && viewportMask == ABSENT
        && cullPrimitive == ABSENT;
  }

  boolean hasLayer() {
    return layer != ABSENT;
  }

  int layer(int[] data, int values) {
    return layer == ABSENT ? 0 : data[values + layer];
  }

  /** Returns a bit for each viewport that a primitive names. */
  int viewportMask(int[] data, int values) {
    if (viewportMask != ABSENT) {
      return data[values + viewportMask];
    }
    int index = viewport == ABSENT ? 0 : data[values + viewport];
    return index >= 0 && index < Integer.SIZE ? 1 << index : 0;
  }

  /** Returns the side of a point's square in pixels, clamped to the range that is drawn. */
  float pointSize(int[] data, int vertex) {
    float size = pointSize == ABSENT ? 1 : Float.intBitsToFloat(data[vertex + pointSize]);
    return size > 1 ? Math.min(size, MAX_POINT_SIZE) : 1;
  }

  int clipPlanes() {
    return clipDistances.length;
  }

  /** Returns a clip distance as a finite number. One that is not a number is outside. */
  float clipDistance(int[] data, int vertex, int plane) {
    float distance = Float.intBitsToFloat(data[vertex + clipDistances[plane]]);
    return distance >= -Float.MAX_VALUE ? Math.min(distance, Float.MAX_VALUE) : -Float.MAX_VALUE;
  }

  /** Returns a bit for each clip distance of a vertex that is negative, then each cull distance. */
  int negativeDistances(int[] data, int vertex) {
    int bits = 0;
    for (int i = 0; i < clipDistances.length; i++) {
      bits |= clipDistance(data, vertex, i) < 0 ? 1 << i : 0;
    }
    for (int i = 0; i < cullDistances.length; i++) {
      boolean negative = Float.intBitsToFloat(data[vertex + cullDistances[i]]) < 0;
      bits |= negative ? 1 << (clipDistances.length + i) : 0;
    }
    return bits;
  }

  /** Returns whether any of the bits of {@link #negativeDistances} is that of a clip distance. */
  boolean anyClips(int negativeDistances) {
    return Integer.numberOfTrailingZeros(negativeDistances) < clipDistances.length;
  }

  boolean isCulled(int[] data, int values) {
    return cullPrimitive != ABSENT && data[values + cullPrimitive] != 0;
  }
}
