package io.meshwright.maven.watch;

import io.meshwright.maven.build.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Notices changes to a module's sources and to the classes that it depends on. */
public final class Edits {
  /** Editors' swap and backup files are none of these. */
  private static final Pattern SOURCE =
      Pattern.compile("(.*/)?[^./][^/]*\\.(java|kt|scala|groovy)");

  /** A dependency that is a jar lists itself, with the empty path. */
  private static final Pattern COMPILED = Pattern.compile("(.*\\.class)?");

  private record Stamp(FileTime time, long size) {}

  private final List<Path> sourceRoots;
  private final List<Path> dependencies;
  private Map<Path, Stamp> reported;
  private Map<Path, Stamp> seen;

  /** Takes the files as they are now to be unchanged. */
  public Edits(List<Path> sourceRoots, List<Path> dependencies) throws IOException {
    this.sourceRoots = sourceRoots;
    this.dependencies = dependencies;
    reported = look();
    seen = reported;
  }

  /** Returns true once for a change, when it has stood still since the call before. */
  public boolean poll() throws IOException {
    Map<Path, Stamp> before = seen;
    seen = look();
    if (!seen.equals(before) || seen.equals(reported)) {
      return false;
    }
    reported = seen;
    return true;
  }

  private Map<Path, Stamp> look() throws IOException {
    Map<Path, Stamp> stamps = new HashMap<>();
    add(stamps, sourceRoots, SOURCE);
    add(stamps, dependencies, COMPILED);
    return stamps;
  }

  private static void add(Map<Path, Stamp> stamps, List<Path> roots, Pattern wanted)
      throws IOException {
    for (Path root : roots) {
      Folders.list(root)
          .forEach(
              (path, file) -> {
                if (wanted.matcher(path).matches()) {
                  stamps.put(root.resolve(path), new Stamp(file.lastModifiedTime(), file.size()));
                }
              });
    }
  }
}
