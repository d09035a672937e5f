package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds the examples of docs/diagnostics.md, each in a package of its own, and brings about what
 * their comments say. Those that need the same javac share one run of it.
 */
final class ExampleProject {
  private static final String IMPORTS =
      "import io.meshwright.dsl.*; import io.meshwright.dsl.math.*; import java.util.concurrent.atomic.*; ";

  private record Example(String name, String code, List<String> comments, boolean failsInRounds) {}

  private record Run(List<String> comments, boolean failsInRounds) {}

  private final Path root;
  private final Path library;
  private final List<Example> examples = new ArrayList<>();
  private final Map<String, List<String>> said = new HashMap<>();

  ExampleProject(Path root) {
    this.root = root;
    library = root.resolve("library");
  }

  void add(String name, String code, boolean failsInRounds) {
    examples.add(
        new Example(
            name,
            code,
            code.lines()
                .filter(line -> line.startsWith("// "))
                .map(line -> line.substring(3))
                .toList(),
            failsInRounds));
  }

  List<String> said(String name) {
    return said.get(name);
  }

  void build() throws Exception {
    buildLibrary();
    Map<Run, List<Path>> runs = new LinkedHashMap<>();
    for (Example example : examples) {
      List<Path> files =
          new ArrayList<>(
              List.of(write("src/" + example.name() + "/Source.java", source(example))));
      List<String> ofJavac = new ArrayList<>();
      for (String comment : example.comments()) {
        if (!arrange(comment, example.name(), files)) {
          ofJavac.add(comment);
        }
      }
      runs.computeIfAbsent(new Run(ofJavac, example.failsInRounds()), key -> new ArrayList<>())
          .addAll(files);
    }
    for (var run : runs.entrySet()) {
      ExampleJavac javac = new ExampleJavac(root.resolve("out"), library);
      run.getKey().comments().forEach(javac::arrange);
      said.putAll(javac.compile(run.getValue()));
    }
  }

  /** Each example that names a class of the dependency gets its own, which it may damage. */
  private void buildLibrary() throws Exception {
    List<Path> files = new ArrayList<>();
    for (Example example : examples) {
      String name = example.name();
      Map<String, String> classes =
          example.code().contains("Noise")
              ? Map.of(
                  "Noise",
                  "class Noise { static int hash(int x) { return Bits.mix(x); } }",
                  "Bits",
                  "class Bits { static int mix(int x) { return x * 31; } }")
              : example.code().matches("(?s).*(Dot|Paint)\\.class.*")
                  ? Map.of(
                      "Dot",
                      "@MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1) record Dot() { record P(@Position Vec4 p) {} void main(Points<P> out) {} }",
                      "Paint",
                      "@FragmentShader record Paint() { Vec4 main() { return Vec4.ONE; } }")
                  : Map.of();
      for (var type : classes.entrySet()) {
        files.add(
            write(
                "library-src/" + name + "/" + type.getKey() + ".java",
                "package " + name + "; " + IMPORTS + type.getValue()));
      }
    }
    assertThat(new ExampleJavac(library, library).compile(files).values()).allMatch(List::isEmpty);
  }

  /** Returns false if the comment is not about files. */
  private boolean arrange(String comment, String name, List<Path> sources) throws IOException {
    Path bits = library.resolve(name + "/Bits.class");
    Path reflection = library.resolve("META-INF/meshwright/" + name + ".Paint.json");
    switch (comment) {
      case "a class that Noise calls is not on the class path" -> Files.delete(bits);
      case "a class that Noise calls is damaged" -> Files.writeString(bits, "damaged");
      case "a method that Noise calls has been removed" ->
          Files.writeString(
              bits,
              Files.readString(bits, StandardCharsets.ISO_8859_1).replace("mix", "max"),
              StandardCharsets.ISO_8859_1);
      case "Paint was compiled without the processor" -> Files.delete(reflection);
      case "Paint was compiled by a newer Meshwright" ->
          Files.writeString(reflection, "{\"formatVersion\": 99}");
      case "a folder has the name of an output file" ->
          write("out/META-INF/meshwright/" + name + ".A.json/file", "");
      case "an old ScenePipeline.java is among the sources" ->
          sources.add(
              write(
                  "out/" + name + "/ScenePipeline.java",
                  "// Generated by Meshwright. Do not edit.\npackage "
                      + name
                      + "; class ScenePipeline {}"));
      case "Paint was a mesh shader when the processor last saw it" ->
          Files.writeString(
              reflection,
              Files.readString(reflection.resolveSibling(name + ".Dot.json"))
                  .replace("Dot\"", "Paint\""));
      default -> {
        return false;
      }
    }
    return true;
  }

  private static String source(Example example) {
    String header = "package " + example.name() + "; " + IMPORTS;
    String code = example.code();
    return header
        + "record V(@Position Vec4 position) {} "
        + (code.contains("Shader") || code.contains("@Pipeline")
            ? code
            : "@TaskShader(workgroup = 32) record A(IntStorage data) { void main(TaskInvocation task) {\n"
                + code
                + "task.emitMeshTasks(1, 1, 1); } }");
  }

  private Path write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
