package io.meshwright.compiler.profile;

/** A device limit that shaders are checked against. */
public enum Limit {
  TASK_SIZE_X(Section.EXT, "maxTaskWorkGroupSize[0]", "TaskEXT-07291"),
  TASK_SIZE_Y(Section.EXT, "maxTaskWorkGroupSize[1]", "TaskEXT-07292"),
  TASK_SIZE_Z(Section.EXT, "maxTaskWorkGroupSize[2]", "TaskEXT-07293"),
  TASK_INVOCATIONS(Section.EXT, "maxTaskWorkGroupInvocations", "TaskEXT-07294"),
  MESH_SIZE_X(Section.EXT, "maxMeshWorkGroupSize[0]", "MeshEXT-07295"),
  MESH_SIZE_Y(Section.EXT, "maxMeshWorkGroupSize[1]", "MeshEXT-07296"),
  MESH_SIZE_Z(Section.EXT, "maxMeshWorkGroupSize[2]", "MeshEXT-07297"),
  MESH_INVOCATIONS(Section.EXT, "maxMeshWorkGroupInvocations", "MeshEXT-07298"),
  MESH_GROUPS_X(Section.EXT, "maxMeshWorkGroupCount[0]", "TaskEXT-07299"),
  MESH_GROUPS_Y(Section.EXT, "maxMeshWorkGroupCount[1]", "TaskEXT-07300"),
  MESH_GROUPS_Z(Section.EXT, "maxMeshWorkGroupCount[2]", "TaskEXT-07301"),
  MESH_GROUPS(Section.EXT, "maxMeshWorkGroupTotalCount", "TaskEXT-07302"),
  VERTICES(Section.EXT, "maxMeshOutputVertices", "MeshEXT-07115"),
  PRIMITIVES(Section.EXT, "maxMeshOutputPrimitives", "MeshEXT-07116"),
  PAYLOAD(Section.EXT, "maxTaskPayloadSize", "maxTaskPayloadSize-08758"),
  TASK_SHARED(Section.EXT, "maxTaskSharedMemorySize", "maxTaskSharedMemorySize-08759"),
  TASK_PAYLOAD_AND_SHARED(
      Section.EXT, "maxTaskPayloadAndSharedMemorySize", "maxTaskPayloadAndSharedMemorySize-08760"),
  MESH_SHARED(Section.EXT, "maxMeshSharedMemorySize", "maxMeshSharedMemorySize-08754"),
  MESH_PAYLOAD_AND_SHARED(
      Section.EXT, "maxMeshPayloadAndSharedMemorySize", "maxMeshPayloadAndSharedMemorySize-08755"),
  OUTPUT_MEMORY(Section.EXT, "maxMeshOutputMemorySize", "maxMeshOutputMemorySize-08756"),
  PAYLOAD_AND_OUTPUT(
      Section.EXT, "maxMeshPayloadAndOutputMemorySize", "maxMeshPayloadAndOutputMemorySize-08757"),
  OUTPUT_COMPONENTS(Section.EXT, "maxMeshOutputComponents", "Location-06272"),
  LAYERS(Section.EXT, "maxMeshOutputLayers", ""),
  VERTEX_GRANULARITY(Section.EXT, "meshOutputPerVertexGranularity", ""),
  PRIMITIVE_GRANULARITY(Section.EXT, "meshOutputPerPrimitiveGranularity", ""),
  PREFERRED_TASK_INVOCATIONS(Section.EXT, "maxPreferredTaskWorkGroupInvocations", ""),
  PREFERRED_MESH_INVOCATIONS(Section.EXT, "maxPreferredMeshWorkGroupInvocations", ""),

  NV_TASK_SIZE_X(Section.NV, "maxTaskWorkGroupSize[0]", ""),
  NV_TASK_SIZE_Y(Section.NV, "maxTaskWorkGroupSize[1]", ""),
  NV_TASK_SIZE_Z(Section.NV, "maxTaskWorkGroupSize[2]", ""),
  NV_TASK_INVOCATIONS(Section.NV, "maxTaskWorkGroupInvocations", ""),
  NV_MESH_SIZE_X(Section.NV, "maxMeshWorkGroupSize[0]", ""),
  NV_MESH_SIZE_Y(Section.NV, "maxMeshWorkGroupSize[1]", ""),
  NV_MESH_SIZE_Z(Section.NV, "maxMeshWorkGroupSize[2]", ""),
  NV_MESH_INVOCATIONS(Section.NV, "maxMeshWorkGroupInvocations", ""),
  NV_MESH_GROUPS(Section.NV, "maxTaskOutputCount", ""),
  NV_VERTICES(Section.NV, "maxMeshOutputVertices", "MeshNV-07113"),
  NV_PRIMITIVES(Section.NV, "maxMeshOutputPrimitives", "MeshNV-07114"),
  NV_TASK_MEMORY(Section.NV, "maxTaskTotalMemorySize", ""),
  NV_MESH_MEMORY(Section.NV, "maxMeshTotalMemorySize", ""),
  NV_VERTEX_GRANULARITY(Section.NV, "meshOutputPerVertexGranularity", ""),
  NV_PRIMITIVE_GRANULARITY(Section.NV, "meshOutputPerPrimitiveGranularity", ""),

  COMPUTE_SIZE_X(Section.CORE, "maxComputeWorkGroupSize[0]", "x-06429"),
  COMPUTE_SIZE_Y(Section.CORE, "maxComputeWorkGroupSize[1]", "y-06430"),
  COMPUTE_SIZE_Z(Section.CORE, "maxComputeWorkGroupSize[2]", "z-06431"),
  COMPUTE_INVOCATIONS(Section.CORE, "maxComputeWorkGroupInvocations", "x-06432"),
  COMPUTE_SHARED(Section.CORE, "maxComputeSharedMemorySize", "Workgroup-06530"),
  VERTEX_OUTPUT_COMPONENTS(Section.CORE, "maxVertexOutputComponents", "Location-06272"),
  FRAGMENT_INPUT_COMPONENTS(Section.CORE, "maxFragmentInputComponents", "Location-06272"),
  COLORS(Section.CORE, "maxFragmentOutputAttachments", "Location-06272"),
  VIEWPORTS(Section.CORE, "maxViewports", ""),
  PUSH_BYTES(Section.CORE, "maxPushConstantsSize", "VkPushConstantRange-size-00298"),
  UNIFORM_BYTES(Section.CORE, "maxUniformBufferRange", "VkWriteDescriptorSet-descriptorType-00332"),
  SETS(Section.CORE, "maxBoundDescriptorSets", "VkPipelineLayoutCreateInfo-setLayoutCount-00286"),
  STORAGES(
      Section.CORE,
      "maxPerStageDescriptorStorageBuffers",
      "VkPipelineLayoutCreateInfo-descriptorType-03018"),
  SAMPLERS(
      Section.CORE,
      "maxPerStageDescriptorSamplers",
      "VkPipelineLayoutCreateInfo-descriptorType-03016"),
  SAMPLED_IMAGES(
      Section.CORE,
      "maxPerStageDescriptorSampledImages",
      "VkPipelineLayoutCreateInfo-descriptorType-06939");

  /** The Vulkan structure that holds a limit, by its key in a profile file. */
  public enum Section {
    EXT("VkPhysicalDeviceMeshShaderPropertiesEXT"),
    NV("VkPhysicalDeviceMeshShaderPropertiesNV"),
    CORE("limits");

    final String key;

    Section(String key) {
      this.key = key;
    }
  }

  private final Section section;
  private final String vulkanName;
  private final String vuid;

  Limit(Section section, String vulkanName, String vuid) {
    this.section = section;
    this.vulkanName = vulkanName;
    this.vuid = vuid;
  }

  /** Returns the structure that holds it. */
  public Section section() {
    return section;
  }

  /** Returns its member of that structure, with the subscript if that is an array. */
  public String vulkanName() {
    return vulkanName;
  }

  /** Returns its name, and the id of the rule about it if there is one. */
  public String reference() {
    return vulkanName
        + (section == Section.NV ? " of VK_NV_mesh_shader" : "")
        + (vuid.isEmpty() ? "" : ", VUID-" + (vuid.startsWith("Vk") ? "" : "RuntimeSpirv-") + vuid);
  }

  /** Returns the value of the two that allows less or, if not {@code worse}, more. */
  long pick(long a, long b, boolean worse) {
    return name().endsWith("GRANULARITY") == worse ? Math.max(a, b) : Math.min(a, b);
  }
}
