package io.meshwright.examples.model;

import java.util.Locale;

/** How large a model may be. Each check throws {@link IllegalArgumentException}. */
final class Limits {
  static final long BYTES = 1 << 30;
  static final int TRIANGLES = 10_000_000;
  static final int VERTICES = 3 * TRIANGLES;

  /** Splitting a concave face takes time that grows with the square of its corners. */
  static final int CORNERS = 10_000;

  private Limits() {}

  /** Refuses a count past its limit, in words such as "it has" 12 "vertices". */
  static void check(String subject, long count, String things, long limit) {
    if (count > limit) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s %,d %s, and the limit is %,d; simplify or split the model.",
              subject,
              count,
              things,
              limit));
    }
  }
}
