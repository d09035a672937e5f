package io.meshwright.maven.build;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.processor.javac.SourceFile;
import io.meshwright.processor.javac.Suppressions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds a diagnostic in the module's sources. They are read only when there is one. */
final class Sources {
  /** The file of a class of this module, parsed if it is Java and can be found. */
  private record Origin(Path file, Optional<SourceFile> parsed) {}

  private final ProjectFiles project;
  private final Suppressions suppressions = new Suppressions();
  private final Map<String, Optional<Origin>> origins = new HashMap<>();

  Sources(ProjectFiles project, Settings settings) {
    this.project = project;
    settings.suppressed().forEach(suppressions::add);
  }

  boolean silences(Diagnostic finding, String shader) {
    load(shader);
    for (Location at = finding.location(); at != null; at = at.caller()) {
      load(at.className());
    }
    return suppressions.silences(finding, shader);
  }

  /**
   * Puts a diagnostic at the innermost of its calls that is in this module, as Maven shows javac's.
   */
  Message describe(Diagnostic finding, String owner) {
    StringBuilder text = new StringBuilder(finding.message());
    Location at = finding.location();
    Anchor anchor = finding.anchor();
    while (at != null && origin(at.className()).isEmpty()) {
      text.append("\n  in ").append(at.describe());
      anchor = new Anchor.Name(at.member());
      at = at.caller();
    }
    if (at == null) {
      at = Location.declaration(owner, "");
      anchor = Anchor.WHOLE;
    }
    for (Location caller = at.caller(); caller != null; caller = caller.caller()) {
      text.append(caller.line() > 0 ? "\n  called from " : "\n  reached from ")
          .append(caller.describe());
    }
    return new Message(!finding.problem().isWarning(), place(at, anchor) + " " + text);
  }

  private String place(Location at, Anchor anchor) {
    Origin origin = origin(at.className()).orElse(null);
    if (origin == null) {
      return at.describe() + ":";
    }
    return origin.file()
        + ":"
        + origin
            .parsed()
            .map(source -> source.caret(at, anchor))
            .map(caret -> "[" + caret.line() + "," + caret.column() + "]")
            .orElse(at.line() > 0 ? "[" + at.line() + "]" : "");
  }

  private Optional<Origin> origin(String className) {
    load(className);
    return requireNonNull(origins.get(className));
  }

  private void load(String className) {
    if (!origins.containsKey(className)) {
      Optional<Origin> origin;
      try {
        origin = find(className);
      } catch (IOException unreadable) {
        // The diagnostic still names its class and line.
        origin = Optional.empty();
      }
      origins.put(className, origin);
      origin
          .flatMap(Origin::parsed)
          .ifPresent(source -> source.noteSuppressions(className, suppressions));
    }
  }

  private Optional<Origin> find(String className) throws IOException {
    String path = Names.internal(className);
    Optional<byte[]> bytes = Folders.read(project.classes().resolve(path + ".class"));
    if (bytes.isEmpty()) {
      return Optional.empty();
    }
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    String name =
        Objects.requireNonNullElse(
            ClassIndex.header(bytes.get(), className).sourceFile,
            path.substring(folder.length()).replaceFirst("\\$.*", "") + ".java");
    Path file = locate(folder, name);
    if (file == null) {
      return Optional.of(new Origin(Path.of(folder + name), Optional.empty()));
    }
    return Optional.of(
        new Origin(
            file,
            name.endsWith(".java")
                ? SourceFile.parse(new String(Files.readAllBytes(file), project.encoding()))
                : Optional.empty()));
  }

  /** A file need not lie in its package's folder, and Kotlin's seldom do. */
  private @Nullable Path locate(String folder, String name) throws IOException {
    List<Path> elsewhere = new ArrayList<>();
    for (Path root : project.sourceRoots()) {
      if (Files.isRegularFile(root.resolve(folder + name))) {
        return root.resolve(folder + name);
      }
      Folders.list(root).keySet().stream()
          .filter(path -> ("/" + path).endsWith("/" + name))
          .forEach(path -> elsewhere.add(root.resolve(path)));
    }
    return elsewhere.size() == 1 ? elsewhere.get(0) : null;
  }
}
