package io.meshwright.processor.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.compiler.ClassSource;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Problem;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.processor.Spirv;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The step from class files to outputs, with no javac around it. */
class ShaderBuildTest {
  @FragmentShader
  record Shade(Vec4 color) {
    Vec4 main() {
      return color;
    }
  }

  private final Map<String, byte[]> resources = new TreeMap<>();
  private final SpirvCompiler spirv = new SpirvCompiler();
  private final ShaderFiles files =
      new ShaderFiles() {
        @Override
        public Optional<byte[]> read(String className, String resource) {
          return Optional.ofNullable(resources.get(resource));
        }

        @Override
        public void write(String className, String resource, byte[] contents) {
          resources.put(resource, contents);
        }

        @Override
        public void delete(String className, String resource) {
          resources.remove(resource);
        }
      };

  @AfterEach
  void close() {
    spirv.close();
  }

  @Test
  void anInternalFailureIsADiagnosticAndTheBuildGoesOn() {
    ClassSource real = ClassSource.of(getClass().getClassLoader());
    ClassSource classes =
        name -> {
          if (name.equals("Broken")) {
            throw new IllegalStateException("out of order");
          }
          return real.read(name);
        };
    resources.put("META-INF/meshwright/Broken.spv", new byte[4]);
    ShaderBuild build =
        new ShaderBuild(classes, files, spirv, new BuildOptions(List.of(), false, false));

    assertThat(build.compile("Broken", finding -> false))
        .singleElement()
        .satisfies(
            error -> {
              assertThat(error.message()).startsWith("[MW0800] ").contains("out of order");
              assertThat(error.location().className()).isEqualTo("Broken");
            });
    assertThat(build.compile(Shade.class.getName(), finding -> false)).isEmpty();
    String stem = "META-INF/meshwright/" + Shade.class.getName();
    assertThat(resources).containsOnlyKeys(stem + ".spv", stem + ".json");
    Spirv.validate(resources.get(stem + ".spv"));
  }

  @Test
  void shadercRefusesOneTextAndThenTakesALongOneBeyondItsDefaultLimits() {
    assertThatThrownBy(
            () -> spirv.compile("A", Stage.FRAGMENT, "#version 460\nvoid main() { x; }", false))
        .isInstanceOf(CompileException.class)
        .hasMessageContainingAll("[MW0801]", "'x' : undeclared identifier");

    String glsl =
        """
        #version 460
        #extension GL_EXT_mesh_shader : require
        layout(local_size_x = 1024) in;
        layout(points, max_vertices = 1024, max_primitives = 1024) out;
        void main() { SetMeshOutputsEXT(0, 0); }
        """;
    byte[] code = spirv.compile("B", Stage.MESH, glsl + "// padding\n".repeat(20_000), false);
    assertThat(code).startsWith(0x03, 0x02, 0x23, 0x07);
    Spirv.validate(code);
  }

  @Test
  void problemsHaveTheirOwnNumbers() {
    assertThat(Stream.of(ProcessorProblem.values()).map(Problem::number))
        .doesNotHaveDuplicates()
        .allMatch(number -> number >= 800 && number <= 899);
  }
}
