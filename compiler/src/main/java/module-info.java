/** The shader compiler. It serves Meshwright's other modules and is not public API. */
module io.meshwright.compiler {
  requires static transitive org.jspecify;
  requires com.google.gson;
  requires io.meshwright.dsl;
  requires org.objectweb.asm;
  requires org.objectweb.asm.tree;
  requires org.objectweb.asm.tree.analysis;

  exports io.meshwright.compiler to
      io.meshwright.processor,
      io.meshwright.runtime;
  exports io.meshwright.compiler.analysis to
      io.meshwright.runtime;
  exports io.meshwright.compiler.check to
      io.meshwright.processor,
      io.meshwright.runtime;
  exports io.meshwright.compiler.classfile to
      io.meshwright.runtime;
  exports io.meshwright.compiler.diagnostic to
      io.meshwright.processor,
      io.meshwright.runtime;
  exports io.meshwright.compiler.emulate to
      io.meshwright.runtime;
  exports io.meshwright.compiler.glsl to
      io.meshwright.processor;
  exports io.meshwright.compiler.ir to
      io.meshwright.processor,
      io.meshwright.runtime;
  exports io.meshwright.compiler.layout to
      io.meshwright.processor,
      io.meshwright.runtime;
  exports io.meshwright.compiler.opt to
      io.meshwright.runtime;
  exports io.meshwright.compiler.profile to
      io.meshwright.processor,
      io.meshwright.runtime;
  exports io.meshwright.compiler.reflection to
      io.meshwright.processor,
      io.meshwright.runtime;
}
