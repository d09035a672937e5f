package io.meshwright.runtime.vulkan;

import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Workgroup;
import io.meshwright.runtime.DeviceException;
import java.util.Locale;

/** Refuses a shader that a device cannot run. Drivers need not check, and may crash instead. */
final class FitCheck {
  private final Gpu gpu;
  private final Reflection shader;

  private FitCheck(Gpu gpu, Reflection shader) {
    this.gpu = gpu;
    this.shader = shader;
  }

  static void require(Gpu gpu, Reflection shader) {
    FitCheck check = new FitCheck(gpu, shader);
    check.features();
    if (shader.stage() == Stage.TASK) {
      check.workgroup(gpu.limits().task(), "maxTaskWorkGroup");
    }
    MeshShape mesh = shader.mesh();
    if (mesh != null) {
      check.workgroup(gpu.limits().mesh(), "maxMeshWorkGroup");
      check.limit(
          mesh.maxVertices(),
          "output vertices",
          gpu.limits().outputVertices(),
          "maxMeshOutputVertices",
          "Lower maxVertices");
      check.limit(
          mesh.maxPrimitives(),
          "output primitives",
          gpu.limits().outputPrimitives(),
          "maxMeshOutputPrimitives",
          "Lower maxPrimitives");
    }
    check.resources();
  }

  private void features() {
    for (Feature feature : shader.features()) {
      if (!gpu.features().contains(feature)) {
        throw new DeviceException(
            "%s needs the Vulkan feature %s, which %s lacks. Do without it, or use the CPU back end."
                .formatted(shader.className(), feature.vulkanName(), gpu.name()));
      }
    }
  }

  private void workgroup(DeviceLimits.WorkgroupLimits limits, String prefix) {
    Workgroup size = shader.workgroup();
    String advice = "Make the workgroup smaller";
    limit(size.x(), "invocations along x", limits.x(), prefix + "Size", advice);
    limit(size.y(), "invocations along y", limits.y(), prefix + "Size", advice);
    limit(size.z(), "invocations along z", limits.z(), prefix + "Size", advice);
    limit(
        (long) size.x() * size.y() * size.z(),
        "invocations in a workgroup",
        limits.invocations(),
        prefix + "Invocations",
        advice);
  }

  private void resources() {
    DeviceLimits limits = gpu.limits();
    for (Slot slot : Slot.of(shader)) {
      limit(
          slot.set() + 1L,
          "descriptor sets",
          limits.sets(),
          "maxBoundDescriptorSets",
          "Lower the set in @Binding");
      if (slot instanceof Slot.Uniforms uniforms) {
        limit(
            uniforms.size(),
            "bytes of uniforms",
            limits.uniformBytes(),
            "maxUniformBufferRange",
            "Move large arrays to a storage");
      }
    }
    limit(
        shader.resources().storages().size(),
        "storages",
        limits.storagesPerStage(),
        "maxPerStageDescriptorStorageBuffers",
        "Merge some");
    Resources.PushBlock push = shader.resources().push();
    if (push != null) {
      limit(
          (long) push.offset() + Layout.STD430.size(push.type()),
          "bytes of push constants",
          limits.pushBytes(),
          "maxPushConstantsSize",
          "Take @Push off some components, or lower the offset");
    }
  }

  private void limit(long needed, String unit, int allowed, String name, String advice) {
    if (needed > allowed) {
      throw new DeviceException(
          String.format(
              Locale.ROOT,
              "%s needs %,d %s; %s allows %,d (%s). %s.",
              shader.className(),
              needed,
              unit,
              gpu.name(),
              allowed,
              name,
              advice));
    }
  }
}
