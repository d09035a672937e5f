package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.NVViewportArray2.VK_NV_VIEWPORT_ARRAY_2_EXTENSION_NAME;

/** An optional part of Vulkan that the back end uses. Those of shaders are a {@code Feature}. */
enum Capability {
  NULL_DESCRIPTORS("nullDescriptor"),
  WIREFRAME("fillModeNonSolid"),
  ADJACENCY("geometryShader"),
  TRIANGLE_FANS("triangleFans"),
  LIST_RESTART("primitiveTopologyListRestart"),
  MULTI_DRAW("multiDrawIndirect"),
  DRAW_COUNT("drawIndirectCount"),
  MESH_MULTIVIEW("multiviewMeshShader"),
  MESH_QUERIES("meshShaderQueries"),
  VIEWPORT_MASK(VK_NV_VIEWPORT_ARRAY_2_EXTENSION_NAME),
  LAYERED_MULTISAMPLING("multisampleArrayImage");

  final String vulkanName;

  Capability(String vulkanName) {
    this.vulkanName = vulkanName;
  }
}
