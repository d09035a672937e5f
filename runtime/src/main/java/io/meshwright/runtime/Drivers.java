package io.meshwright.runtime;

import static io.meshwright.runtime.DeviceOptions.MAX_THREADS;

import io.meshwright.runtime.cpu.CpuDriver;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.reference.ReferenceDriver;
import io.meshwright.runtime.vulkan.VulkanDriver;
import java.lang.System.Logger.Level;

/** Chooses and opens back ends. Only {@link #vulkan} leads to a class of LWJGL. */
final class Drivers {
  private static final String THREADS_PROPERTY = "meshwright.cpu.threads";

  private Drivers() {}

  static Device openBest(DeviceOptions options) {
    Device device;
    String reason;
    try {
      device = new Device(Backend.VULKAN, vulkan(false));
      reason = ": it is a hardware device with mesh shaders.";
    } catch (DeviceException e) {
      device = open(Backend.CPU, options);
      reason =
          ", instead of Vulkan: " + String.valueOf(e.getMessage()).replaceAll("\\s*\\R\\s*", " ");
    }
    System.getLogger(Device.class.getPackageName())
        .log(Level.INFO, "Meshwright draws on " + device + reason);
    return device;
  }

  static Device open(Backend backend, DeviceOptions options) {
    Driver driver =
        switch (backend) {
          case VULKAN -> vulkan(true);
          case CPU ->
              CpuDriver.open(
                  options.threads().orElseGet(Drivers::cpuThreads), options.subgroupSize());
          case REFERENCE -> ReferenceDriver.open(options.subgroupSize());
        };
    return new Device(backend, driver);
  }

  private static Driver vulkan(boolean allowSoftware) {
    try {
      return VulkanDriver.open(allowSoftware);
    } catch (DeviceException e) {
      throw e;
    } catch (LinkageError | RuntimeException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new DeviceException("Vulkan cannot be loaded (" + cause + ").", e);
    }
  }

  private static int cpuThreads() {
    String value = System.getProperty(THREADS_PROPERTY, "").strip();
    if (value.isEmpty()) {
      return Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);
    }
    int threads = value.matches("[0-9]{1,9}") ? Integer.parseInt(value) : 0;
    if (threads < 1 || threads > MAX_THREADS) {
      throw new DeviceException(
          "The system property %s is '%s'; it must be a whole number from 1 to %s."
              .formatted(THREADS_PROPERTY, value, MAX_THREADS));
    }
    return threads;
  }
}
