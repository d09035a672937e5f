package io.meshwright.runtime.vulkan;

import io.meshwright.compiler.check.LimitCheck;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.FragmentOutputs;
import io.meshwright.compiler.reflection.Reflection;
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
    new FitCheck(gpu, "The pipeline of " + names(shaders)).descriptors(shaders);
  }

  static String names(List<Reflection> shaders) {
    return shaders.stream().map(Reflection::className).collect(Collectors.joining(", "));
  }

  static boolean anyNeeds(List<Reflection> shaders, Feature feature) {
    return shaders.stream().anyMatch(shader -> shader.features().contains(feature));
  }

  static void require(Gpu gpu, Reflection shader) {
    FitCheck check = new FitCheck(gpu, shader.className());
    check.features(shader);
    String errors =
        LimitCheck.check(shader, gpu.limits().profile()).stream()
            .filter(found -> !found.problem().isWarning())
            .map(Diagnostic::message)
            .collect(Collectors.joining("\n"));
    if (!errors.isEmpty()) {
      throw new DeviceException(errors);
    }
    check.limit(
        Slot.of(shader).stream().mapToLong(Slot::count).sum() + colors(shader),
        "buffers, textures and colour attachments",
        gpu.limits().resourcesPerStage(),
        "maxPerStageResources",
        "Merge some");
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

  private void descriptors(List<Reflection> shaders) {
    DeviceLimits.Descriptors limits = gpu.limits().perPipeline();
    List<Slot> slots = shaders.stream().flatMap(shader -> Slot.of(shader).stream()).toList();
    limit(
        Slot.count(slots, Slot.Storage.class),
        "storages",
        limits.storages(),
        "maxDescriptorSetStorageBuffers",
        "Merge some");
    long textures = Slot.count(slots, Slot.Textures.class);
    String advice = "Make textures of one size the layers of a Texture2DArray";
    limit(textures, "textures", limits.samplers(), "maxDescriptorSetSamplers", advice);
    limit(textures, "textures", limits.images(), "maxDescriptorSetSampledImages", advice);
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
