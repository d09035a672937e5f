package io.meshwright.benchmarks;

import java.time.Duration;

/**
 * The result of two renderers taking turns, so that a change in the machine's load hits both.
 *
 * @param worst the largest difference between their pictures in any round
 */
record Race(Timings ours, Timings peer, Difference worst) {

  /** Runs rounds until {@code warmUp} has passed, at least one, and then times {@code frames}. */
  static Race run(Renderer ours, Renderer peer, Duration warmUp, int frames) {
    long start = System.nanoTime();
    Difference worst;
    do {
      ours.frame();
      peer.frame();
      worst = compare(ours, peer);
    } while (System.nanoTime() - start < warmUp.toNanos());

    double[] oursTimes = new double[frames];
    double[] peerTimes = new double[frames];
    for (int i = 0; i < frames; i++) {
      // Each goes first in half of the rounds, where it follows the comparison instead of a frame.
      if (i % 2 == 0) {
        oursTimes[i] = time(ours);
        peerTimes[i] = time(peer);
      } else {
        peerTimes[i] = time(peer);
        oursTimes[i] = time(ours);
      }
      Difference difference = compare(ours, peer);
      worst = difference.differing() > worst.differing() ? difference : worst;
    }
    return new Race(new Timings(oursTimes), new Timings(peerTimes), worst);
  }

  private static double time(Renderer renderer) {
    long start = System.nanoTime();
    renderer.frame();
    return (System.nanoTime() - start) / 1e6;
  }

  private static Difference compare(Renderer ours, Renderer peer) {
    Difference difference = Difference.of(ours.picture(), peer.picture());
    difference.requireSame();
    return difference;
  }

  /** Returns how many times as fast as the peer we are. */
  double ratio() {
    return peer.median() / ours.median();
  }
}
