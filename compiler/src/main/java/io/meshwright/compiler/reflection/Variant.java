package io.meshwright.compiler.reflection;

/**
 * A form in which a build stores a shader's code. Names and meanings are part of the stored format.
 */
public enum Variant {
  /** For Vulkan 1.2 with VK_EXT_mesh_shader. It has just the bindings of the reflection. */
  PLAIN(""),
  /**
   * For VK_NV_mesh_shader, with the same bindings. It is stored only for the profiles that have it.
   */
  NV(".nv"),
  /**
   * A first stage for EXT, whose workgroup ids along x start at the int that {@link
   * Steering#firstTasks} holds at the draw index. It is stored for each task shader, and each mesh
   * shader that takes no payload.
   */
  FIRST_TASK(".first-task"),

  /**
   * For a device without mesh shaders: a task or mesh shader as a compute shader, or a fragment
   * shader that takes its per-primitive values as flat varyings. Other fragment shaders have none.
   */
  EMULATED(".emulated"),

  /** The vertex shader that draws what an {@link #EMULATED} mesh shader has stored. */
  EMULATED_VERTEX(".emulated-vertex");

  private final String suffix;

  Variant(String suffix) {
    this.suffix = suffix;
  }

  /** Returns the class path resource of the SPIR-V. */
  public String spirvResource(String className) {
    return resource(className) + ".spv";
  }

  /** Returns the class path resource of the GLSL, where a build keeps it. */
  public String glslResource(String className) {
    return resource(className) + ".glsl";
  }

  private String resource(String className) {
    return "META-INF/meshwright/" + className + suffix;
  }
}
