package io.meshwright.it.fuzz;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Compares back ends with the JVM on the programs of a range of seeds, and keeps count. */
public final class Fuzzer {
  /** Programs in one run of javac. */
  private static final int BATCH = 100;

  /**
   * The documented limits that a random program may meet: a mutable object that depends on the
   * path, a null test of a record that is kept by value, and a loop that links objects.
   */
  private static final Set<String> LIMITS = Set.of("MW0306", "MW0310", "MW0314");

  /** A program that did not do what the JVM does. */
  record Failure(long seed, String what) {
    @Override
    public String toString() {
      return "Seed %d: %s\nRepeat it with: bin/fuzz 1 %1$d\n%s"
          .formatted(seed, what, Generator.program(seed).source());
    }
  }

  final List<Failure> failures = new ArrayList<>();
  private final Map<String, List<Long>> refused = new TreeMap<>();
  private final List<Backend> backends;
  private final int subgroupSize;
  private int agreed;
  private int throwing;
  private int withBarriers;
  private int withSubgroups;

  Fuzzer(List<Backend> backends) {
    this.backends = backends;
    // The others follow Vulkan, whose size depends on the processor that lavapipe runs on.
    try (Device device =
        Device.open(backends.contains(Backend.VULKAN) ? Backend.VULKAN : Backend.CPU)) {
      subgroupSize = device.subgroupSize();
    }
  }

  /** Takes the number of programs and the first seed. Exits with 1 if any program fails. */
  public static void main(String[] arguments) throws IOException {
    int count = Integer.parseInt(arguments[0]);
    long seed = Long.parseLong(arguments[1]);
    long start = System.nanoTime();
    Fuzzer fuzzer = new Fuzzer(List.of(Backend.CPU, Backend.VULKAN));
    for (int done = 0; done < count; done += BATCH) {
      int known = fuzzer.failures.size();
      int size = Math.min(BATCH, count - done);
      Path folder = Files.createTempDirectory("meshwright-fuzz");
      fuzzer.run(folder, seed + done, size);
      fuzzer.failures.stream().skip(known).forEach(System.out::println);
      if (fuzzer.failures.size() > known || count == 1) {
        System.out.println("The sources and the GLSL are in " + folder);
      } else {
        delete(folder);
      }
      System.out.printf(
          "Seeds %d to %d, %d s: %s%n",
          seed,
          seed + done + size - 1,
          (System.nanoTime() - start) / 1_000_000_000,
          fuzzer.counts());
    }
    fuzzer.refused.forEach((id, seeds) -> System.out.println("Refused with " + id + ": " + seeds));
    System.exit(fuzzer.failures.isEmpty() ? 0 : 1);
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  /** Builds the programs of {@code count} seeds in {@code folder}, and runs them. */
  void run(Path folder, long firstSeed, int count) throws IOException {
    List<Program> programs =
        LongStream.range(firstSeed, firstSeed + count).mapToObj(Generator::program).toList();
    List<Runner> runners = new ArrayList<>();
    try (Build build = new Build(folder, programs, List.of());
        Runner jvm = new Runner(Backend.REFERENCE, subgroupSize)) {
      backends.forEach(backend -> runners.add(new Runner(backend, subgroupSize)));
      for (int i = 0; i < count; i++) {
        Program program = programs.get(i);
        Optional<String> refusal = build.refusal(program);
        String id = refusal.map(message -> message.substring(1, 7)).orElse("");
        if (LIMITS.contains(id)) {
          refused.computeIfAbsent(id, key -> new ArrayList<>()).add(firstSeed + i);
          continue;
        }
        Optional<String> fault = refusal.or(() -> compare(build, program, jvm, runners));
        if (fault
            .filter(
                what ->
                    what.startsWith("REFERENCE throws")
                        && what.contains("ArrayIndexOutOfBoundsException"))
            .isPresent()) {
          // A subscript may assign a longer array to the variable. Java then has no result to
          // compare.
          throwing++;
        } else if (fault.isPresent()) {
          failures.add(new Failure(firstSeed + i, fault.get()));
        } else {
          agreed++;
          withBarriers += program.source().contains("barrier()") ? 1 : 0;
          withSubgroups += program.source().matches("(?s).*(lanes\\.|fromNextLane).*") ? 1 : 0;
        }
      }
    } finally {
      runners.forEach(Runner::close);
    }
  }

  private static Optional<String> compare(
      Build build, Program program, Runner jvm, List<Runner> runners) {
    List<String> faults = new ArrayList<>();
    Runner running = jvm;
    try {
      int[] expected = jvm.run(build, program);
      for (Runner runner : runners) {
        running = runner;
        int[] actual = runner.run(build, program);
        int at = Arrays.mismatch(expected, actual);
        if (at >= 0) {
          faults.add(
              "%s gives %d as result %d, and the JVM %d"
                  .formatted(runner.backend, actual[at], at, expected[at]));
        }
      }
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      faults.add(running.backend + " throws " + e);
    }
    return faults.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", faults));
  }

  int agreed() {
    return agreed;
  }

  String counts() {
    return "%d agree (%d with barriers, %d with subgroup operations), %d fail, %d throw on the JVM, %d are refused at a documented limit"
        .formatted(
            agreed,
            withBarriers,
            withSubgroups,
            failures.size(),
            throwing,
            refused.values().stream().mapToInt(List::size).sum());
  }
}
