/** The annotations, stage types and math that shaders are written with. */
module io.meshwright.dsl {
  requires static transitive org.jspecify;

  exports io.meshwright.dsl;
  exports io.meshwright.dsl.codec;
  exports io.meshwright.dsl.command;
  exports io.meshwright.dsl.math;
}
