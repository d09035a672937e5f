package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.driver.DriverBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A call that launches shaders, with the rules of the Vulkan command that it stands for. */
enum Call {
  MESH_TASKS("drawMeshTasks", "vkCmdDrawMeshTasksEXT"),
  MESH_TASKS_INDIRECT("drawMeshTasksIndirect", "vkCmdDrawMeshTasksIndirectEXT"),
  MESH_TASKS_COUNT("drawMeshTasksIndirectCount", "vkCmdDrawMeshTasksIndirectCountEXT"),
  MESH_TASKS_NV("drawMeshTasksNV", "vkCmdDrawMeshTasksNV"),
  MESH_TASKS_INDIRECT_NV("drawMeshTasksIndirectNV", "vkCmdDrawMeshTasksIndirectNV"),
  MESH_TASKS_COUNT_NV("drawMeshTasksIndirectCountNV", "vkCmdDrawMeshTasksIndirectCountNV"),
  VERTICES("draw", "vkCmdDraw"),
  VERTICES_INDIRECT("drawIndirect", "vkCmdDrawIndirect"),
  INDEXED("drawIndexed", "vkCmdDrawIndexed"),
  INDEXED_INDIRECT("drawIndexedIndirect", "vkCmdDrawIndexedIndirect"),
  DISPATCH("dispatch", "vkCmdDispatch"),
  DISPATCH_INDIRECT("dispatchIndirect", "vkCmdDispatchIndirect");

  private final String method;
  private final String command;

  Call(String method, String command) {
    this.method = method;
    this.command = command;
  }

  boolean drawsMeshes() {
    return method.startsWith("drawMesh");
  }

  /** Returns the id of one of the command's rules. */
  String vuid(String rule) {
    return "VUID-" + command + "-" + rule;
  }

  /** Returns a refusal that starts with the call's name and ends with the id of {@code rule}. */
  IllegalArgumentException refusal(String rule, String format, Object... numbers) {
    return new IllegalArgumentException(
        method + " " + String.format(Locale.ROOT, format, numbers) + " (" + vuid(rule) + ")");
  }

  /** Refuses a negative value for what is unsigned in Vulkan. */
  void requireUnsigned(String name, int value) {
    if (value < 0) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT, "%s is given %s = %,d; it must not be negative.", method, name, value));
    }
  }

  /** Refuses numbers that a shader could not be told as an int. */
  void requireRange(String firstName, int first, String countName, int count) {
    requireUnsigned(firstName, first);
    requireUnsigned(countName, count);
    if (first + count < 0) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s is given %s + %s = %,d + %,d = %,d; the sum must be at most %,d.",
              method,
              firstName,
              countName,
              first,
              count,
              (long) first + count,
              Integer.MAX_VALUE));
    }
  }

  /**
   * Returns the driver's buffer behind an argument.
   *
   * @param parameter what Vulkan calls the argument; null for indices, which it binds apart
   */
  DriverBuffer open(
      DeviceState device, DeviceBuffer buffer, String name, @Nullable String parameter) {
    Elements elements = Elements.of(requireNonNull(buffer, name));
    if (!elements.lifetime().isUsableOn(device)) {
      elements
          .lifetime()
          .requireUsableOn(
              device,
              "The argument '" + name + "' of " + method,
              parameter == null ? Lifetime.Rules.INDICES : Lifetime.Rules.of(command, parameter));
    }
    return elements.buffer();
  }

  /** Refuses a storage of commands that are laid out for another call. */
  void requireCommands(DeviceBuffer commands, int bytes) {
    if (commands instanceof DeviceStorage<?> storage
        && storage.holdsCommands
        && storage.stride() != bytes) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s reads commands of %d bytes, but %s holds another kind, of %d. Use the draw or"
                  + " dispatch that is named after it.",
              method,
              bytes,
              storage,
              storage.stride()));
    }
  }

  /** Refuses an offset that no 32-bit number starts at. */
  void requireAligned(String name, int offset, String rule) {
    if (offset < 0 || offset % Integer.BYTES != 0) {
      throw refusal(
          rule, "is given %s = %,d; it must be a multiple of 4, and not negative.", name, offset);
    }
  }

  @Override
  public String toString() {
    return method;
  }
}
