package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.EXTMeshShader.VK_EXT_MESH_SHADER_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTRobustness2.VK_EXT_ROBUSTNESS_2_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRPortabilitySubset.VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME;
import static org.lwjgl.vulkan.NVMeshShader.VK_NV_MESH_SHADER_EXTENSION_NAME;
import static org.lwjgl.vulkan.NVViewportArray2.VK_NV_VIEWPORT_ARRAY_2_EXTENSION_NAME;
import static org.lwjgl.vulkan.NVXMultiviewPerViewAttributes.VK_NVX_MULTIVIEW_PER_VIEW_ATTRIBUTES_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK11.VK_SUBGROUP_FEATURE_ARITHMETIC_BIT;
import static org.lwjgl.vulkan.VK11.VK_SUBGROUP_FEATURE_BALLOT_BIT;
import static org.lwjgl.vulkan.VK11.VK_SUBGROUP_FEATURE_BASIC_BIT;
import static org.lwjgl.vulkan.VK11.VK_SUBGROUP_FEATURE_SHUFFLE_BIT;
import static org.lwjgl.vulkan.VK11.VK_SUBGROUP_FEATURE_VOTE_BIT;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceFeatures2;

import io.meshwright.compiler.reflection.Feature;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;
import org.lwjgl.vulkan.VkPhysicalDeviceMeshShaderFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceMeshShaderFeaturesNV;
import org.lwjgl.vulkan.VkPhysicalDevicePortabilitySubsetFeaturesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceRobustness2FeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan11Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Features;

/** A chain of Vulkan's feature structures, on the stack. */
final class DeviceFeatures {
  private final Collection<String> extensions;
  private final VkPhysicalDeviceFeatures2 head;
  private final VkPhysicalDeviceVulkan11Features v11;
  private final VkPhysicalDeviceVulkan12Features v12;
  private final VkPhysicalDeviceMeshShaderFeaturesEXT mesh;
  private final VkPhysicalDeviceMeshShaderFeaturesNV meshNv;
  private final VkPhysicalDeviceRobustness2FeaturesEXT robustness;
  private final VkPhysicalDevicePortabilitySubsetFeaturesKHR portability;

  /** Makes a chain with everything off, for a Vulkan 1.2 device that has these extensions. */
  DeviceFeatures(MemoryStack stack, Collection<String> extensions) {
    this.extensions = extensions;
    v11 = VkPhysicalDeviceVulkan11Features.calloc(stack).sType$Default();
    v12 = VkPhysicalDeviceVulkan12Features.calloc(stack).sType$Default();
    mesh = VkPhysicalDeviceMeshShaderFeaturesEXT.calloc(stack).sType$Default();
    meshNv = VkPhysicalDeviceMeshShaderFeaturesNV.calloc(stack).sType$Default();
    robustness = VkPhysicalDeviceRobustness2FeaturesEXT.calloc(stack).sType$Default();
    portability = VkPhysicalDevicePortabilitySubsetFeaturesKHR.calloc(stack).sType$Default();
    head = VkPhysicalDeviceFeatures2.calloc(stack).sType$Default().pNext(v11).pNext(v12);
    if (extensions.contains(VK_EXT_MESH_SHADER_EXTENSION_NAME)) {
      head.pNext(mesh);
    }
    if (extensions.contains(VK_NV_MESH_SHADER_EXTENSION_NAME)) {
      head.pNext(meshNv);
    }
    if (extensions.contains(VK_EXT_ROBUSTNESS_2_EXTENSION_NAME)) {
      head.pNext(robustness);
    }
    if (isSubset()) {
      head.pNext(portability);
    }
  }

  /** Returns the features that a device supports. */
  static DeviceFeatures of(MemoryStack stack, Adapter adapter) {
    DeviceFeatures features = new DeviceFeatures(stack, adapter.extensions());
    vkGetPhysicalDeviceFeatures2(adapter.handle(), features.head);
    return features;
  }

  /** Returns those of a device's extensions that the back end turns on. */
  static List<String> extensionsFor(MeshApi api, Set<String> available) {
    Stream<String> forMeshes =
        switch (api) {
          case NONE -> Stream.empty();
          case EXT -> Stream.of(VK_EXT_MESH_SHADER_EXTENSION_NAME);
          case NV ->
              Stream.of(
                  VK_NV_MESH_SHADER_EXTENSION_NAME,
                  VK_NV_VIEWPORT_ARRAY_2_EXTENSION_NAME,
                  VK_NVX_MULTIVIEW_PER_VIEW_ATTRIBUTES_EXTENSION_NAME);
        };
    return Stream.concat(
            forMeshes,
            Stream.of(VK_EXT_ROBUSTNESS_2_EXTENSION_NAME, VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME))
        .filter(available::contains)
        .toList();
  }

  VkPhysicalDeviceFeatures2 chain() {
    return head;
  }

  /** Turns on what the back end can use. The rest stays off, since features may cost speed. */
  void enableFrom(DeviceFeatures supported) {
    VkPhysicalDeviceFeatures core = supported.head.features();
    head.features()
        .robustBufferAccess(core.robustBufferAccess())
        .fragmentStoresAndAtomics(core.fragmentStoresAndAtomics())
        .vertexPipelineStoresAndAtomics(core.vertexPipelineStoresAndAtomics())
        .largePoints(core.largePoints())
        .fillModeNonSolid(core.fillModeNonSolid())
        .fullDrawIndexUint32(core.fullDrawIndexUint32())
        .multiDrawIndirect(core.multiDrawIndirect())
        .drawIndirectFirstInstance(core.drawIndirectFirstInstance())
        .shaderClipDistance(core.shaderClipDistance())
        .shaderCullDistance(core.shaderCullDistance())
        .multiViewport(core.multiViewport())
        .geometryShader(core.geometryShader())
        .shaderSampledImageArrayDynamicIndexing(core.shaderSampledImageArrayDynamicIndexing())
        .shaderInt16(core.shaderInt16())
        .shaderInt64(core.shaderInt64())
        .shaderFloat64(core.shaderFloat64());
    v11.storageBuffer16BitAccess(supported.v11.storageBuffer16BitAccess())
        .uniformAndStorageBuffer16BitAccess(supported.v11.uniformAndStorageBuffer16BitAccess())
        .multiview(supported.v11.multiview())
        .shaderDrawParameters(supported.v11.shaderDrawParameters())
        .storagePushConstant16(supported.v11.storagePushConstant16());
    v12.shaderInt8(supported.v12.shaderInt8())
        .drawIndirectCount(supported.v12.drawIndirectCount())
        .scalarBlockLayout(supported.v12.scalarBlockLayout())
        .shaderOutputLayer(supported.v12.shaderOutputLayer())
        .shaderOutputViewportIndex(supported.v12.shaderOutputViewportIndex())
        .shaderSampledImageArrayNonUniformIndexing(
            supported.v12.shaderSampledImageArrayNonUniformIndexing())
        .storageBuffer8BitAccess(supported.v12.storageBuffer8BitAccess())
        .uniformAndStorageBuffer8BitAccess(supported.v12.uniformAndStorageBuffer8BitAccess())
        .storagePushConstant8(supported.v12.storagePushConstant8());

    if (extensions.contains(VK_EXT_MESH_SHADER_EXTENSION_NAME)) {
      mesh.taskShader(supported.mesh.taskShader())
          .meshShader(supported.mesh.meshShader())
          .multiviewMeshShader(supported.mesh.multiviewMeshShader() && v11.multiview())
          .meshShaderQueries(supported.mesh.meshShaderQueries() && core.pipelineStatisticsQuery());
      head.features().pipelineStatisticsQuery(mesh.meshShaderQueries());
    }
    if (extensions.contains(VK_NV_MESH_SHADER_EXTENSION_NAME)) {
      meshNv.taskShader(supported.meshNv.taskShader()).meshShader(supported.meshNv.meshShader());
    }
    robustness.nullDescriptor(supported.robustness.nullDescriptor());
    portability
        .triangleFans(supported.portability.triangleFans())
        .multisampleArrayImage(supported.portability.multisampleArrayImage());
  }

  /** Returns whether the device has task and mesh shaders in this way. */
  boolean has(MeshApi api) {
    return switch (api) {
      case NONE -> true;
      case EXT -> mesh.taskShader() && mesh.meshShader();
      case NV -> meshNv.taskShader() && meshNv.meshShader();
    };
  }

  boolean robustBufferAccess() {
    return head.features().robustBufferAccess();
  }

  /** Returns whether the device is layered on another API, and may lack parts of core Vulkan. */
  private boolean isSubset() {
    return extensions.contains(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME);
  }

  Set<Capability> capabilities() {
    return Stream.of(Capability.values()).filter(this::has).collect(Collectors.toUnmodifiableSet());
  }

  private boolean has(Capability capability) {
    return switch (capability) {
      case NULL_DESCRIPTORS -> robustness.nullDescriptor();
      case WIREFRAME -> head.features().fillModeNonSolid();
      case ADJACENCY -> head.features().geometryShader();
      case TRIANGLE_FANS -> !isSubset() || portability.triangleFans();
      case PER_VIEW_BUILT_INS ->
          extensions.contains(VK_NVX_MULTIVIEW_PER_VIEW_ATTRIBUTES_EXTENSION_NAME);
      case MULTI_DRAW -> head.features().multiDrawIndirect();
      case DRAW_COUNT -> v12.drawIndirectCount();
      case MESH_MULTIVIEW -> mesh.multiviewMeshShader() || (meshNv.meshShader() && v11.multiview());
      case MESH_QUERIES -> mesh.meshShaderQueries();
      case VIEWPORT_MASK -> extensions.contains(VK_NV_VIEWPORT_ARRAY_2_EXTENSION_NAME);
      case LAYERED_MULTISAMPLING -> !isSubset() || portability.multisampleArrayImage();
    };
  }

  /** Returns which of the features that shaders may need are on, given the subgroup operations. */
  Set<Feature> shaderFeatures(int subgroupOperations) {
    return Stream.of(Feature.values())
        .filter(feature -> has(feature, subgroupOperations))
        .collect(Collectors.toUnmodifiableSet());
  }

  private boolean has(Feature feature, int subgroupOperations) {
    return switch (feature) {
      case INT64 -> head.features().shaderInt64();
      case FLOAT64 -> head.features().shaderFloat64();
      case STORAGE_8BIT -> v12.storageBuffer8BitAccess();
      case STORAGE_16BIT -> v11.storageBuffer16BitAccess();
      case UNIFORM_8BIT -> v12.uniformAndStorageBuffer8BitAccess();
      case UNIFORM_16BIT -> v11.uniformAndStorageBuffer16BitAccess();
      case PUSH_8BIT -> v12.storagePushConstant8();
      case PUSH_16BIT -> v11.storagePushConstant16();
      case FRAGMENT_STORES -> head.features().fragmentStoresAndAtomics();
      case SCALAR_LAYOUT -> v12.scalarBlockLayout();
      case MULTIVIEW -> v11.multiview();
      case VERTEX_STORES -> head.features().vertexPipelineStoresAndAtomics();
      case DRAW_INDEX -> v11.shaderDrawParameters();
      case LARGE_POINTS -> head.features().largePoints();
      case CLIP_DISTANCE -> head.features().shaderClipDistance();
      case CULL_DISTANCE -> head.features().shaderCullDistance();
      case OUTPUT_LAYER -> v12.shaderOutputLayer();
      case OUTPUT_VIEWPORT -> v12.shaderOutputViewportIndex();
      case MULTI_VIEWPORT -> head.features().multiViewport();
      case GEOMETRY_SHADER -> head.features().geometryShader();
      case TEXTURE_INDEXING -> head.features().shaderSampledImageArrayDynamicIndexing();
      case DIVERGENT_TEXTURE_INDEXING -> v12.shaderSampledImageArrayNonUniformIndexing();
      case SUBGROUP_BASIC -> (subgroupOperations & VK_SUBGROUP_FEATURE_BASIC_BIT) != 0;
      case SUBGROUP_VOTE -> (subgroupOperations & VK_SUBGROUP_FEATURE_VOTE_BIT) != 0;
      case SUBGROUP_BALLOT -> (subgroupOperations & VK_SUBGROUP_FEATURE_BALLOT_BIT) != 0;
      case SUBGROUP_SHUFFLE -> (subgroupOperations & VK_SUBGROUP_FEATURE_SHUFFLE_BIT) != 0;
      case SUBGROUP_ARITHMETIC -> (subgroupOperations & VK_SUBGROUP_FEATURE_ARITHMETIC_BIT) != 0;
    };
  }
}
