package io.meshwright.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/**
 * Each time is that of whole processes, as a user waits for them. The shaders differ in one
 * constant.
 */
@Command(
    name = "build",
    description = "javac with the processor, against javac alone and glslangValidator.")
final class BuildBenchmark implements Benchmark {
  private static final int ROUNDS = 3;
  private static final int SOME = 50;
  private static final int MANY = 500;

  @Override
  public void run(Settings settings, PrintWriter out) {
    try {
      Path folder = Files.createTempDirectory("meshwright");
      try {
        measure(folder, out);
      } finally {
        delete(folder);
      }
    } catch (IOException e) {
      throw new BenchmarkException("Cannot build in a temporary folder: " + e, e);
    }
  }

  private static void measure(Path folder, PrintWriter out) throws IOException {
    String java = new String(Twin.read("io/meshwright/benchmarks/twins/Expand.java.txt"), UTF_8);
    String glsl = new String(Twin.read("io/meshwright/benchmarks/twins/expand.mesh"), UTF_8);
    for (int i = 0; i < MANY; i++) {
      Files.writeString(
          folder.resolve("Expand" + i + ".java"),
          java.replace("Expand", "Expand" + i).replace("offset), 1)", "offset), " + (i + 1) + ")"));
      Files.writeString(
          folder.resolve(i + ".mesh"), glsl.replace("offset, 1)", "offset, " + (i + 1) + ")"));
    }
    double[][] times = new double[5][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      times[0][round] = javac(folder, 1, true);
      times[1][round] = javac(folder, 1, false);
      times[2][round] = javac(folder, SOME, true);
      times[3][round] = times[2][round] - javac(folder, SOME, false);
      times[4][round] =
          IntStream.range(0, SOME)
              .mapToDouble(
                  i ->
                      time(
                          folder,
                          List.of(
                              "glslangValidator",
                              "--target-env",
                              "vulkan1.2",
                              "-o",
                              i + ".spv",
                              i + ".mesh")))
              .sum();
    }
    Table table =
        new Table(
            out,
            "Building meshlet shaders, with all their default variants:",
            "What",
            "ms",
            "Against",
            "ms",
            "Time ratio");
    row(table, "One shader", times[0], "javac with no processor", times[1]);
    row(
        table,
        "What the processor adds to 50",
        times[3],
        "glslangValidator, once a file",
        times[4]);
    row(table, "500 shaders", new double[] {javac(folder, MANY, true)}, "50 shaders", times[2]);
  }

  private static void row(Table table, String what, double[] ours, String peer, double[] theirs) {
    Timings our = new Timings(ours);
    Timings their = new Timings(theirs);
    table.row(
        what, our.toString(), peer, their.toString(), Table.ratio(our.median() / their.median()));
  }

  private static double javac(Path folder, int shaders, boolean process) throws IOException {
    Path classes = Files.createTempDirectory(folder, "classes");
    String path = System.getProperty("java.class.path");
    List<String> command =
        new ArrayList<>(
            List.of(
                Jvm.current().home().resolve("bin/javac").toString(),
                "-d",
                classes.toString(),
                "-cp",
                path));
    command.addAll(process ? List.of("--processor-path", path) : List.of("-proc:none"));
    IntStream.range(0, shaders).forEach(i -> command.add("Expand" + i + ".java"));
    double milliseconds = time(folder, command);
    if (process
        && !Files.exists(classes.resolve("META-INF/meshwright/Expand" + (shaders - 1) + ".spv"))) {
      throw new BenchmarkException("javac wrote no SPIR-V. The class path lacks the processor.");
    }
    return milliseconds;
  }

  private static double time(Path folder, List<String> command) {
    return Timings.of(
        () -> {
          try {
            Process process =
                new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String log =
                new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
            if (process.onExit().join().exitValue() != 0) {
              throw new BenchmarkException(command.get(0) + " failed:\n" + log);
            }
          } catch (IOException e) {
            throw new BenchmarkException("Cannot run " + command.get(0) + ": " + e.getMessage(), e);
          }
        });
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
