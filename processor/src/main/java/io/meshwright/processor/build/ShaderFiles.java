package io.meshwright.processor.build;

import java.io.IOException;
import java.util.Optional;

/**
 * The resources that lie beside classes. Each method takes the binary name of the class that the
 * resource belongs to, and the resource's path from the root of the class path.
 */
public interface ShaderFiles {
  /** Returns a resource of a class that was compiled earlier, here or in a dependency. */
  Optional<byte[]> read(String className, String resource) throws IOException;

  /** Writes a resource of a class of this build, at most once. */
  void write(String className, String resource, byte[] contents) throws IOException;

  /** Removes a resource of a class of this build, if it is there. */
  void delete(String className, String resource) throws IOException;
}
