package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.Optional;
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

  /** Subgroups of 32 lanes, no thread count, EXT before NV, and 64 MiB of scratch memory. */
  public static final DeviceOptions DEFAULT =
      new DeviceOptions(32, OptionalInt.empty(), false, 64L << 20, null, false);

  private final int subgroupSize;
  private final OptionalInt threads;
  private final boolean nvMeshShaders;
  private final long scratchBudget;
  private final @Nullable String vulkanDevice;
  private final boolean hotReload;

  private DeviceOptions(
      int subgroupSize,
      OptionalInt threads,
      boolean nvMeshShaders,
      long scratchBudget,
      @Nullable String vulkanDevice,
      boolean hotReload) {
    this.subgroupSize = subgroupSize;
    this.threads = threads;
    this.nvMeshShaders = nvMeshShaders;
    this.scratchBudget = scratchBudget;
    this.vulkanDevice = vulkanDevice;
    this.hotReload = hotReload;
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
   * Returns whether {@link Backend#VULKAN} uses VK_NV_mesh_shader even on a device that has
   * VK_EXT_mesh_shader too. Shaders must then be built with the profile {@code nv}.
   */
  public boolean nvMeshShaders() {
    return nvMeshShaders;
  }

  /** Returns the bytes that a device which emulates mesh shaders may take for their output. */
  public long scratchBudget() {
    return scratchBudget;
  }

  /**
   * Returns which device the Vulkan back ends take. If it is empty, the system property {@code
   * meshwright.device} or else the environment variable {@code MESHWRIGHT_DEVICE} decides, and
   * without those the best is taken.
   */
  public Optional<String> vulkanDevice() {
    return Optional.ofNullable(vulkanDevice);
  }

  /**
   * Returns whether pipelines take up edited shaders from the class output folder, between passes.
   * It is off by default; the system property {@code meshwright.hotReload} turns it on too. {@link
   * Backend#REFERENCE} cannot do it. What happens to each edit goes to the {@link System.Logger}
   * {@code io.meshwright.runtime}.
   */
  public boolean hotReload() {
    return hotReload;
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
    return new DeviceOptions(
        subgroupSize, threads, nvMeshShaders, scratchBudget, vulkanDevice, hotReload);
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
    return new DeviceOptions(
        subgroupSize,
        OptionalInt.of(threads),
        nvMeshShaders,
        scratchBudget,
        vulkanDevice,
        hotReload);
  }

  /** Returns these options with another {@link #nvMeshShaders}. */
  public DeviceOptions withNvMeshShaders(boolean nvMeshShaders) {
    return new DeviceOptions(
        subgroupSize, threads, nvMeshShaders, scratchBudget, vulkanDevice, hotReload);
  }

  /**
   * Returns these options with another {@link #scratchBudget}.
   *
   * @throws IllegalArgumentException unless it is positive
   */
  public DeviceOptions withScratchBudget(long bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException(
          "The scratch budget is " + bytes + " bytes; it must be positive.");
    }
    return new DeviceOptions(subgroupSize, threads, nvMeshShaders, bytes, vulkanDevice, hotReload);
  }

  /**
   * Returns these options with a {@link #vulkanDevice}: its {@link VulkanDeviceInfo#index} in one
   * or two digits, or a part of its name in any case.
   *
   * @throws IllegalArgumentException if it is blank
   */
  public DeviceOptions withVulkanDevice(String indexOrName) {
    if (requireNonNull(indexOrName, "indexOrName").isBlank()) {
      throw new IllegalArgumentException(
          "The Vulkan device is blank; give its index or a part of its name.");
    }
    return new DeviceOptions(
        subgroupSize, threads, nvMeshShaders, scratchBudget, indexOrName.strip(), hotReload);
  }

  /** Returns these options with another {@link #hotReload}. */
  public DeviceOptions withHotReload(boolean hotReload) {
    return new DeviceOptions(
        subgroupSize, threads, nvMeshShaders, scratchBudget, vulkanDevice, hotReload);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DeviceOptions options
        && options.subgroupSize == subgroupSize
        && options.threads.equals(threads)
        && options.nvMeshShaders == nvMeshShaders
        && options.scratchBudget == scratchBudget
        && Objects.equals(options.vulkanDevice, vulkanDevice)
        && options.hotReload == hotReload;
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        subgroupSize, threads, nvMeshShaders, scratchBudget, vulkanDevice, hotReload);
  }

  @Override
  public String toString() {
    return "DeviceOptions[subgroupSize=%s, threads=%s, nvMeshShaders=%s, scratchBudget=%s, vulkanDevice=%s, hotReload=%s]"
        .formatted(
            subgroupSize,
            threads.isPresent() ? threads.getAsInt() : "default",
            nvMeshShaders,
            scratchBudget,
            vulkanDevice().orElse("default"),
            hotReload);
  }
}
