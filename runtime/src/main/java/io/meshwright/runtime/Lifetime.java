package io.meshwright.runtime;

import org.jspecify.annotations.Nullable;

/** Ties something that a driver created to the device that owns it, until either is closed. */
final class Lifetime {
  private final DeviceState device;
  private final String description;
  private final Runnable release;
  private boolean closed;

  Lifetime(DeviceState device, String description, Runnable release) {
    this.device = device;
    this.description = description;
    this.release = release;
  }

  DeviceState device() {
    return device;
  }

  String description() {
    return description;
  }

  boolean isUsableOn(DeviceState user) {
    return !closed && user == device;
  }

  /** Refuses use on {@code user}; {@code role} starts the message and says what this was for. */
  void requireUsableOn(DeviceState user, String role) {
    if (!isUsableOn(user)) {
      throw refusal(user, role, null, null);
    }
  }

  /** Returns why this is not usable on {@code user}, with Vulkan's rule for either reason. */
  RuntimeException refusal(
      DeviceState user, String role, @Nullable String foreignRule, @Nullable String closedRule) {
    if (user != device) {
      return new IllegalArgumentException(
          "%s (%s) belongs to another device. Create it on the device that draws.%s"
              .formatted(role, description, cite(foreignRule)));
    }
    return new IllegalStateException(
        "%s (%s) is closed%s.%s"
            .formatted(
                role,
                description,
                device.isClosed() ? ", because its device is" : "",
                cite(closedRule)));
  }

  private static String cite(@Nullable String rule) {
    return rule == null ? "" : " (" + rule + ")";
  }

  /** Refuses {@code action} once this is closed, and during a pass. */
  void requireIdle(String action) {
    if (closed) {
      throw new IllegalStateException(
          "Cannot %s %s: %s is closed."
              .formatted(action, description, device.isClosed() ? "its device" : "it"));
    }
    if (device.inPass()) {
      throw new IllegalStateException(
          "Cannot %s %s during a render pass. Do it before or after Device.render."
              .formatted(action, description));
    }
  }

  void close() {
    if (!closed) {
      requireIdle("close");
      closed = true;
      device.disown(this);
      release.run();
    }
  }
}
