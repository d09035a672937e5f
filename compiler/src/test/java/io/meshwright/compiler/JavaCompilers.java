package io.meshwright.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** The compilers whose class files the lifter must take. */
enum JavaCompilers {
  JAVAC,
  JAVAC_WITHOUT_DEBUG_INFO,
  JAVAC_25,
  ECJ;

  /** Compiles all sources in a folder into that folder. */
  void compile(Path folder) throws IOException, InterruptedException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-nowarn",
                "-encoding",
                "UTF-8",
                "-d",
                folder.toString(),
                "-cp",
                System.getProperty("java.class.path"),
                this == JAVAC_WITHOUT_DEBUG_INFO ? "-g:none" : "-g"));
    try (Stream<Path> files = Files.list(folder)) {
      files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
    }
    if (this == ECJ) {
      StringWriter log = new StringWriter();
      arguments.add("-17");
      assertThat(
              BatchCompiler.compile(
                  arguments.toArray(String[]::new),
                  new PrintWriter(log),
                  new PrintWriter(log),
                  null))
          .as("%s", log)
          .isTrue();
    } else if (this == JAVAC_25) {
      runJdk25("javac", arguments);
    } else {
      ByteArrayOutputStream log = new ByteArrayOutputStream();
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(null, log, log, arguments.toArray(String[]::new)))
          .as("%s", log)
          .isZero();
    }
  }

  /** Runs the main class of a folder on a JVM that takes this compiler's output. */
  String run(Path folder, String mainClass) throws IOException, InterruptedException {
    List<String> arguments = List.of("-cp", folder.toString(), mainClass);
    return this == JAVAC_25 ? runJdk25("java", arguments) : runJava(arguments);
  }

  /** Returns what a child of this JVM prints. */
  static String runJava(List<String> arguments) throws IOException, InterruptedException {
    return run(Path.of(System.getProperty("java.home")), "java", arguments);
  }

  private static String runJdk25(String tool, List<String> arguments)
      throws IOException, InterruptedException {
    Optional<Path> home = Optional.ofNullable(System.getenv("JAVA25_HOME")).map(Path::of);
    if (home.isEmpty() && Runtime.version().feature() >= 25) {
      home = Optional.of(Path.of(System.getProperty("java.home")));
    } else if (home.isEmpty()) {
      try (Stream<Path> siblings =
          Files.list(Path.of(System.getProperty("java.home")).getParent())) {
        home =
            siblings
                .filter(
                    path ->
                        path.getFileName().toString().contains("25")
                            && Files.exists(path.resolve("bin/javac")))
                .findFirst();
      }
    }
    assumeTrue(
        home.isPresent(), "No JDK 25 beside this JDK; set JAVA25_HOME to test its class files");
    return run(home.orElseThrow(), tool, arguments);
  }

  private static String run(Path home, String tool, List<String> arguments)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of(home.resolve("bin").resolve(tool).toString()), arguments.stream())
                    .toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as("%s", output).isZero();
    return output;
  }

  /** Returns a shader compiler that reads the class files in a folder. */
  static ShaderCompiler lifterFor(Path folder) {
    return new ShaderCompiler(
        name -> {
          Path file = folder.resolve(name + ".class");
          return Files.exists(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
        });
  }
}
