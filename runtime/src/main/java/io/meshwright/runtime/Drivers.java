package io.meshwright.runtime;

import static io.meshwright.runtime.DeviceOptions.MAX_THREADS;

import io.meshwright.runtime.cpu.CpuDriver;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.reference.ReferenceDriver;
import java.lang.System.Logger.Level;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Chooses and opens back ends. */
final class Drivers {
  private static final String THREADS_PROPERTY = "meshwright.cpu.threads";
  private static final String HOT_RELOAD_PROPERTY = "meshwright.hotReload";

  /** Opens a Vulkan back end, or throws {@link DeviceException}. */
  interface Vulkan {
    Driver open(
        Backend backend, DeviceOptions options, @Nullable String device, boolean allowSoftware);
  }

  /** A device, and the rest of the sentence that says why it was chosen. */
  record Choice(Device device, String reason) {}

  private Drivers() {}

  static Device openBest(DeviceOptions options) {
    return openBest(options, VulkanDrivers::open);
  }

  static Device openBest(DeviceOptions options, Vulkan vulkan) {
    boolean hotReload = hotReload(options);
    Choice choice = choose(options, Setting.find("backend"), device(options), vulkan);
    System.getLogger(Device.class.getPackageName())
        .log(Level.INFO, "Meshwright draws on " + choice.device() + choice.reason());
    choice.device().state.setHotReload(hotReload);
    return choice.device();
  }

  static Device open(Backend backend, DeviceOptions options) {
    return open(backend, options, VulkanDrivers::open);
  }

  static Device open(Backend backend, DeviceOptions options, Vulkan vulkan) {
    boolean hotReload = hotReload(options);
    Device device = open(backend, options, device(options), vulkan);
    device.state.setHotReload(hotReload);
    return device;
  }

  static boolean hotReload(DeviceOptions options) {
    // A property with no value is the usual way to write a switch.
    String value = System.getProperty(HOT_RELOAD_PROPERTY, "false").strip();
    if (!value.matches("(?i)true|false|")) {
      throw new DeviceException(
          "The system property %s is '%s'; it must be true or false."
              .formatted(HOT_RELOAD_PROPERTY, value));
    }
    return options.hotReload() || !value.equalsIgnoreCase("false");
  }

  private static @Nullable Setting device(DeviceOptions options) {
    return options.vulkanDevice().isPresent()
        ? new Setting("DeviceOptions.vulkanDevice", options.vulkanDevice().get())
        : Setting.find("device");
  }

  static Choice choose(
      DeviceOptions options, @Nullable Setting backend, @Nullable Setting device, Vulkan vulkan) {
    if (backend != null && !backend.value().equalsIgnoreCase("auto")) {
      Backend named = parse(backend);
      try {
        return new Choice(open(named, options, device, vulkan), ": " + backend.describe() + ".");
      } catch (DeviceException e) {
        throw backend.blame(e);
      }
    }
    String name = device == null ? null : device.value();
    String why = device == null ? "it is a hardware device" : device.describe() + ", a device";
    try {
      Driver driver = vulkan.open(Backend.VULKAN, options, name, device != null);
      return new Choice(new Device(Backend.VULKAN, driver), ": " + why + " with mesh shaders.");
    } catch (DeviceException withMeshShaders) {
      try {
        Driver driver = vulkan.open(Backend.VULKAN_EMULATED, options, name, device != null);
        return new Choice(
            new Device(Backend.VULKAN_EMULATED, driver),
            ": " + why + " that can emulate mesh shaders. " + line(withMeshShaders));
      } catch (DeviceException e) {
        if (device != null) {
          throw device.blame(e);
        }
        // A class that has failed to load says why only the first time.
        DeviceException reason = e.getCause() instanceof LinkageError ? withMeshShaders : e;
        return new Choice(open(Backend.CPU, options), ", instead of Vulkan: " + line(reason));
      }
    }
  }

  private static String line(DeviceException e) {
    return String.valueOf(e.getMessage()).replaceAll("\\s*\\R\\s*", " ");
  }

  private static Backend parse(Setting setting) {
    return switch (setting.value().toLowerCase(Locale.ROOT)) {
      case "vulkan" -> Backend.VULKAN;
      case "emulated", "vulkan_emulated" -> Backend.VULKAN_EMULATED;
      case "cpu" -> Backend.CPU;
      case "reference" -> Backend.REFERENCE;
      default ->
          throw new DeviceException(
              "No back end can be chosen: %s; it must be auto, vulkan, emulated, cpu or reference."
                  .formatted(setting.describe()));
    };
  }

  private static Device open(
      Backend backend, DeviceOptions options, @Nullable Setting device, Vulkan vulkan) {
    Driver driver =
        switch (backend) {
          case VULKAN, VULKAN_EMULATED -> {
            try {
              yield vulkan.open(backend, options, device == null ? null : device.value(), true);
            } catch (DeviceException e) {
              throw device == null ? e : device.blame(e);
            }
          }
          case CPU ->
              CpuDriver.open(
                  options.threads().orElseGet(Drivers::cpuThreads), options.subgroupSize());
          case REFERENCE -> ReferenceDriver.open(options.subgroupSize());
        };
    return new Device(backend, driver);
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
