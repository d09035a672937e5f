package io.meshwright.benchmarks;

import io.meshwright.runtime.DeviceException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command line of bin/bench. To add a {@link Benchmark}, list it among the subcommands. */
@Command(
    name = "bin/bench",
    sortOptions = false,
    description =
        "Measures Meshwright side by side with its peers, and prints tables in Markdown. With no"
            + " command it runs them all but 'alone'.",
    synopsisSubcommandLabel = "[COMMAND]",
    subcommands = {
      SpeedBenchmark.class,
      SwiftShaderBenchmark.class,
      EmulatedBenchmark.class,
      CullingBenchmark.class,
      ThreadsBenchmark.class,
      JvmBenchmark.class,
      ScaleBenchmark.class,
      StartBenchmark.class,
      RadvBenchmark.class,
      TwinBenchmark.class,
      RecordingBenchmark.class,
      BuildBenchmark.class,
      Alone.class
    })
public final class Bench {
  @Mixin final Settings settings = new Settings();

  private final PrintWriter out;

  private Bench(PrintWriter out) {
    this.out = out;
  }

  /** Exits with 0 after a valid measurement, 2 for bad arguments, and 1 for any other failure. */
  public static void main(String[] args) {
    Charset charset = Charset.defaultCharset();
    System.exit(
        run(
            new PrintWriter(System.out, true, charset),
            new PrintWriter(System.err, true, charset),
            args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    Bench bench = new Bench(out);
    return new CommandLine(bench)
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionStrategy(
            parsed -> {
              if (CommandLine.printHelpIfRequested(parsed)) {
                return 0;
              }
              bench.settings.check(parsed.commandSpec().commandLine());
              return bench.measure(parsed, err) ? 0 : 1;
            })
        .setParameterExceptionHandler(
            (e, unused) -> {
              err.println(e.getMessage() + " (see bin/bench --help)");
              return 2;
            })
        .execute(args);
  }

  /** Returns whether all went well. One that fails does not stop the rest. */
  private boolean measure(CommandLine.ParseResult parsed, PrintWriter err) {
    Collection<CommandLine> commands =
        parsed.hasSubcommand()
            ? List.of(parsed.subcommand().commandSpec().commandLine())
            : parsed.commandSpec().subcommands().values();
    out.printf(
        Locale.ROOT,
        "%d cores, %s, Java %s %s the Vector API.%n",
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.arch"),
        System.getProperty("java.version"),
        Jvm.current().vectors() ? "with" : "without");
    boolean valid = true;
    for (CommandLine command : commands) {
      Benchmark benchmark = command.getCommand();
      if (parsed.hasSubcommand() || !(benchmark instanceof Alone)) {
        try {
          benchmark.run(settings, out);
        } catch (BenchmarkException | DeviceException e) {
          err.println(e.getMessage());
          valid = false;
        }
      }
    }
    return valid;
  }
}
