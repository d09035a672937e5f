package io.meshwright.runtime.embed;

import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.ReflectionJson;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.dsl.Pipeline;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.vulkan.EngineGpu;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The device extensions and features to enable on a Vulkan 1.2 device, by the names that {@link
 * EngineDevice} takes. No instance extension is needed. It is immutable, and asking for it loads no
 * native code.
 */
public final class DeviceRequirements {
  private static final String MESH_EXTENSION = "VK_EXT_mesh_shader";

  private final Set<String> extensions;
  private final Set<String> features;

  private DeviceRequirements(Set<String> extensions, Set<String> features) {
    this.extensions = Collections.unmodifiableSet(new TreeSet<>(extensions));
    this.features = Collections.unmodifiableSet(new TreeSet<>(features));
  }

  /**
   * Returns the least with which these shaders run.
   *
   * @param types shader classes, or types with a {@link Pipeline} annotation for all their stages
   * @throws DeviceException if one is neither, or the build did not process it
   */
  public static DeviceRequirements of(Class<?>... types) {
    Set<String> extensions = new HashSet<>();
    Set<String> features = new HashSet<>(Set.of(EngineGpu.ROBUST_ACCESS));
    for (Class<?> type : Stream.of(types).flatMap(DeviceRequirements::shaders).toList()) {
      Reflection shader = reflection(type);
      // The extension also gives a fragment shader its per-primitive inputs.
      if (shader.stage() == Stage.TASK
          || shader.stage() == Stage.MESH
          || shader.perPrimitive() != null) {
        extensions.add(MESH_EXTENSION);
        features.addAll(EngineGpu.MESH_FEATURES);
      }
      shader.features().stream()
          .filter(feature -> !EngineGpu.isProperty(feature))
          .forEach(feature -> features.add(feature.vulkanName()));
    }
    return new DeviceRequirements(extensions, features);
  }

  /**
   * Returns all that any shader, render state or command can use, for an engine that does not know
   * its shaders in advance. Enable those that the device supports. What needs a missing one is
   * refused with its name.
   */
  public static DeviceRequirements all() {
    Set<String> features = new HashSet<>(EngineGpu.MESH_FEATURES);
    Collections.addAll(
        features,
        EngineGpu.ROBUST_ACCESS,
        "drawIndirectCount",
        "drawIndirectFirstInstance",
        "fillModeNonSolid",
        "fullDrawIndexUint32",
        "meshShaderQueries",
        "multiDrawIndirect",
        "multiviewMeshShader",
        "nullDescriptor",
        "pipelineStatisticsQuery");
    Stream.of(Feature.values())
        .filter(feature -> !EngineGpu.isProperty(feature))
        .forEach(feature -> features.add(feature.vulkanName()));
    return new DeviceRequirements(Set.of(MESH_EXTENSION, "VK_EXT_robustness2"), features);
  }

  private static Stream<Class<?>> shaders(Class<?> type) {
    Pipeline pipeline = type.getAnnotation(Pipeline.class);
    return pipeline == null
        ? Stream.of(type)
        : Stream.<Class<?>>of(
                pipeline.task(),
                pipeline.mesh(),
                pipeline.vertex(),
                pipeline.fragment(),
                pipeline.compute())
            .filter(stage -> stage != void.class);
  }

  private static Reflection reflection(Class<?> type) {
    String resource = Reflection.jsonResource(type.getName());
    ClassLoader loader = type.getClassLoader();
    try (InputStream in = loader == null ? null : loader.getResourceAsStream(resource)) {
      if (in == null) {
        throw new DeviceException(
            "%s is not a @Pipeline, or a shader that the build has processed: %s is missing."
                .formatted(type.getName(), resource));
      }
      return ReflectionJson.read(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException | IllegalArgumentException e) {
      throw new DeviceException(
          "Cannot use %s (%s). Rebuild from clean, with the same version of processor and runtime."
              .formatted(resource, e.getMessage()),
          e);
    }
  }

  /** Returns the names of device extensions, sorted. */
  public Set<String> extensions() {
    return extensions;
  }

  /** Returns the names of members of Vulkan's feature structures, sorted. */
  public Set<String> features() {
    return features;
  }

  @Override
  public String toString() {
    return "DeviceRequirements[extensions=" + extensions + ", features=" + features + "]";
  }
}
