package io.meshwright.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.lwjgl.vulkan.KHRPipelineExecutableProperties;
import picocli.CommandLine.Command;

/**
 * Needs no GPU: RADV compiles for the chip that the environment names, so each chip takes a
 * process.
 */
@Command(name = "radv", description = "Generated code against its twin in GLSL, on AMD's compiler.")
final class RadvBenchmark implements Benchmark {
  private static final List<String> COUNTS =
      List.of(
          "Instructions",
          "VGPRs",
          "Pre-Sched VGPRs",
          "Subgroups per SIMD",
          "SGPRs",
          "VMEM",
          "SMEM");

  @Override
  public void run(Settings settings, PrintWriter out) {
    List<String> heads = new ArrayList<>(List.of("Shader", "Chip"));
    heads.addAll(COUNTS);
    heads.add("Instruction ratio");
    Table table =
        new Table(out, "On RADV's compiler, ours / the twin's:", heads.toArray(String[]::new));
    for (String chip : List.of("navi21", "navi31")) {
      compileFor(chip)
          .lines()
          .filter(line -> line.contains("\t"))
          .forEach(line -> table.row(line.split("\t", -1)));
    }
  }

  private static String compileFor(String chip) {
    try {
      Path manifest = Files.createTempFile("radv", ".json");
      try {
        Files.writeString(
            manifest,
            """
            {"file_format_version": "1.0.1", "ICD": {"library_path": "libvulkan_radeon.so", "api_version": "1.3.0"}}
            """);
        var builder =
            new ProcessBuilder(
                    Jvm.current().home().resolve("bin/java").toString(),
                    "-cp",
                    System.getProperty("java.class.path"),
                    RadvBenchmark.class.getName(),
                    chip)
                .redirectErrorStream(true);
        builder
            .environment()
            .putAll(
                Map.of(
                    "RADV_FORCE_FAMILY",
                    chip,
                    "VK_ICD_FILENAMES",
                    manifest.toString(),
                    "VK_DRIVER_FILES",
                    manifest.toString()));
        Process process = builder.start();
        String log = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
        if (process.onExit().join().exitValue() != 0) {
          throw new BenchmarkException("RADV failed for " + chip + ":\n" + log);
        }
        return log;
      } finally {
        Files.delete(manifest);
      }
    } catch (IOException e) {
      throw new BenchmarkException("Cannot run RADV: " + e, e);
    }
  }

  /** Prints a row for each shader, with tabs between its cells. */
  public static void main(String[] arguments) {
    try (Peer peer = new Peer(Peer.Kind.RADV, true)) {
      for (Twin twin : Twin.values()) {
        List<Long> ours = counts(peer, twin, false);
        List<Long> theirs = counts(peer, twin, true);
        List<String> cells = new ArrayList<>(List.of(twin.title, arguments[0]));
        IntStream.range(0, COUNTS.size())
            .forEach(i -> cells.add(ours.get(i) + " / " + theirs.get(i)));
        cells.add(Table.ratio((double) ours.get(0) / theirs.get(0)));
        System.out.println(String.join("\t", cells));
      }
    }
  }

  private static List<Long> counts(Peer peer, Twin twin, boolean withTwin) {
    Map<String, Long> statistics =
        new MeshPeer(
                peer,
                twin.modules(withTwin),
                KHRPipelineExecutableProperties.VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR)
            .statistics(twin.stage());
    return COUNTS.stream().map(name -> Objects.requireNonNull(statistics.get(name), name)).toList();
  }
}
