package io.meshwright.runtime;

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

  /** The ids of Vulkan's rules that an object is of the same device, and that it is not closed. */
  record Rules(String foreign, String closed) {
    static final Rules PIPELINE = of("vkCmdBindPipeline", "pipeline");
    static final Rules TARGET = of("VkRenderPassBeginInfo", "framebuffer");
    static final Rules INDICES = of("vkCmdBindIndexBuffer", "buffer");
    static final Rules DESCRIPTOR = of("vkCmdBindDescriptorSets", "pDescriptorSets");

    static Rules of(String owner, String parameter) {
      String prefix = "VUID-" + owner + "-";
      return new Rules(prefix + "commonparent", prefix + parameter + "-parameter");
    }
  }

  /** Refuses use on {@code user}; {@code role} starts the message and says what this was for. */
  void requireUsableOn(DeviceState user, String role, Rules rules) {
    if (user != device) {
      throw new IllegalArgumentException(
          "%s (%s) belongs to another device. Create it on the device that draws. (%s)"
              .formatted(role, description, rules.foreign()));
    }
    if (closed) {
      throw new IllegalStateException(
          "%s (%s) is closed%s. (%s)"
              .formatted(
                  role,
                  description,
                  device.isClosed() ? ", because its device is" : "",
                  rules.closed()));
    }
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
          "Cannot %s %s %s".formatted(action, description, device.duringPass()));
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
