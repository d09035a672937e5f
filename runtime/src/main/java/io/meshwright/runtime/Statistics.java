package io.meshwright.runtime;

import io.meshwright.runtime.driver.Counts;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;

/** What {@link Device#measure} found. A figure that the device cannot take is absent. */
public final class Statistics {
  private final Counts counts;

  Statistics(Counts counts) {
    this.counts = counts;
  }

  /** Returns how many invocations of task shaders ran: workgroups times their size. */
  public OptionalLong taskInvocations() {
    return optional(counts.taskInvocations());
  }

  /** Returns how many invocations of mesh shaders ran. */
  public OptionalLong meshInvocations() {
    return optional(counts.meshInvocations());
  }

  /** Returns how many primitives mesh shaders output, before any culling or clipping. */
  public OptionalLong meshPrimitives() {
    return optional(counts.primitives());
  }

  /** Returns how long it was from the start of the work on the device to its end. */
  public Optional<Duration> time() {
    long nanoseconds = counts.nanoseconds();
    return nanoseconds < 0 ? Optional.empty() : Optional.of(Duration.ofNanos(nanoseconds));
  }

  private static OptionalLong optional(long count) {
    return count < 0 ? OptionalLong.empty() : OptionalLong.of(count);
  }

  @Override
  public String toString() {
    return "Statistics[taskInvocations=%s, meshInvocations=%s, meshPrimitives=%s, time=%s]"
        .formatted(
            text(taskInvocations()),
            text(meshInvocations()),
            text(meshPrimitives()),
            time().map(time -> time.toNanos() / 1e6 + " ms").orElse("unknown"));
  }

  private static String text(OptionalLong count) {
    return count.isPresent() ? Long.toString(count.getAsLong()) : "unknown";
  }
}
