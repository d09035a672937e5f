package io.meshwright.compiler.diagnostic;

import java.util.Locale;

/** A kind of error or warning. Its number never changes meaning. */
public interface Problem {
  /** Returns the digits of the id: 203 for {@code MW0203}. */
  int number();

  /** Returns the message, as a {@link java.util.Formatter} pattern. */
  String template();

  /** Returns the id that users see. */
  default String id() {
    return String.format(Locale.ROOT, "MW%04d", number());
  }

  /** Returns the message with its id in front. */
  default String format(Object... arguments) {
    return "[" + id() + "] " + String.format(Locale.ROOT, template(), arguments);
  }

  /** Returns whether the build goes on. */
  default boolean isWarning() {
    return false;
  }

  /** Returns whether {@code @SuppressWarnings} with its id silences it. */
  default boolean isSuppressible() {
    return false;
  }
}
