package io.meshwright.runtime.reload;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the resources of one shader, and remembers how those in folders were when it read them. It
 * goes to a folder before it asks the class loader, which may remember that a resource was missing.
 */
final class WatchedFiles {
  /** What changes when a file is written or replaced. A missing file has a size of -1. */
  record Stamp(long size, FileTime modified, @Nullable Object identity) {
    static final Stamp MISSING = new Stamp(-1, FileTime.fromMillis(0), null);

    static Stamp of(Path file) {
      try {
        BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
        return new Stamp(found.size(), found.lastModifiedTime(), found.fileKey());
      } catch (IOException e) {
        return MISSING;
      }
    }
  }

  private final ClassLoader loader;
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Map<String, Path> places = new HashMap<>();
  private final Map<Path, Stamp> stamps = new HashMap<>();

  WatchedFiles(ClassLoader loader) {
    this.loader = loader;
  }

  /** Returns the class output folders that have given a file. */
  Set<Path> folders() {
    return folders;
  }

  /** Returns each file that was asked for, as it was then. */
  Map<Path, Stamp> stamps() {
    return stamps;
  }

  /** Takes every file to have been read as it is now. */
  void catchUp() {
    stamps.replaceAll((file, stamp) -> Stamp.of(file));
  }

  Optional<byte[]> read(String resource) throws IOException {
    Path known = places.get(resource);
    if (known != null) {
      return read(known);
    }
    URL url = loader.getResource(resource);
    if (url == null) {
      // It may yet be written, into any of the folders.
      for (Path folder : folders) {
        Optional<byte[]> found = read(folder.resolve(resource));
        if (found.isPresent()) {
          return found;
        }
      }
      return Optional.empty();
    }
    Path file = fileOf(url);
    if (file == null || !file.endsWith(resource)) {
      try (InputStream in = loader.getResourceAsStream(resource)) {
        return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
      }
    }
    places.put(resource, file);
    folders.add(file.resolve("../".repeat(Path.of(resource).getNameCount())).normalize());
    return read(file);
  }

  private Optional<byte[]> read(Path file) throws IOException {
    // Stamped first, so that a write during the read counts as a change.
    stamps.put(file, Stamp.of(file));
    try {
      return Optional.of(Files.readAllBytes(file));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  private static @Nullable Path fileOf(URL url) {
    try {
      return url.getProtocol().equals("file") ? Path.of(url.toURI()) : null;
    } catch (URISyntaxException | IllegalArgumentException e) {
      return null;
    }
  }
}
