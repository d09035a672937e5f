package io.meshwright.runtime;

import io.meshwright.runtime.driver.ClearValues;
import org.jspecify.annotations.Nullable;

/** What a pass fills its target with first. It is immutable; start from {@link #DEFAULT}. */
public final class Clear {
  /** Transparent black, and depth 1. */
  public static final Clear DEFAULT = new Clear(new ClearValues(0, 0, 0, 0, 1));

  private final ClearValues values;

  private Clear(ClearValues values) {
    this.values = values;
  }

  /**
   * Returns this with another colour.
   *
   * @throws IllegalArgumentException if a value is not from 0 to 1
   */
  public Clear withColor(float red, float green, float blue, float alpha) {
    return new Clear(
        new ClearValues(
            unit("red", red),
            unit("green", green),
            unit("blue", blue),
            unit("alpha", alpha),
            values.depth()));
  }

  /**
   * Returns this with another depth.
   *
   * @throws IllegalArgumentException if it is not from 0 to 1
   */
  public Clear withDepth(float depth) {
    return new Clear(
        new ClearValues(
            values.red(), values.green(), values.blue(), values.alpha(), unit("depth", depth)));
  }

  ClearValues values() {
    return values;
  }

  private static float unit(String name, float value) {
    if (value >= 0 && value <= 1) {
      return value;
    }
    throw new IllegalArgumentException(
        "The clear value for " + name + " is " + value + "; it must be from 0 to 1.");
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
    return "Clear[color=(%s, %s, %s, %s), depth=%s]"
        .formatted(values.red(), values.green(), values.blue(), values.alpha(), values.depth());
  }
}
