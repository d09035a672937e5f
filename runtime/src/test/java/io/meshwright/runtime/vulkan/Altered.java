package io.meshwright.runtime.vulkan;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes a device seem to be another. */
final class Altered {
  private Altered() {}

  static Gpu named(Gpu gpu, String name) {
    return copy(gpu, name, gpu.mesh(), gpu.limits(), gpu.capabilities(), gpu.formats());
  }

  static Gpu without(Gpu gpu, Capability... missing) {
    Set<Capability> left = new HashSet<>(gpu.capabilities());
    left.removeAll(List.of(missing));
    return copy(gpu, gpu.name(), gpu.mesh(), gpu.limits(), left, gpu.formats());
  }

  static Gpu with(Gpu gpu, Capability... added) {
    Set<Capability> all = new HashSet<>(gpu.capabilities());
    all.addAll(List.of(added));
    return copy(gpu, gpu.name(), gpu.mesh(), gpu.limits(), all, gpu.formats());
  }

  /** Gives every format the same support. */
  static Gpu formats(Gpu gpu, Formats.Support support) {
    Map<Integer, Formats.Support> formats = new HashMap<>(gpu.formats());
    formats.replaceAll((format, old) -> support);
    return copy(gpu, gpu.name(), gpu.mesh(), gpu.limits(), gpu.capabilities(), formats);
  }

  static Gpu meshes(Gpu gpu, MeshApi api, DeviceLimits.Meshes meshes) {
    DeviceLimits limits =
        DeviceLimits.of(gpu.device().getPhysicalDevice(), gpu.queueFamily(), meshes);
    return copy(gpu, gpu.name(), api, limits, gpu.capabilities(), gpu.formats());
  }

  private static Gpu copy(
      Gpu gpu,
      String name,
      MeshApi mesh,
      DeviceLimits limits,
      Set<Capability> capabilities,
      Map<Integer, Formats.Support> formats) {
    return new Gpu(
        gpu.device(),
        gpu.queue(),
        gpu.queueFamily(),
        name,
        mesh,
        limits,
        gpu.features(),
        capabilities,
        formats);
  }
}
