package io.meshwright.maven.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.diagnostic.WatchErrors;
import io.meshwright.maven.build.Folders;
import io.meshwright.maven.build.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Carries a good build from its staging folder into the class output. */
public final class Publisher {
  private final ProjectFiles project;
  private final Path staged;
  private final Path scratch;

  /**
   * Prepares to publish.
   *
   * @param staged the class output of the staging build, in that build's own folder
   * @param scratch a folder for unfinished files
   */
  public Publisher(ProjectFiles project, Path staged, Path scratch) {
    this.project = project;
    this.staged = staged;
    this.scratch = scratch;
  }

  /** Empties the staging build's folder, but for the shaders' outputs, which may be up to date. */
  public void clearStaging() throws IOException {
    Path build = requireNonNull(staged.getParent());
    for (String path : Folders.list(build).keySet()) {
      if (!build.resolve(path).startsWith(staged.resolve(Folders.OUTPUTS))) {
        Files.delete(build.resolve(path));
      }
    }
    Files.createDirectories(staged);
  }

  /** Replaces the files that differ, deletes those that are gone, and returns how many in all. */
  public int publish() throws IOException {
    Set<String> built = Folders.list(staged).keySet();
    int changed = 0;
    for (String path : inOrder(built)) {
      if (Folders.replace(
          project.classes().resolve(path), Files.readAllBytes(staged.resolve(path)), scratch)) {
        changed++;
      }
    }
    for (String path : Folders.list(project.classes()).keySet()) {
      if ((path.endsWith(".class") || path.startsWith(Folders.OUTPUTS))
          && !built.contains(path)
          && !path.equals(WatchErrors.RESOURCE)
          && !project.isResource(path)) {
        Files.deleteIfExists(project.classes().resolve(path));
        changed++;
      }
    }
    Files.deleteIfExists(project.classes().resolve(WatchErrors.RESOURCE));
    return changed;
  }

  /** Classes come first and SPIR-V last, so a program that sees a new output finds all it needs. */
  static List<String> inOrder(Collection<String> paths) {
    return paths.stream()
        .sorted(
            Comparator.comparing((String path) -> path.startsWith(Folders.OUTPUTS))
                .thenComparing(path -> path.endsWith(".spv")))
        .toList();
  }

  /** Leaves the output as it is, and says why in it. */
  public void refuse(String errors) throws IOException {
    Folders.replace(
        project.classes().resolve(WatchErrors.RESOURCE),
        (errors.strip() + "\n").getBytes(UTF_8),
        scratch);
  }
}
