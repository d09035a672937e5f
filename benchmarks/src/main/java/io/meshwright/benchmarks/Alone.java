package io.meshwright.benchmarks;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Draws with no peer. It serves for tuning, and runs in the JVMs that other commands start. */
@Command(
    name = "alone",
    description =
        "The CPU back end by itself. With --threads 1, its processor time holds on a busy machine.")
final class Alone implements Benchmark {
  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--results", hidden = true)
  @Nullable Path results;

  /**
   * What a scene gave.
   *
   * @param first the milliseconds from opening the device to having the first picture
   */
  @SuppressWarnings("ArrayRecordComponent") // Results are never compared as a whole.
  record Result(double first, Timings frames, int[] picture) {
    void write(Path file) {
      try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
        out.writeDouble(first);
        double[] times = frames.toArray();
        out.writeInt(times.length);
        for (double time : times) {
          out.writeDouble(time);
        }
        ByteBuffer bytes = ByteBuffer.allocate(picture.length * Integer.BYTES);
        bytes.asIntBuffer().put(picture);
        out.write(bytes.array());
      } catch (IOException e) {
        throw new BenchmarkException("Cannot write " + file + ": " + e, e);
      }
    }

    static Result read(Path file) throws IOException {
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
      double first = bytes.getDouble();
      double[] times = new double[bytes.getInt()];
      Arrays.setAll(times, i -> bytes.getDouble());
      int[] picture = new int[bytes.remaining() / Integer.BYTES];
      bytes.asIntBuffer().get(picture);
      return new Result(first, new Timings(times), picture);
    }
  }

  @Override
  public void run(Settings settings, PrintWriter out) {
    if (threads < 1 || threads > 1024) {
      throw new BenchmarkException("--threads is " + threads + "; it must be from 1 to 1024.");
    }
    Table table =
        new Table(
            out,
            "With no peer:",
            "Scene",
            "First frame, ms",
            "Frame, ms",
            "Processor time, ms",
            "Allocated, bytes");
    for (Row row : settings.rows(Row.USUAL)) {
      Scene scene = settings.scene(row);
      long start = System.nanoTime();
      try (MeshwrightRenderer ours = MeshwrightRenderer.onThreads(threads, scene)) {
        ours.frame();
        double first = (double) (System.nanoTime() - start) / 1e6;
        DoubleStream.Builder times = DoubleStream.builder();
        DoubleStream.Builder used = DoubleStream.builder();
        Pace pace = settings.pace(1);
        pace.warmUp(ours::frame);
        pace.time(
            round -> used.add(Meters.processorTime(() -> times.add(Timings.of(ours::frame)))));
        Timings frames = new Timings(times.build().toArray());
        if (results != null) {
          new Result(first, frames, ours.picture()).write(results.resolve(row.name()));
        } else {
          table.row(
              scene.title(),
              Table.count((long) first),
              frames.toString(),
              new Timings(used.build().toArray()).toString(),
              Table.count(Meters.allocated(ours::draw)));
        }
      }
    }
  }
}
