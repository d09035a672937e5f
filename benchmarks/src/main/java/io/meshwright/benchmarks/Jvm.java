package io.meshwright.benchmarks;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A way to start Java.
 *
 * @param vectors whether it has the Vector API
 */
record Jvm(Path home, String version, boolean vectors) {
  private static final String VECTORS = "jdk.incubator.vector";
  private static final int OLDEST = 17;

  static Jvm current() {
    return new Jvm(
        Path.of(System.getProperty("java.home")),
        System.getProperty("java.version"),
        ModuleLayer.boot().findModule(VECTORS).isPresent());
  }

  /** Returns this JDK and the given ones or, if none is given, one of each version beside it. */
  static List<Jvm> find(List<Path> homes) {
    Map<String, Jvm> found = new LinkedHashMap<>();
    found.put(current().version, current());
    for (Path home : homes) {
      Jvm jvm =
          at(home)
              .orElseThrow(
                  () ->
                      new BenchmarkException(
                          home + " is not the folder of a JDK " + OLDEST + " or later."));
      found.putIfAbsent(jvm.version, jvm);
    }
    if (homes.isEmpty()) {
      try (Stream<Path> beside = Files.list(current().home.resolve(".."))) {
        beside
            .sorted()
            .flatMap(home -> at(home).stream())
            .forEach(jvm -> found.putIfAbsent(jvm.version, jvm));
      } catch (IOException e) {
        throw new BenchmarkException("Cannot look for other JDKs; name them with --jdks: " + e, e);
      }
    }
    return List.copyOf(found.values());
  }

  private static Optional<Jvm> at(Path home) {
    try {
      Matcher version =
          Pattern.compile("JAVA_VERSION=\"((\\d{1,3})[^\"]*)\"")
              .matcher(Files.readString(home.resolve("release")));
      return version.find() && Integer.parseInt(version.group(2)) >= OLDEST
          ? Optional.of(new Jvm(home, version.group(1), true))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  Jvm withVectors(boolean vectors) {
    return new Jvm(home, version, vectors);
  }

  String title() {
    return "JDK " + version + (vectors ? ", SIMD" : ", scalar");
  }

  /**
   * Runs {@link Alone} in a new process with a heap of that size, and returns each row's result.
   */
  List<Alone.Result> measure(Settings settings, Pace pace, List<Row> rows, String heap) {
    try {
      Path folder = Files.createTempDirectory("meshwright");
      try {
        List<String> command = new ArrayList<>();
        command.addAll(
            List.of(
                home.resolve("bin/java").toString(),
                "-Xms" + heap,
                "-Xmx" + heap,
                "-XX:+AlwaysPreTouch",
                "-Djava.awt.headless=true"));
        if (vectors) {
          command.add("--add-modules=" + VECTORS);
        }
        command.addAll(
            List.of(
                "-cp",
                System.getProperty("java.class.path"),
                Bench.class.getName(),
                "alone",
                "--results=" + folder));
        command.addAll(settings.arguments(pace));
        rows.forEach(row -> command.add("--rows=" + row));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String log = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
        if (process.onExit().join().exitValue() != 0) {
          throw new BenchmarkException(title() + " failed with a heap of " + heap + ":\n" + log);
        }
        List<Alone.Result> results = new ArrayList<>();
        for (Row row : rows) {
          results.add(Alone.Result.read(folder.resolve(row.name())));
        }
        return results;
      } finally {
        for (Row row : rows) {
          Files.deleteIfExists(folder.resolve(row.name()));
        }
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new BenchmarkException("Cannot run " + title() + ": " + e, e);
    }
  }
}
