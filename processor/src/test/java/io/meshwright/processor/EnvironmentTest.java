package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The processor behind the wrappers of IDEs and build tools, and where it cannot reach javac. */
class EnvironmentTest {
  private static final Sources SCENE =
      Sources.of("lib.Stages", "interface Stages {" + Sources.STAGES + "}")
          .and(
              "lib.Scene",
              "@Pipeline(mesh = Stages.Dot.class, fragment = Stages.Paint.class) interface Scene {}");
  private static final String SPIRV = "META-INF/meshwright/lib.Stages$Dot.spv";

  /** Has the delegate in a field of a superclass, and not typed as an environment. */
  private static class Forwarder implements InvocationHandler {
    private final Object delegate;

    Forwarder(Object delegate) {
      this.delegate = delegate;
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Exception {
      return method.invoke(delegate, arguments);
    }
  }

  private static ProcessingEnvironment wrapped(ProcessingEnvironment environment) {
    return proxy(ProcessingEnvironment.class, new Forwarder(environment) {});
  }

  private static ProcessingEnvironment hidden(ProcessingEnvironment environment) {
    Supplier<Object> delegate = () -> environment;
    return proxy(
        ProcessingEnvironment.class,
        (self, method, arguments) -> method.invoke(delegate.get(), arguments));
  }

  private static Processor behind(UnaryOperator<ProcessingEnvironment> wrapper) {
    Processor real = new MeshwrightProcessor();
    return proxy(
        Processor.class,
        (self, method, arguments) ->
            method.getName().equals("init")
                ? method.invoke(real, wrapper.apply((ProcessingEnvironment) arguments[0]))
                : method.invoke(real, arguments));
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            EnvironmentTest.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Test
  void behindTwoProxiesWritesTheSameSpirv() {
    InMemory build =
        InMemory.compile(List.of(behind(environment -> wrapped(wrapped(environment)))), SCENE);
    assertThat(build.output(SPIRV)).contains(InMemory.compile(SCENE).output(SPIRV).orElseThrow());
    assertThat(build.output("lib/ScenePipeline.class")).isPresent();
  }

  @Test
  void behindAProxyAnErrorHasItsCaret() {
    Sources bad =
        Sources.of(
            "Shade",
            "@FragmentShader record Shade() { Vec4 main() { return new Vec4(System/*MW0300*/.nanoTime()); } }");
    assertThat(InMemory.compile(List.of(behind(EnvironmentTest::wrapped)), bad).errors())
        .hasSize(1);
  }

  @Test
  void withoutJavacStillGeneratesAndAsksOnceForThePlugin() {
    Compilation compilation =
        Compiler.javac().withProcessors(behind(EnvironmentTest::hidden)).compile(SCENE.files());
    assertThat(compilation.diagnostics().stream().map(warning -> warning.getMessage(Locale.ROOT)))
        .singleElement()
        .asString()
        .startsWith("[MW0806] ")
        .contains("meshwright-maven-plugin");
    assertThat(new InMemory(compilation).output("lib/ScenePipeline.class")).isPresent();
  }

  @Test
  void generateOnlyWritesNoSpirvAndSaysNothing() {
    for (Processor processor :
        List.of(new MeshwrightProcessor(), behind(EnvironmentTest::hidden))) {
      InMemory build =
          InMemory.compile(List.of(processor), SCENE, "-Ameshwright.generateOnly=true");
      assertThat(build.output(SPIRV)).isEmpty();
      assertThat(build.output("lib/ScenePipeline.class")).isPresent();
    }
  }

  @Test
  void onlyAGoodBuildDeletesTheErrorsOfAWatch(@TempDir Path folder) throws IOException {
    OnDisk project = new OnDisk(folder);
    Path errors = project.resource("errors.txt");
    Files.createDirectories(errors.getParent());
    Files.writeString(errors, "earlier");
    project.run(Sources.of("Plain", "class Plain { int x = 1L; }"));
    project.compile(
        Sources.of(
            "Shade",
            "@FragmentShader record Shade() { Vec4 main() { return new Vec4(System/*MW0300*/.nanoTime()); } }"));
    assertThat(errors).exists();
    project.compile(Sources.of("Plain", "class Plain {}"));
    assertThat(errors).doesNotExist();
  }
}
