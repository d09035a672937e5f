/** The demo program, and the models and framing that it shares with the benchmarks. */
module io.meshwright.examples {
  requires static transitive org.jspecify;
  requires transitive io.meshwright.runtime;
  requires info.picocli;
  requires org.lwjgl.assimp;

  exports io.meshwright.examples.model;
}
