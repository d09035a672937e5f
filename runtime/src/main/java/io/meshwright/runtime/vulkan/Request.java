package io.meshwright.runtime.vulkan;

import io.meshwright.runtime.present.VulkanDisplay;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which device to open, and what for. The best of those that match is taken.
 *
 * @param allowSoftware whether a driver that runs on the CPU will do
 * @param index a position in {@link VulkanDriver#devices}, or null for any
 * @param name a part of the device's name in any case, or null for any
 * @param display the window system that it must present to, or null for none
 */
public record Request(
    MeshShaders meshShaders,
    boolean allowSoftware,
    @Nullable Integer index,
    @Nullable String name,
    @Nullable VulkanDisplay display) {

  /** What the device is to do about mesh shaders. */
  public enum MeshShaders {
    /** It need not have them, and they stay off if it has. */
    NONE,
    /** It uses VK_EXT_mesh_shader, or VK_NV_mesh_shader if it has only that. */
    PREFER_EXT,
    /** It uses VK_NV_mesh_shader, or VK_EXT_mesh_shader if it has only that. */
    PREFER_NV;

    /** Returns the best way that a device has. */
    MeshApi choose(Predicate<MeshApi> available) {
      Stream<MeshApi> wanted =
          switch (this) {
            case NONE -> Stream.empty();
            case PREFER_EXT -> Stream.of(MeshApi.EXT, MeshApi.NV);
            case PREFER_NV -> Stream.of(MeshApi.NV, MeshApi.EXT);
          };
      return wanted.filter(available).findFirst().orElse(MeshApi.NONE);
    }
  }

  /** Asks for any device. */
  public Request(MeshShaders meshShaders, boolean allowSoftware) {
    this(meshShaders, allowSoftware, null, null);
  }

  /** Asks for a device that need not present. */
  public Request(
      MeshShaders meshShaders,
      boolean allowSoftware,
      @Nullable Integer index,
      @Nullable String name) {
    this(meshShaders, allowSoftware, index, name, null);
  }

  boolean matches(int position, String deviceName) {
    return (index == null || index == position)
        && (name == null
            || deviceName.toLowerCase(Locale.ROOT).contains(name.toLowerCase(Locale.ROOT)));
  }

  /** Returns the words that follow "No Vulkan device" when none matches. */
  String describeChoice() {
    return Stream.concat(
            Stream.ofNullable(index).map(number -> "has the index " + number),
            Stream.ofNullable(name).map(part -> "has '" + part + "' in its name"))
        .collect(Collectors.joining(" and "));
  }
}
