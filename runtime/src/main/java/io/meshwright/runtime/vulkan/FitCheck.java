package io.meshwright.runtime.vulkan;

import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.FragmentOutputs;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Workgroup;
import io.meshwright.runtime.DeviceException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Refuses a shader that a device cannot run. Drivers need not check, and may crash instead. */
final class FitCheck {
  private final Gpu gpu;

  /** What a refusal names. */
  private final String subject;

  private FitCheck(Gpu gpu, String subject) {
    this.gpu = gpu;
    this.subject = subject;
  }

  /** Checks the stages of a pipeline, alone and together. */
  static void require(Gpu gpu, List<Reflection> shaders) {
    shaders.forEach(shader -> require(gpu, shader));
    new FitCheck(gpu, "The pipeline of " + names(shaders))
        .descriptors(shaders, gpu.limits().perPipeline(), "maxDescriptorSet");
  }

  static String names(List<Reflection> shaders) {
    return shaders.stream().map(Reflection::className).collect(Collectors.joining(", "));
  }

  static void require(Gpu gpu, Reflection shader) {
    FitCheck check = new FitCheck(gpu, shader.className());
    check.features(shader);
    if (shader.stage() == Stage.TASK) {
      check.workgroup(shader.workgroup(), gpu.limits().task(), "maxTaskWorkGroup");
    }
    MeshShape mesh = shader.mesh();
    if (mesh != null) {
      check.workgroup(shader.workgroup(), gpu.limits().mesh(), "maxMeshWorkGroup");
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
    check.limit(
        colors(shader),
        "colour attachments",
        gpu.limits().images().maxColors(),
        "maxColorAttachments",
        "Return fewer colours");
    check.resources(shader);
  }

  /** Returns how many colour attachments a shader writes. */
  static int colors(Reflection shader) {
    FragmentOutputs outputs = shader.fragment();
    return outputs == null ? 0 : outputs.colors();
  }

  private void features(Reflection shader) {
    for (Feature feature : shader.features()) {
      if (!gpu.features().contains(feature)) {
        throw new DeviceException(
            "%s needs the Vulkan feature %s, which %s lacks. Do without it, or use the CPU back end."
                .formatted(shader.className(), feature.vulkanName(), gpu.name()));
      }
    }
    // A shader with any subgroup operation has the basic ones.
    if (shader.features().contains(Feature.SUBGROUP_BASIC)
        && (gpu.limits().subgroups().stages() & Stages.shaderBit(shader.stage())) == 0) {
      throw new DeviceException(
          "%s needs subgroup operations in the %s stage, where %s has none (subgroupSupportedStages). Do without them, or use the CPU back end."
              .formatted(subject, shader.stage().describe(), gpu.name()));
    }
  }

  private void workgroup(Workgroup size, DeviceLimits.WorkgroupLimits limits, String prefix) {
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

  private void resources(Reflection shader) {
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
    descriptors(List.of(shader), limits.perStage(), "maxPerStageDescriptor");
    limit(
        Slot.of(shader).stream().mapToLong(Slot::count).sum() + colors(shader),
        "buffers, textures and colour attachments",
        limits.resourcesPerStage(),
        "maxPerStageResources",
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

  private void descriptors(
      List<Reflection> shaders, DeviceLimits.Descriptors limits, String prefix) {
    List<Slot> slots = shaders.stream().flatMap(shader -> Slot.of(shader).stream()).toList();
    limit(
        Slot.count(slots, Slot.Storage.class),
        "storages",
        limits.storages(),
        prefix + "StorageBuffers",
        "Merge some");
    long textures = Slot.count(slots, Slot.Textures.class);
    String advice = "Make textures of one size the layers of a Texture2DArray";
    limit(textures, "textures", limits.samplers(), prefix + "Samplers", advice);
    limit(textures, "textures", limits.images(), prefix + "SampledImages", advice);
  }

  private void limit(long needed, String unit, int allowed, String name, String advice) {
    if (needed > allowed) {
      throw new DeviceException(
          String.format(
              Locale.ROOT,
              "%s needs %,d %s; %s allows %,d (%s). %s.",
              subject,
              needed,
              unit,
              gpu.name(),
              allowed,
              name,
              advice));
    }
  }
}
