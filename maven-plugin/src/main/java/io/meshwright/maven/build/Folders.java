package io.meshwright.maven.build;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;

/** Lists and replaces files that other programs may be using. */
public final class Folders {
  /** Where the outputs of shaders lie in a class output folder. */
  public static final String OUTPUTS = "META-INF/meshwright/";

  private Folders() {}

  /** Returns the files under a folder, by their paths from it with slashes. It need not exist. */
  public static SortedMap<String, BasicFileAttributes> list(Path folder) throws IOException {
    SortedMap<String, BasicFileAttributes> files = new TreeMap<>();
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile()) {
              files.put(
                  folder.relativize(file).toString().replace(File.separatorChar, '/'), attributes);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure)
              throws IOException {
            if (failure instanceof NoSuchFileException
                || failure instanceof FileSystemLoopException) {
              return FileVisitResult.CONTINUE;
            }
            throw failure;
          }
        });
    return files;
  }

  /** Returns the contents of a file, if it is there. */
  public static Optional<byte[]> read(Path file) throws IOException {
    return Files.isRegularFile(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
  }

  /**
   * Gives a file new contents in one step, and returns whether they differ from the old.
   *
   * @param scratch a folder for the unfinished file, which must not be packaged if it is left over
   */
  public static boolean replace(Path file, byte[] contents, Path scratch) throws IOException {
    if (read(file).filter(old -> Arrays.equals(old, contents)).isPresent()) {
      return false;
    }
    Files.createDirectories(file.getParent());
    try {
      moveInto(file, contents, Files.createDirectories(scratch));
    } catch (AtomicMoveNotSupportedException otherFileSystem) {
      moveInto(file, contents, requireNonNull(file.getParent()));
    }
    return true;
  }

  private static void moveInto(Path file, byte[] contents, Path folder) throws IOException {
    // createTempFile would make it readable by its owner alone.
    Path unfinished = folder.resolve(UUID.randomUUID() + ".tmp");
    try {
      Files.move(Files.write(unfinished, contents), file, ATOMIC_MOVE, REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(unfinished);
    }
  }
}
