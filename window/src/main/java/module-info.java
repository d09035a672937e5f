/** Shows what a device draws in a window, and takes its keys and mouse. */
module io.meshwright.window {
  requires static transitive org.jspecify;
  requires transitive io.meshwright.runtime;
  requires org.lwjgl;
  requires org.lwjgl.glfw;
  requires org.lwjgl.opengl;
  requires org.lwjgl.vulkan;

  exports io.meshwright.window;
}
