package io.meshwright.compiler.declaration;

import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Storage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The types of shader component that are bound rather than copied. */
enum Resource {
  RECORDS(Storage.class),
  INTS(IntStorage.class),
  FLOATS(FloatStorage.class);

  private final String className;

  Resource(Class<?> type) {
    className = Type.getInternalName(type);
  }

  static @Nullable Resource of(String className) {
    return Arrays.stream(values())
        .filter(kind -> kind.className.equals(className))
        .findFirst()
        .orElse(null);
  }
}
