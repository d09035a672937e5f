package io.meshwright.runtime.driver;

/**
 * What a pass starts from. The colour is linear and finite, and is clamped for a format that holds
 * only 0 to 1; the depth is from 0 to 1.
 *
 * @param keepColor whether the colours stay as the last pass left them, as for {@code keepDepth}
 */
public record ClearValues(
    float red,
    float green,
    float blue,
    float alpha,
    float depth,
    boolean keepColor,
    boolean keepDepth) {
  /** Clears everything. */
  public ClearValues(float red, float green, float blue, float alpha, float depth) {
    this(red, green, blue, alpha, depth, false, false);
  }
}
