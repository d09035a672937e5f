/** Draws with Java shaders on Vulkan or on the CPU, and builds meshlets. */
module io.meshwright.runtime {
  requires static transitive org.jspecify;
  requires transitive io.meshwright.dsl;
  requires io.meshwright.compiler;
  requires transitive java.desktop;
  requires org.lwjgl;
  requires org.lwjgl.meshoptimizer;
  requires org.lwjgl.vma;
  requires org.lwjgl.vulkan;
  requires org.objectweb.asm;
  requires org.objectweb.asm.commons;

  exports io.meshwright.runtime;
  exports io.meshwright.runtime.embed;
  exports io.meshwright.runtime.meshlet;
  exports io.meshwright.runtime.testing;
  exports io.meshwright.runtime.present to
      io.meshwright.window;
}
