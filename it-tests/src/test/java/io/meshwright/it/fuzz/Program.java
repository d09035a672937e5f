package io.meshwright.it.fuzz;

/**
 * A mesh shader whose components are the storages {@code in}, {@code out} and {@code totals}, with
 * what to run it on.
 *
 * @param name the shader's class, in the unnamed package
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Program(String name, String source, int groups, int[] inputs, int outputs) {
  static final int TOTALS = 6;

  static final String IMPORTS =
      """
      import io.meshwright.dsl.*;
      import java.util.function.*;

      """;
}
