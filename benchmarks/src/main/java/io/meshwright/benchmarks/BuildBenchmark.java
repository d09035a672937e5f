package io.meshwright.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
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

  @Override
  public void run(Settings settings, PrintWriter out) {
    try {
      Path folder = Files.createTempDirectory("meshwright");
      try {
        measure(folder, settings.shaders(), settings.pace(8).time(), out);
      } finally {
        delete(folder);
      }
    } catch (IOException e) {
      throw new BenchmarkException("Cannot build in a temporary folder: " + e, e);
    }
  }

  private static void measure(Path folder, int some, Duration time, PrintWriter out)
      throws IOException {
    int many = 10 * some;
    String java = new String(Twin.read("io/meshwright/benchmarks/twins/Expand.java.txt"), UTF_8);
    String glsl = new String(Twin.read("io/meshwright/benchmarks/twins/expand.mesh"), UTF_8);
    for (int i = 0; i < many; i++) {
      Files.writeString(
          folder.resolve("Expand" + i + ".java"),
          java.replace("Expand", "Expand" + i).replace("offset), 1)", "offset), " + (i + 1) + ")"));
      Files.writeString(
          folder.resolve(i + ".mesh"), glsl.replace("offset, 1)", "offset, " + (i + 1) + ")"));
    }
    List<double[]> rounds = new ArrayList<>();
    long start = System.nanoTime();
    do {
      double built = javac(folder, some, true);
      rounds.add(
          new double[] {
            javac(folder, 1, true),
            javac(folder, 1, false),
            built,
            built - javac(folder, some, false),
            IntStream.range(0, some)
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
                .sum()
          });
    } while (System.nanoTime() - start < time.toNanos());
    IntFunction<double[]> column = i -> rounds.stream().mapToDouble(round -> round[i]).toArray();
    Table table =
        new Table(
            out,
            "Building meshlet shaders, with all their default variants:",
            "What",
            "ms",
            "Against",
            "ms",
            "Time ratio");
    row(table, "One shader", column.apply(0), "javac with no processor", column.apply(1));
    row(
        table,
        "What the processor adds to " + some,
        column.apply(3),
        "glslangValidator, once a file",
        column.apply(4));
    row(
        table,
        many + " shaders",
        new double[] {javac(folder, many, true)},
        some + " shaders",
        column.apply(2));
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
