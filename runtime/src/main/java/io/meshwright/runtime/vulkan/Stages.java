package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.EXTMeshShader.VK_PIPELINE_STAGE_MESH_SHADER_BIT_EXT;
import static org.lwjgl.vulkan.EXTMeshShader.VK_PIPELINE_STAGE_TASK_SHADER_BIT_EXT;
import static org.lwjgl.vulkan.EXTMeshShader.VK_SHADER_STAGE_MESH_BIT_EXT;
import static org.lwjgl.vulkan.EXTMeshShader.VK_SHADER_STAGE_TASK_BIT_EXT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_VERTEX_SHADER_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;

import io.meshwright.compiler.reflection.Stage;

/** Vulkan's names for the stages. */
final class Stages {
  private Stages() {}

  /** Returns the {@code VkShaderStageFlagBits}. */
  static int shaderBit(Stage stage) {
    return switch (stage) {
      case TASK -> VK_SHADER_STAGE_TASK_BIT_EXT;
      case MESH -> VK_SHADER_STAGE_MESH_BIT_EXT;
      case FRAGMENT -> VK_SHADER_STAGE_FRAGMENT_BIT;
      case VERTEX -> VK_SHADER_STAGE_VERTEX_BIT;
      case COMPUTE -> VK_SHADER_STAGE_COMPUTE_BIT;
    };
  }

  /** Returns the {@code VkPipelineStageFlagBits}. */
  static int pipelineBit(Stage stage) {
    return switch (stage) {
      case TASK -> VK_PIPELINE_STAGE_TASK_SHADER_BIT_EXT;
      case MESH -> VK_PIPELINE_STAGE_MESH_SHADER_BIT_EXT;
      case FRAGMENT -> VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT;
      case VERTEX -> VK_PIPELINE_STAGE_VERTEX_SHADER_BIT;
      case COMPUTE -> VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT;
    };
  }
}
