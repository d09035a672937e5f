/** The demo program, and the models and framing that it shares with the benchmarks. */
module io.meshwright.examples {
  requires static transitive org.jspecify;
  requires transitive io.meshwright.runtime;
  requires com.google.gson;
  requires info.picocli;
  requires io.meshwright.window;
  requires java.logging;
  requires org.lwjgl.assimp;

  exports io.meshwright.examples.flower;
  exports io.meshwright.examples.gallery;
  exports io.meshwright.examples.model;
  exports io.meshwright.examples.viewer;

  opens io.meshwright.examples.demo to
      info.picocli;
}
