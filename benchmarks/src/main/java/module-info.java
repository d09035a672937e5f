/** Measures Meshwright side by side with its peers. */
module io.meshwright.benchmarks {
  requires static org.jspecify;
  requires info.picocli;
  requires io.meshwright.examples;
  requires io.meshwright.runtime;
  requires java.desktop;
  requires jdk.management;
  requires org.lwjgl;
  requires org.lwjgl.meshoptimizer;
  requires org.lwjgl.vulkan;

  opens io.meshwright.benchmarks to
      info.picocli;
}
