package io.meshwright.compiler;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Where the compiler gets class files. It reads them and never loads them. */
@FunctionalInterface
public interface ClassSource {
  /**
   * Returns the class file with this internal name ({@code com/example/Outer$Inner}), if there is
   * one. Classes of the JDK are never asked for.
   */
  Optional<byte[]> read(String internalName) throws IOException;

  /** Returns the class files that {@code loader} would load. */
  static ClassSource of(ClassLoader loader) {
    return name -> {
      try (InputStream in = loader.getResourceAsStream(name + ".class")) {
        return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
      }
    };
  }
}
