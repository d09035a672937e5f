package io.meshwright.processor;

import io.meshwright.compiler.diagnostic.Location;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** One run of javac, in the circumstances that comments in docs/diagnostics.md state. */
final class ExampleJavac {
  private final Path out;
  private final Path library;
  private final List<String> options = new ArrayList<>();
  private final Map<String, String> properties = new HashMap<>();
  private Processor processor = new MeshwrightProcessor();
  private String classPath = OnDisk.CLASS_PATH;
  private boolean hasOutputFolder = true;
  private boolean fileManagerThrows;
  private long stackBytes;

  ExampleJavac(Path out, Path library) {
    this.out = out;
    this.library = library;
  }

  void arrange(String comment) {
    switch (comment) {
      case "javac is given no -d" -> hasOutputFolder = false;
      case "the build tool's file manager throws an unexpected exception" ->
          fileManagerThrows = true;
      case "meshwright-runtime is not on the class path" ->
          classPath =
              OnDisk.path(entry -> !entry.matches(".*(/runtime/target/|meshwright-runtime).*"));
      case "the processor finds no javac behind its environment" ->
          processor = wrap(Processor.class, processor);
      default -> option(comment.replaceFirst("^javac ", ""));
    }
  }

  private void option(String option) {
    if (option.startsWith("-J-Xss")) {
      stackBytes = Long.parseLong(option.replaceAll("\\D", "")) << (option.endsWith("m") ? 20 : 10);
    } else if (option.startsWith("-J-D")) {
      properties.put(
          option.substring(4, option.indexOf('=')), option.substring(option.indexOf('=') + 1));
    } else {
      options.add(option);
    }
  }

  /** Returns a proxy that also hides the class of a processing environment that passes through. */
  private static <T> T wrap(Class<T> type, T real) {
    // In a list, where the processor does not look as it does in an IDE's proxy.
    List<T> hidden = List.of(real);
    return type.cast(
        Proxy.newProxyInstance(
            ExampleJavac.class.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) ->
                method.getName().equals("init")
                    ? method.invoke(
                        hidden.get(0),
                        wrap(ProcessingEnvironment.class, (ProcessingEnvironment) arguments[0]))
                    : method.invoke(hidden.get(0), arguments)));
  }

  /** Returns the messages by the sources' folders. One without a place counts for all. */
  Map<String, List<String>> compile(List<Path> sources)
      throws IOException, InterruptedException, ExecutionException {
    options.addAll(List.of("-cp", OnDisk.join(library, classPath)));
    if (hasOutputFolder) {
      options.addAll(List.of("-d", Files.createDirectories(out).toString()));
    }
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    properties.forEach(System::setProperty);
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      var task =
          javac.getTask(
              null,
              fileManagerThrows ? throwing(files) : files,
              diagnostics,
              options,
              null,
              files.getJavaFileObjectsFromPaths(sources));
      task.setProcessors(List.of(processor));
      FutureTask<Boolean> result = new FutureTask<>(task);
      new Thread(null, result, "javac", stackBytes).start();
      result.get();
    } finally {
      properties.keySet().forEach(System::clearProperty);
    }
    Map<String, List<String>> said = new HashMap<>();
    sources.forEach(source -> said.put(folder(source), new ArrayList<>()));
    for (var diagnostic : diagnostics.getDiagnostics()) {
      List<List<String>> about =
          diagnostic.getSource() == null
              ? List.copyOf(said.values())
              : List.of(said.get(folder(Path.of(diagnostic.getSource().toUri()))));
      about.forEach(messages -> messages.add(diagnostic.getMessage(Locale.ROOT)));
    }
    return said;
  }

  private static String folder(Path source) {
    return source.getParent().getFileName().toString();
  }

  private static JavaFileManager throwing(JavaFileManager files) {
    return new ForwardingJavaFileManager<>(files) {
      @Override
      public FileObject getFileForOutput(
          Location location, String packageName, String name, FileObject sibling)
          throws IOException {
        if (name.endsWith(".spv")) {
          throw new UnsupportedOperationException("out of order");
        }
        return super.getFileForOutput(location, packageName, name, sibling);
      }
    };
  }
}
