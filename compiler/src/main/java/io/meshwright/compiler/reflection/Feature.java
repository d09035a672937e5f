package io.meshwright.compiler.reflection;

/** An optional Vulkan feature that a shader's code needs. */
public enum Feature {
  INT64("shaderInt64"),
  FLOAT64("shaderFloat64"),
  STORAGE_8BIT("storageBuffer8BitAccess"),
  STORAGE_16BIT("storageBuffer16BitAccess"),
  UNIFORM_8BIT("uniformAndStorageBuffer8BitAccess"),
  UNIFORM_16BIT("uniformAndStorageBuffer16BitAccess"),
  PUSH_8BIT("storagePushConstant8"),
  PUSH_16BIT("storagePushConstant16"),
  SCALAR_LAYOUT("scalarBlockLayout"),
  FRAGMENT_STORES("fragmentStoresAndAtomics"),
  /** Present exactly if the shader reads the draw index. */
  DRAW_INDEX("shaderDrawParameters"),
  /** Present exactly if the shader reads the view index. */
  MULTIVIEW("multiview"),
  VERTEX_STORES("vertexPipelineStoresAndAtomics"),
  LARGE_POINTS("largePoints"),
  CLIP_DISTANCE("shaderClipDistance"),
  CULL_DISTANCE("shaderCullDistance"),
  OUTPUT_LAYER("shaderOutputLayer"),
  OUTPUT_VIEWPORT("shaderOutputViewportIndex"),
  MULTI_VIEWPORT("multiViewport"),
  /** The capability under which a fragment shader reads the primitive id or the layer. */
  GEOMETRY_SHADER("geometryShader"),
  TEXTURE_INDEXING("shaderSampledImageArrayDynamicIndexing"),
  DIVERGENT_TEXTURE_INDEXING("shaderSampledImageArrayNonUniformIndexing"),
  /** This and those below are bits of subgroupSupportedOperations, in the shader's own stage. */
  SUBGROUP_BASIC("VK_SUBGROUP_FEATURE_BASIC_BIT"),
  SUBGROUP_VOTE("VK_SUBGROUP_FEATURE_VOTE_BIT"),
  SUBGROUP_BALLOT("VK_SUBGROUP_FEATURE_BALLOT_BIT"),
  SUBGROUP_SHUFFLE("VK_SUBGROUP_FEATURE_SHUFFLE_BIT"),
  SUBGROUP_ARITHMETIC("VK_SUBGROUP_FEATURE_ARITHMETIC_BIT");

  private final String vulkanName;

  Feature(String vulkanName) {
    this.vulkanName = vulkanName;
  }

  /** Returns its name in Vulkan's feature structures or flags. */
  public String vulkanName() {
    return vulkanName;
  }
}
