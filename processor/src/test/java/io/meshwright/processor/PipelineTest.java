package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelineTest {
  private static Sources stages() {
    return Sources.of("lib.Stages", "public interface Stages {" + Sources.STAGES + "}");
  }

  @Test
  void generatesTheTypedClass() throws Exception {
    Sources sources =
        stages()
            .and(
                "app.Open",
                """
                @Pipeline(mesh = lib.Stages.Dot.class, fragment = lib.Stages.Paint.class)
                public interface Open {}
                """)
            .and(
                "app.Outer",
                """
                public interface Outer {
                  @Pipeline(task = Launch.class, mesh = lib.Stages.Dot.class,
                      fragment = lib.Stages.Paint.class)
                  interface Scene {}
                }
                """)
            .and(
                "app.Launch",
                """
                @TaskShader(workgroup = 1)
                record Launch() { void main(TaskInvocation task) { task.emitMeshTasks(1, 1, 1); } }
                """);
    ClassLoader loader = InMemory.compile(sources).loader();

    Class<?> open = loader.loadClass("app.OpenPipeline");
    assertThat(open).isPublic().isFinal().isAssignableTo(AutoCloseable.class);
    assertThat(publicMethods(open))
        .containsExactlyInAnyOrder(
            "OpenPipeline create[Device]",
            "OpenPipeline create[Device, RenderState]",
            "MeshDraw bind[RenderPass, Dot, Paint]",
            "void close[]");
    Class<?> scene = loader.loadClass("app.ScenePipeline");
    assertThat(scene).isPackagePrivate();
    assertThat(publicMethods(scene)).contains("MeshDraw bind[RenderPass, Launch, Dot, Paint]");
  }

  @Test
  void generatesAClassForEachKindOfPipelineAndRefusesOtherCombinations() throws Exception {
    Sources shaders =
        stages()
            .and(
                "lib.More",
                """
                class More {
                  @TaskShader(workgroup = 1)
                  record Launch() { void main(TaskInvocation task) { task.emitMeshTasks(1, 1, 1); } }
                  @VertexShader
                  record Place() { Stages.Corner main() { return new Stages.Corner(Vec4.ONE); } }
                  @ComputeShader(workgroup = 1)
                  record Count(IntStorage count) { void main() { count.getAndAdd(0, 1); } }

                  @Pipeline(vertex = Place.class, fragment = Stages.Paint.class) interface Vertex {}
                  @Pipeline(vertex = Place.class) interface Shadow {}
                  @Pipeline(task = Launch.class, mesh = Stages.Dot.class) interface Depth {}
                  @Pipeline(compute = Count.class) interface Compute {}
                }
                """);
    ClassLoader loader = InMemory.compile(shaders).loader();

    assertThat(publicMethods(loader.loadClass("lib.VertexPipeline")))
        .contains("VertexDraw bind[RenderPass, Place, Paint]");
    assertThat(publicMethods(loader.loadClass("lib.ShadowPipeline")))
        .contains("VertexDraw bind[RenderPass, Place]");
    assertThat(publicMethods(loader.loadClass("lib.DepthPipeline")))
        .contains("MeshDraw bind[RenderPass, Launch, Dot]");
    assertThat(publicMethods(loader.loadClass("lib.ComputePipeline")))
        .containsExactlyInAnyOrder(
            "ComputePipeline create[Device]",
            "void dispatch[Count, int, int, int]",
            "void dispatchIndirect[Count, DeviceBuffer, int]",
            "void close[]");

    InMemory.compile(
        shaders.and(
            "lib.Bad",
            """
            class Bad {
              /*MW0828*/@Pipeline interface Empty {}
              /*MW0828*/@Pipeline(task = More.Launch.class, fragment = Stages.Paint.class) interface A {}
              @Pipeline(mesh = Stages.Dot.class, vertex = More.Place/*MW0828*/.class) interface B {}
              @Pipeline(task = More.Launch/*MW0828*/.class, vertex = More.Place.class) interface C {}
              @Pipeline(compute = More.Count.class, fragment = Stages.Paint/*MW0828*/.class) interface D {}
              @Pipeline(compute = More.Place/*MW0820*/.class) interface E {}
            }
            """));
  }

  @Test
  void theGeneratedClassDraws(@TempDir Path folder) throws Exception {
    OnDisk project = new OnDisk(folder);
    project.compile(
        stages()
            .and(
                "lib.Draw",
                """
                import io.meshwright.runtime.*;
                public final class Draw implements java.util.function.IntSupplier {
                  @Pipeline(mesh = Stages.Dot.class, fragment = Stages.Paint.class)
                  interface Scene {}

                  @Override public int getAsInt() {
                    try (Device device = Device.open(Backend.REFERENCE);
                        ScenePipeline scene = ScenePipeline.create(device)) {
                      RenderTarget target = device.renderTarget(1, 1);
                      Stages.Paint magenta = new Stages.Paint(new Vec4(1, 0, 1, 1));
                      device.render(target,
                          pass -> scene.bind(pass, new Stages.Dot(), magenta).drawMeshTasks(1, 1, 1));
                      return target.read().argb(0, 0);
                    }
                  }
                }
                """));
    URL[] path = {project.out().toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      IntSupplier draw = (IntSupplier) loader.loadClass("lib.Draw").getConstructor().newInstance();
      assertThat(draw.getAsInt()).isEqualTo(0xffff00ff);
    }
  }

  private static Stream<String> publicMethods(Class<?> type) {
    return Stream.of(type.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers()))
        .map(
            method ->
                method.getReturnType().getSimpleName()
                    + " "
                    + method.getName()
                    + Stream.of(method.getParameterTypes()).map(Class::getSimpleName).toList());
  }

  @Test
  void survivesAnyNamesInTheDefaultPackage() throws Exception {
    Sources sources =
        Sources.of(
            "Mesh",
            """
            @Pipeline(task = pipeline.class, mesh = Device.class, fragment = Mesh.RenderPass.class)
            @SuppressWarnings("deprecation")
            interface Mesh {
              @Deprecated @FragmentShader
              record RenderPass(Object value, RecordCodec in, Größe$L out) {
                Vec4 main() { return new Vec4(value.$T() + in.out() + out.ı()); }
              }
              @Pipeline(mesh = Device.class, fragment = RenderPass.class) interface Çiz$im {}
            }
            record Object(float $T) {}
            record RecordCodec(float out) {}
            record Größe$L(float ı) {}
            record Corner(@Position Vec4 position) {}
            class Override {}
            class AutoCloseable {}
            class MethodHandles {}
            @TaskShader(workgroup = 1)
            record pipeline() { void main(TaskInvocation task) { task.emitMeshTasks(1, 1, 1); } }
            @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
            record Device() { void main(Points<Corner> out) { out.setCounts(0, 0); } }
            """);
    // javac cannot be kept from warning of stages that share a file, when bind names them.
    ClassLoader loader =
        InMemory.compile(sources, "-encoding", "US-ASCII", "-Xlint:-auxiliaryclass").loader();
    assertThat(loader.loadClass("MeshPipeline")).isAssignableTo(AutoCloseable.class);
    assertThat(publicMethods(loader.loadClass("Çiz$imPipeline")))
        .contains("MeshDraw bind[RenderPass, Device, RenderPass]");
  }

  @Test
  void refusesStagesThatItCannotUseAndNamesThatAreTaken() {
    InMemory build =
        InMemory.compile(
            stages()
                .and(
                    "lib.Taken",
                    """
                    @Pipeline(mesh = Stages.Dot.class, fragment = Stages.Paint.class)
                    /*MW0823*/interface Taken {}
                    class TakenPipeline {}
                    """)
                .and(
                    "lib.Bad",
                    """
                    class Bad {
                      @Pipeline(task = int/*MW0820*/.class, mesh = Stages.Paint/*MW0820*/.class,
                          fragment = String/*MW0820*/.class)
                      interface Wrong {}

                      @FragmentShader private record Secret() { Vec4 main() { return Vec4.ONE; } }
                      @Pipeline(mesh = Stages.Dot.class, fragment = Secret/*MW0821*/.class)
                      interface Hidden {}

                      @Pipeline(mesh = Stages.Dot.class, fragment = Stages.Paint.class)
                      interface Scene {}
                      interface Other {
                        @Pipeline(mesh = Stages.Dot.class, fragment = Stages.Paint.class)
                        /*MW0823*/interface Scene {}
                      }
                    }
                    """));
    assertThat(build.errors())
        .contains(
            "[MW0820] lib.Stages.Paint cannot be the mesh stage of Wrong, because it is not"
                + " annotated @MeshShader. It is a @FragmentShader.",
            "[MW0823] lib.Bad.Other.Scene generates the class lib.ScenePipeline, but so does"
                + " lib.Bad.Scene. Rename one of them.");
  }

  @Test
  void checksThatStagesFitUnlessOneIsBroken() {
    InMemory.compile(
        stages()
            .and(
                "lib.Bad",
                """
                class Bad {
                  record Other(@Position Vec4 position, float fog) {}
                  @FragmentShader record Foggy() { Vec4 main(Other in) { return new Vec4(in.fog()); } }
                  @Pipeline(mesh = Stages.Dot.class, fragment = Foggy/*MW0501*/.class)
                  interface Misfit {}

                  @FragmentShader /*MW0104*/record Broken() {}
                  @Pipeline(mesh = Stages.Dot.class, fragment = Broken.class)
                  interface Quiet {}

                  void method() {
                    @Pipeline(mesh = Stages.Dot.class, fragment = Stages.Paint.class)
                    /*MW0825*/interface Local {}
                  }
                }
                """));
  }

  @Test
  void namesTheMissingRuntime() {
    InMemory.compile(
        stages()
            .and(
                "lib.Scene",
                """
                /*MW0822*/@Pipeline(mesh = Stages.Dot.class, fragment = Stages.Paint.class)
                interface Scene {}
                """),
        "-cp",
        OnDisk.path(entry -> entry.contains("dsl-api") || entry.contains("jspecify")));
  }

  private static Sources usingLateTypes() {
    return stages()
        .and(
            "lib.Scene",
            """
            @Pipeline(mesh = Stages.Dot.class, fragment = Late.class)
            interface Scene {
              @FragmentShader record Early(Late late) { Vec4 main() { return late.color(); } }
            }
            """);
  }

  @Test
  void waitsForTypesThatAnotherProcessorGenerates() {
    InMemory build =
        InMemory.compile(List.of(new LateProcessor(), new MeshwrightProcessor()), usingLateTypes());
    assertThat(build.output("lib/ScenePipeline.class")).isPresent();
    assertThat(build.output("lib/Scene$Early_MeshwrightCodec.class")).isPresent();
    assertThat(build.spirv("lib.Late").executionModel()).isEqualTo(Spirv.MODEL_FRAGMENT);
  }

  @Test
  void leavesTypesThatNeverAppearToJavac() {
    Compilation compilation =
        Compiler.javac()
            .withProcessors(new MeshwrightProcessor())
            .compile(usingLateTypes().files());
    assertThat(compilation.errors())
        .isNotEmpty()
        .allMatch(error -> error.getCode().startsWith("compiler.err.cant.resolve"));
  }

  private static final class LateProcessor extends AbstractProcessor {
    private boolean done;

    @Override
    public Set<String> getSupportedAnnotationTypes() {
      return Set.of("*");
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (!done) {
        done = true;
        String body = "@FragmentShader record Late(Vec4 color) { Vec4 main() { return color; } }";
        try (Writer out = processingEnv.getFiler().createSourceFile("lib.Late").openWriter()) {
          out.write(Sources.of("lib.Late", body).texts().get("lib/Late.java"));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return false;
    }
  }
}
