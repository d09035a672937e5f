package io.meshwright.dsl;

import org.jspecify.annotations.Nullable;

/**
 * Printing from a shader. The reference back end prints to standard output, an invocation at a
 * time. The compiler drops these calls, so elsewhere they print nothing and cost nothing.
 */
public final class Debug {
  private Debug() {}

  /** Prints a value and a line end. Strings may be joined with {@code +} for it. */
  public static void println(@Nullable Object value) {
    System.out.println(value);
  }

  /** Prints as {@link java.io.PrintStream#printf} does. */
  @SuppressWarnings("AnnotateFormatMethod") // this module depends on no checker's annotations
  public static void printf(String format, @Nullable Object... arguments) {
    System.out.printf(format, arguments);
  }
}
