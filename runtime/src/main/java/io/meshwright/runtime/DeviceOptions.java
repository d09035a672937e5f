package io.meshwright.runtime;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How a device is opened. It is immutable; start from {@link #DEFAULT}. A back end ignores what
 * does not apply to it, so one set of options serves whichever is picked.
 */
public final class DeviceOptions {
  static final int MAX_THREADS = 1024;

  /** The most lanes that a {@link io.meshwright.dsl.Ballot} holds. */
  private static final int MAX_SUBGROUP_SIZE = 128;

  /** Subgroups of 32 lanes, and no thread count. */
  public static final DeviceOptions DEFAULT = new DeviceOptions(32, OptionalInt.empty());

  private final int subgroupSize;
  private final OptionalInt threads;

  private DeviceOptions(int subgroupSize, OptionalInt threads) {
    this.subgroupSize = subgroupSize;
    this.threads = threads;
  }

  /** Returns the lanes in a subgroup on {@link Backend#CPU} and {@link Backend#REFERENCE}. */
  public int subgroupSize() {
    return subgroupSize;
  }

  /**
   * Returns how many threads {@link Backend#CPU} uses. If it is empty, the system property {@code
   * meshwright.cpu.threads} decides, and without that there is one for each core.
   */
  public OptionalInt threads() {
    return threads;
  }

  /**
   * Returns these options with another {@link #subgroupSize}.
   *
   * @throws IllegalArgumentException unless it is a power of two from 1 to 128
   */
  public DeviceOptions withSubgroupSize(int subgroupSize) {
    if (subgroupSize < 1
        || subgroupSize > MAX_SUBGROUP_SIZE
        || Integer.bitCount(subgroupSize) != 1) {
      throw new IllegalArgumentException(
          "The subgroup size is %s; it must be a power of two from 1 to %s."
              .formatted(subgroupSize, MAX_SUBGROUP_SIZE));
    }
    return new DeviceOptions(subgroupSize, threads);
  }

  /**
   * Returns these options with a number of {@link #threads}.
   *
   * @throws IllegalArgumentException unless it is from 1 to 1,024
   */
  public DeviceOptions withThreads(int threads) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new IllegalArgumentException(
          "The thread count is %s; it must be from 1 to %s.".formatted(threads, MAX_THREADS));
    }
    return new DeviceOptions(subgroupSize, OptionalInt.of(threads));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DeviceOptions options
        && options.subgroupSize == subgroupSize
        && options.threads.equals(threads);
  }

  @Override
  public int hashCode() {
    return 31 * subgroupSize + threads.hashCode();
  }

  @Override
  public String toString() {
    return "DeviceOptions[subgroupSize=%s, threads=%s]"
        .formatted(subgroupSize, threads.isPresent() ? threads.getAsInt() : "default");
  }
}
