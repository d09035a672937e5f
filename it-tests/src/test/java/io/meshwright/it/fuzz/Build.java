package io.meshwright.it.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meshwright.processor.MeshwrightProcessor;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Programs that went through one run of javac with the processor. */
final class Build implements AutoCloseable {
  private final URLClassLoader loader;
  private final Map<String, String> refusals = new HashMap<>();

  /** Builds in {@code folder}, which keeps the sources and the GLSL. */
  Build(Path folder, List<Program> programs, List<Path> libraries) throws IOException {
    List<Path> files = new ArrayList<>(libraries);
    try (InputStream parts = Build.class.getResourceAsStream("/fuzz/Parts.java")) {
      files.add(Files.write(folder.resolve("Parts.java"), parts.readAllBytes()));
    }
    for (Program program : programs) {
      files.add(Files.writeString(folder.resolve(program.name() + ".java"), program.source()));
    }
    for (Diagnostic<? extends JavaFileObject> error : compile(folder, files)) {
      String message = error.getMessage(Locale.ROOT);
      if (!message.startsWith("[MW")) {
        throw new IllegalStateException("This is not Java: " + error);
      }
      // An error inside a library is at the library's file, and names the shader in its call chain.
      String text = error.toString();
      Program refused =
          programs.stream()
              .filter(program -> text.contains(program.name() + ".java"))
              .findFirst()
              .orElseThrow(() -> new IllegalStateException("No program caused " + text));
      refusals.put(refused.name(), message + "\nat line " + error.getLineNumber());
    }
    loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, Build.class.getClassLoader());
  }

  private static List<Diagnostic<? extends JavaFileObject>> compile(Path folder, List<Path> files)
      throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> log = new DiagnosticCollector<>();
    List<String> options =
        List.of(
            "-d",
            folder.toString(),
            "-cp",
            System.getProperty("java.class.path"),
            "-Xmaxerrs",
            "10000",
            "-Ameshwright.keepGlsl");
    try (StandardJavaFileManager manager = javac.getStandardFileManager(log, Locale.ROOT, UTF_8)) {
      JavaCompiler.CompilationTask task =
          javac.getTask(
              null, manager, log, options, null, manager.getJavaFileObjectsFromPaths(files));
      task.setProcessors(List.of(new MeshwrightProcessor()));
      task.call();
    }
    return log.getDiagnostics().stream()
        .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
        .toList();
  }

  /** Returns the compiler's error for a program, which starts with its id. */
  Optional<String> refusal(Program program) {
    return Optional.ofNullable(refusals.get(program.name()));
  }

  Class<?> load(String name) throws ClassNotFoundException {
    return loader.loadClass(name);
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
