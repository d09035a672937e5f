package io.meshwright.runtime;

import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.driver.ClearValues;
import org.jspecify.annotations.Nullable;

/**
 * What a pass fills its target with first, and what it keeps from the pass before. It is immutable;
 * start from {@link #DEFAULT} or {@link #NONE}.
 */
public final class Clear {
  /** Transparent black, and depth 1. */
  public static final Clear DEFAULT = new Clear(new ClearValues(0, 0, 0, 0, 1));

  /** Keeps the colours and the depth. */
  public static final Clear NONE = DEFAULT.keepingColor().keepingDepth();

  private final ClearValues values;

  private Clear(ClearValues values) {
    this.values = values;
  }

  /**
   * Returns this with every colour attachment cleared to a colour. The colour is linear, and an
   * attachment that holds only 0 to 1 clamps it.
   *
   * @throws IllegalArgumentException if a value is not finite
   */
  public Clear withColor(float red, float green, float blue, float alpha) {
    return color(
        finite("red", red),
        finite("green", green),
        finite("blue", blue),
        finite("alpha", alpha),
        false);
  }

  /** Does what {@link #withColor(float, float, float, float)} does, with x as red. */
  public Clear withColor(Vec4 color) {
    return withColor(color.x(), color.y(), color.z(), color.w());
  }

  /**
   * Returns this with the depth cleared to a value.
   *
   * @throws IllegalArgumentException if it is not from 0 to 1
   */
  public Clear withDepth(float depth) {
    if (depth >= 0 && depth <= 1) {
      return depth(depth, false);
    }
    throw new IllegalArgumentException(
        "The clear value for depth is " + depth + "; it must be from 0 to 1.");
  }

  /** Returns this with the colours left as they are. */
  public Clear keepingColor() {
    return color(0, 0, 0, 0, true);
  }

  /** Returns this with the depth left as it is. */
  public Clear keepingDepth() {
    return depth(1, true);
  }

  private Clear color(float red, float green, float blue, float alpha, boolean keep) {
    return new Clear(
        new ClearValues(red, green, blue, alpha, values.depth(), keep, values.keepDepth()));
  }

  private Clear depth(float depth, boolean keep) {
    return new Clear(
        new ClearValues(
            values.red(),
            values.green(),
            values.blue(),
            values.alpha(),
            depth,
            values.keepColor(),
            keep));
  }

  ClearValues values() {
    return values;
  }

  private static float finite(String name, float value) {
    if (Float.isFinite(value)) {
      return value;
    }
    throw new IllegalArgumentException(
        "The clear value for " + name + " is " + value + "; it must be finite.");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Clear clear && values.equals(clear.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    String color =
        "(%s, %s, %s, %s)".formatted(values.red(), values.green(), values.blue(), values.alpha());
    return "Clear[color=%s, depth=%s]"
        .formatted(
            values.keepColor() ? "kept" : color, values.keepDepth() ? "kept" : values.depth());
  }
}
