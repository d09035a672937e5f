package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.NVViewportArray2.VK_NV_VIEWPORT_ARRAY_2_EXTENSION_NAME;
import static org.lwjgl.vulkan.NVXMultiviewPerViewAttributes.VK_NVX_MULTIVIEW_PER_VIEW_ATTRIBUTES_EXTENSION_NAME;

/** An optional part of Vulkan that the back end uses. Those of shaders are a {@code Feature}. */
enum Capability {
  NULL_DESCRIPTORS("nullDescriptor"),
  WIREFRAME("fillModeNonSolid"),
  ADJACENCY("geometryShader"),
  TRIANGLE_FANS("triangleFans"),
  MULTI_DRAW("multiDrawIndirect"),
  DRAW_COUNT("drawIndirectCount"),
  MESH_MULTIVIEW("multiviewMeshShader"),
  MESH_QUERIES("meshShaderQueries"),
  VIEWPORT_MASK(VK_NV_VIEWPORT_ARRAY_2_EXTENSION_NAME),
  PER_VIEW_BUILT_INS(VK_NVX_MULTIVIEW_PER_VIEW_ATTRIBUTES_EXTENSION_NAME),
  LAYERED_MULTISAMPLING("multisampleArrayImage");

  private final String vulkanName;

  Capability(String vulkanName) {
    this.vulkanName = vulkanName;
  }

  String vulkanName() {
    return vulkanName;
  }

  String describe() {
    return (vulkanName.startsWith("VK_") ? "the Vulkan extension " : "the Vulkan feature ")
        + vulkanName;
  }
}
