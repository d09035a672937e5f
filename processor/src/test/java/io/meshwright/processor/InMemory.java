package io.meshwright.processor;

import static com.google.testing.compile.Compiler.javac;

import com.google.testing.compile.Compilation;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.annotation.processing.Processor;
import javax.tools.JavaFileObject;

/** A compilation in memory, with every lint on, whose diagnostics and SPIR-V have been checked. */
record InMemory(Compilation compilation) {
  static InMemory compile(Sources sources, String... options) {
    return compile(List.of(new MeshwrightProcessor()), sources, options);
  }

  static InMemory compile(List<Processor> processors, Sources sources, String... options) {
    List<String> all = new ArrayList<>(List.of(options));
    all.add("-Xlint:all,-path");
    Compilation compilation =
        javac().withProcessors(processors).withOptions(all).compile(sources.files());
    sources.assertMarked(compilation.diagnostics());
    InMemory build = new InMemory(compilation);
    if (compilation.status() == Compilation.Status.SUCCESS) {
      build
          .files()
          .forEach(
              (name, bytes) -> {
                if (name.endsWith(".spv")) {
                  String json =
                      new String(
                          build.files().get(name.replaceFirst("(\\.[a-z-]+)?\\.spv$", ".json")),
                          StandardCharsets.UTF_8);
                  Spirv.validate(
                      bytes,
                      json.contains("scalarBlockLayout")
                          ? new String[] {"--scalar-block-layout"}
                          : new String[0]);
                }
              });
    }
    return build;
  }

  /** Returns what was written, by names such as {@code /CLASS_OUTPUT/demo/A.class}. */
  Map<String, byte[]> files() {
    Map<String, byte[]> files = new TreeMap<>();
    for (JavaFileObject file : compilation.generatedFiles()) {
      // The list also has the files that were only looked for.
      if (file.getLastModified() != 0) {
        files.put(file.getName(), bytes(file));
      }
    }
    return files;
  }

  Optional<byte[]> output(String path) {
    return Optional.ofNullable(files().get("/CLASS_OUTPUT/" + path));
  }

  Spirv spirv(String className) {
    return new Spirv(output("META-INF/meshwright/" + className + ".spv").orElseThrow());
  }

  List<String> errors() {
    return compilation.errors().stream().map(error -> error.getMessage(Locale.ROOT)).toList();
  }

  /** Returns a loader of the classes and resources that were written. */
  ClassLoader loader() {
    return new ClassLoader(getClass().getClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] code =
            output(name.replace('.', '/') + ".class")
                .orElseThrow(() -> new ClassNotFoundException(name));
        return defineClass(name, code, 0, code.length);
      }
    };
  }

  private static byte[] bytes(JavaFileObject file) {
    try (InputStream in = file.openInputStream()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
