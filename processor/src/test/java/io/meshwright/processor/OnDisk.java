package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** A project in a folder, for what only real files show: paths, jars and second builds. */
record OnDisk(Path root) {
  static final String CLASS_PATH = System.getProperty("java.class.path");

  /** Meshwright and what it needs, without the test libraries and the natives. */
  static final String MODULE_PATH =
      path(
          entry ->
              entry.matches(
                      ".*/(dsl-api|compiler|runtime)/target/[^/]*"
                          + "|.*/(meshwright-(dsl|compiler|runtime)|lwjgl|asm|gson|jspecify)[^/]*jar")
                  && !entry.contains("natives"));

  /** Returns the entries of the class path whose paths, written with slashes, pass a test. */
  static String path(Predicate<String> keep) {
    return Stream.of(CLASS_PATH.split(File.pathSeparator))
        .filter(entry -> keep.test(entry.replace('\\', '/')))
        .collect(Collectors.joining(File.pathSeparator));
  }

  static String join(Object... entries) {
    return Stream.of(entries).map(String::valueOf).collect(Collectors.joining(File.pathSeparator));
  }

  Path out() {
    return root.resolve("out");
  }

  Path resource(String name) {
    return out().resolve("META-INF/meshwright/" + name);
  }

  List<Path> write(Sources sources) throws IOException {
    List<Path> paths = new ArrayList<>();
    for (Map.Entry<String, String> source : sources.texts().entrySet()) {
      Path path = root.resolve("src").resolve(source.getKey());
      Files.createDirectories(path.getParent());
      paths.add(Files.writeString(path, source.getValue()));
    }
    return paths;
  }

  /** Compiles, checks the marks and the SPIR-V, and returns the messages. */
  List<String> compile(Sources sources, String... options) throws IOException {
    DiagnosticCollector<JavaFileObject> diagnostics = run(sources, options);
    sources.assertMarked(diagnostics.getDiagnostics());
    return diagnostics.getDiagnostics().stream().map(d -> d.getMessage(Locale.ROOT)).toList();
  }

  /** Compiles with the output on the class path, as build tools do, unless options replace it. */
  DiagnosticCollector<JavaFileObject> run(Sources sources, String... options) throws IOException {
    Files.createDirectories(out());
    List<String> all = new ArrayList<>(List.of("-Xlint:all,-path", "-d", out().toString()));
    all.addAll(List.of("-cp", join(out(), CLASS_PATH)));
    all.addAll(List.of(options));
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      JavaCompiler.CompilationTask task =
          javac.getTask(
              null,
              files,
              diagnostics,
              all,
              null,
              files.getJavaFileObjectsFromPaths(write(sources)));
      task.setProcessors(List.of(new MeshwrightProcessor()));
      boolean success = task.call();
      assertThat(success)
          .isEqualTo(
              diagnostics.getDiagnostics().stream()
                  .noneMatch(d -> d.getKind() == Diagnostic.Kind.ERROR));
    }
    validate();
    return diagnostics;
  }

  void validate() throws IOException {
    for (Path file : outputs()) {
      if (file.toString().endsWith(".spv")) {
        Path json = Path.of(file.toString().replaceFirst("spv$", "json"));
        boolean scalar = Files.exists(json) && Files.readString(json).contains("scalarBlockLayout");
        Spirv.validate(
            Files.readAllBytes(file),
            scalar ? new String[] {"--scalar-block-layout"} : new String[0]);
      }
    }
  }

  List<Path> outputs() throws IOException {
    try (Stream<Path> files = Files.walk(out())) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  Path jar() throws IOException {
    Path jar = root.resolve("library.jar");
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      for (Path file : outputs()) {
        Path entry = zip.getPath("/", out().relativize(file).toString());
        Files.createDirectories(entry.getParent());
        Files.copy(file, entry);
      }
    }
    return jar;
  }
}
