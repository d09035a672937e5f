package io.meshwright.benchmarks;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The result of two renderers taking turns, so that a change in the machine's load hits both.
 *
 * @param ratio how many times as fast as the peer we are: the median over the rounds, within which
 *     the load changes least
 * @param worst the largest difference between their pictures in any timed round
 */
record Race(Timings ours, Timings peer, double ratio, Difference worst) {
  static Race run(Renderer ours, Renderer peer, Pace pace) {
    return run(ours, peer, pace, () -> {});
  }

  /** Also runs something after each timed round. */
  static Race run(Renderer ours, Renderer peer, Pace pace, Runnable between) {
    // A JIT needs frames, not time, so the peer does not hold them up.
    peer.frame();
    pace.warmUp(ours::frame);
    compare(ours, peer);
    DoubleStream.Builder oursTimes = DoubleStream.builder();
    DoubleStream.Builder peerTimes = DoubleStream.builder();
    List<Difference> differences = new ArrayList<>();
    pace.time(
        round -> {
          // Each goes first in half of the rounds, where it follows the comparison instead of a
          // frame.
          if (round % 2 == 0) {
            oursTimes.add(Timings.of(ours::frame));
            peerTimes.add(Timings.of(peer::frame));
          } else {
            peerTimes.add(Timings.of(peer::frame));
            oursTimes.add(Timings.of(ours::frame));
          }
          differences.add(compare(ours, peer));
          between.run();
        });
    return of(
        oursTimes.build().toArray(),
        peerTimes.build().toArray(),
        Collections.max(differences, Comparator.comparingInt(Difference::differing)));
  }

  /** Takes the times of each side, round by round. */
  static Race of(double[] ours, double[] peer, Difference worst) {
    return new Race(new Timings(ours), new Timings(peer), Timings.ratio(peer, ours), worst);
  }

  private static Difference compare(Renderer ours, Renderer peer) {
    Difference difference = Difference.of(ours.picture(), peer.picture());
    difference.requireSame();
    return difference;
  }

  /** Starts a table for {@link #print}. */
  static Table table(PrintWriter out, String caption, String peer) {
    return new Table(
        out,
        caption,
        "Scene",
        "Meshwright, ms",
        peer + ", ms",
        "Speed ratio",
        "Pixels that differ");
  }

  void print(Table table, String title) {
    table.row(
        title,
        ours.toString(),
        peer.toString(),
        Table.ratio(ratio()),
        Table.count(worst.differing()));
  }
}
