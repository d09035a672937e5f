/** The annotation processor. It is used as a service of javac, and has no API. */
@SuppressWarnings("requires-automatic") // JavaPoet and auto-service have names but no descriptors.
module io.meshwright.processor {
  requires static com.google.auto.service;
  requires static org.jspecify;
  requires com.palantir.javapoet;
  requires io.meshwright.compiler;
  requires io.meshwright.dsl;
  requires java.compiler;
  requires jdk.compiler;
  requires org.lwjgl;
  requires org.lwjgl.shaderc;

  provides javax.annotation.processing.Processor with
      io.meshwright.processor.MeshwrightProcessor;
}
