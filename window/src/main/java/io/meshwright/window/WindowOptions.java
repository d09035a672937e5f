package io.meshwright.window;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.TargetOptions;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a window is opened. It is immutable; start from {@link #DEFAULT}. */
public final class WindowOptions {
  /** The best back end, the default options for the device and the target, and vsync. */
  public static final WindowOptions DEFAULT =
      new WindowOptions(null, DeviceOptions.DEFAULT, TargetOptions.DEFAULT, true);

  private final @Nullable Backend backend;
  private final DeviceOptions device;
  private final TargetOptions target;
  private final boolean vsync;

  private WindowOptions(
      @Nullable Backend backend, DeviceOptions device, TargetOptions target, boolean vsync) {
    this.backend = backend;
    this.device = device;
    this.target = target;
    this.vsync = vsync;
  }

  /**
   * Returns the back end to open, and no other. If it is empty, the choice is that of {@link
   * io.meshwright.runtime.Device#open()}, among the devices that can present.
   */
  public Optional<Backend> backend() {
    return Optional.ofNullable(backend);
  }

  /** Returns how {@link Window#device} is opened. */
  public DeviceOptions device() {
    return device;
  }

  /** Returns what {@link Window#target} is made of. */
  public TargetOptions target() {
    return target;
  }

  /** Returns whether {@link Window#present} keeps the frames to the display's rate. */
  public boolean vsync() {
    return vsync;
  }

  /** Returns these options with a {@link #backend}. */
  public WindowOptions withBackend(Backend backend) {
    return new WindowOptions(requireNonNull(backend, "backend"), device, target, vsync);
  }

  /** Returns these options with another {@link #device}. */
  public WindowOptions withDevice(DeviceOptions device) {
    return new WindowOptions(backend, requireNonNull(device, "device"), target, vsync);
  }

  /**
   * Returns these options with another {@link #target}.
   *
   * @throws IllegalArgumentException if it has no colour attachment
   */
  public WindowOptions withTarget(TargetOptions target) {
    if (requireNonNull(target, "target").colors() == 0) {
      throw new IllegalArgumentException(
          "The target of a window has 0 colour attachments; it needs at least 1 to show.");
    }
    return new WindowOptions(backend, device, target, vsync);
  }

  /** Returns these options with another {@link #vsync}. */
  public WindowOptions withVsync(boolean vsync) {
    return new WindowOptions(backend, device, target, vsync);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WindowOptions options
        && options.backend == backend
        && options.device.equals(device)
        && options.target.equals(target)
        && options.vsync == vsync;
  }

  @Override
  public int hashCode() {
    return Objects.hash(backend, device, target, vsync);
  }

  @Override
  public String toString() {
    return "WindowOptions[backend=%s, device=%s, target=%s, vsync=%s]"
        .formatted(backend == null ? "best" : backend, device, target, vsync);
  }
}
