package io.meshwright.runtime;

import java.util.Locale;

/** Refuses sizes and counts that a device does not allow. */
final class Bounds {
  private Bounds() {}

  /**
   * Throws {@link IllegalArgumentException} unless {@code value} is from 1 to {@code limit}.
   *
   * @param what follows "The"
   * @param source the name of the limit in Vulkan, or of its rule
   */
  static void check(String what, int value, int limit, String source) {
    check(what, value, 1, limit, source);
  }

  /** Does the same for a value from {@code least} on. */
  static void check(String what, int value, int least, int limit, String source) {
    if (value < least || value > limit) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The %s is %,d; this device allows %d to %,d. (%s)",
              what,
              value,
              least,
              limit,
              source));
    }
  }
}
