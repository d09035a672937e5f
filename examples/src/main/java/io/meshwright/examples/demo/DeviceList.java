package io.meshwright.examples.demo;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.VulkanDeviceInfo;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The command {@code devices}. */
@Command(
    name = "devices",
    description = "Lists the Vulkan devices with their limits, and says what would be used.")
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class DeviceList implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    try {
      List<VulkanDeviceInfo> devices = VulkanDeviceInfo.list();
      devices.forEach(device -> print(out, device));
      if (devices.isEmpty()) {
        out.println("Vulkan found no device.");
      }
    } catch (DeviceException e) {
      out.println(e.getMessage());
      out.println("For software drivers, run 'source bin/lib/vulkan-env.sh' in bash.");
    }
    out.println();
    BackendChoice.AUTO.open(out::println).close();
  }

  private static void print(PrintWriter out, VulkanDeviceInfo device) {
    out.println("Device " + device.index() + ", " + device);
    List<Backend> backends = device.backends();
    out.println(
        "  Back ends: "
            + (backends.isEmpty()
                ? "none"
                : backends.stream().map(Backend::name).collect(Collectors.joining(", ")))
            + (device.isSoftware() && !backends.isEmpty() ? "; only on request" : ""));
    device
        .limits()
        .forEach((name, value) -> out.printf(Locale.ROOT, "    %-40s %,14d%n", name, value));
  }
}
