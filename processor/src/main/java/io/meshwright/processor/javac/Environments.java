package io.meshwright.processor.javac;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import javax.annotation.processing.ProcessingEnvironment;
import org.jspecify.annotations.Nullable;

/** Looks through what IDEs and build tools put around javac's processing environment. */
final class Environments {
  /** Each tool adds one layer. The bound is for wrappers that refer to each other. */
  private static final int MAX_LAYERS = 8;

  private Environments() {}

  /**
   * Returns the innermost environment. IntelliJ's is a proxy whose handler has the real one in a
   * field, and Gradle's has such a field itself. No field's name is relied on.
   */
  static ProcessingEnvironment unwrap(ProcessingEnvironment environment) {
    ProcessingEnvironment innermost = environment;
    for (int layer = 0; layer < MAX_LAYERS; layer++) {
      ProcessingEnvironment inner =
          heldBy(
              Proxy.isProxyClass(innermost.getClass())
                  ? Proxy.getInvocationHandler(innermost)
                  : innermost);
      if (inner == null) {
        break;
      }
      innermost = inner;
    }
    return innermost;
  }

  private static @Nullable ProcessingEnvironment heldBy(Object wrapper) {
    for (Class<?> type = wrapper.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().startsWith("com.sun.tools.javac.")) {
        return null;
      }
      for (Field field : type.getDeclaredFields()) {
        try {
          if (!Modifier.isStatic(field.getModifiers())
              && field.trySetAccessible()
              && field.get(wrapper) instanceof ProcessingEnvironment inner) {
            return inner;
          }
        } catch (IllegalAccessException closed) {
          return null;
        }
      }
    }
    return null;
  }
}
