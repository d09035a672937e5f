package io.meshwright.runtime;

/**
 * What is added to the depth of a triangle.
 *
 * @param constant in steps of the least difference that the depth holds there
 * @param slope times the most that the triangle's depth changes from one pixel to the next
 */
public record DepthBias(float constant, float slope) {
  /** Nothing. */
  public static final DepthBias NONE = new DepthBias(0, 0);

  /** Refuses a value that is not finite. */
  public DepthBias {
    if (!Float.isFinite(constant) || !Float.isFinite(slope)) {
      throw new IllegalArgumentException(
          "A depth bias must be finite, not " + constant + " with a slope of " + slope + ".");
    }
  }
}
