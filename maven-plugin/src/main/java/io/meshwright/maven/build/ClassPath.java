package io.meshwright.maven.build;

import io.meshwright.compiler.classfile.Names;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A module's output folder and its dependencies, in that order. Jars stay open until it closes. */
final class ClassPath implements Closeable {
  private final List<Path> entries = new ArrayList<>();
  private final Runtime.Version release;
  private final Map<Path, JarFile> jars = new HashMap<>();

  ClassPath(ProjectFiles project) {
    entries.add(project.classes());
    entries.addAll(project.dependencies());
    release = Runtime.Version.parse(Integer.toString(project.release()));
  }

  Optional<byte[]> readClass(String internalName) throws IOException {
    for (Path entry : entries) {
      Optional<byte[]> found = read(entry, internalName + ".class");
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** Reads from the entry that has the class, so that a leftover never shadows a dependency. */
  Optional<byte[]> readBeside(String className, String resource) throws IOException {
    for (Path entry : entries) {
      if (read(entry, Names.internal(className) + ".class").isPresent()) {
        return read(entry, resource);
      }
    }
    return Optional.empty();
  }

  private Optional<byte[]> read(Path entry, String path) throws IOException {
    if (!Files.isRegularFile(entry)) {
      return Folders.read(entry.resolve(path));
    }
    JarFile jar = jars.get(entry);
    if (jar == null) {
      try {
        jar = new JarFile(entry.toFile(), false, ZipFile.OPEN_READ, release);
      } catch (ZipException e) {
        throw new IOException(entry + " is not a jar: " + e.getMessage(), e);
      }
      jars.put(entry, jar);
    }
    JarEntry found = jar.getJarEntry(path);
    if (found == null) {
      return Optional.empty();
    }
    try (InputStream in = jar.getInputStream(found)) {
      return Optional.of(in.readAllBytes());
    }
  }

  @Override
  public void close() throws IOException {
    for (JarFile jar : jars.values()) {
      jar.close();
    }
  }
}
