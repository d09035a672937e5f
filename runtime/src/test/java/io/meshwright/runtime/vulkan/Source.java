package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.FragmentOutputs;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.compiler.reflection.Workgroup;
import io.meshwright.runtime.driver.ShaderCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A shader in GLSL, built together with the reflection that describes it. */
final class Source {
  private static final Map<String, byte[]> COMPILED = new ConcurrentHashMap<>();

  private final Stage stage;
  private final String body;
  private final StringBuilder declarations = new StringBuilder();
  private final List<Resources.StorageBinding> storages = new ArrayList<>();
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);
  private final List<Resources.TextureBinding> textures = new ArrayList<>();
  private int colors = 1;
  private Resources.UniformBlock uniforms;
  private Resources.PushBlock push;

  private Source(Stage stage, String body) {
    this.stage = stage;
    this.body = body;
  }

  static Source task(String body) {
    return new Source(Stage.TASK, body).declare("layout(local_size_x = 1) in;");
  }

  /** The body may call {@code cover(z)}, which fills the view with a counter-clockwise triangle. */
  static Source mesh(String body) {
    return new Source(Stage.MESH, body)
        .declare(
            """
            layout(local_size_x = 1) in;
            layout(triangles, max_vertices = 3, max_primitives = 1) out;
            void triangle(vec2 a, vec2 b, vec2 c, float z) {
              SetMeshOutputsEXT(3, 1);
              gl_MeshVerticesEXT[0].gl_Position = vec4(a, z, 1);
              gl_MeshVerticesEXT[1].gl_Position = vec4(b, z, 1);
              gl_MeshVerticesEXT[2].gl_Position = vec4(c, z, 1);
              gl_PrimitiveTriangleIndicesEXT[0] = uvec3(0, 1, 2);
            }
            void cover(float z) { triangle(vec2(-1, -1), vec2(-1, 3), vec2(3, -1), z); }
            """);
  }

  static Source fragment(String body) {
    return new Source(Stage.FRAGMENT, body).declare("layout(location = 0) out vec4 color;");
  }

  static Source depthOnly(String body) {
    Source source = new Source(Stage.FRAGMENT, body);
    source.colors = 0;
    return source;
  }

  Source declare(String glsl) {
    declarations.append(glsl).append('\n');
    return this;
  }

  Source needs(Feature feature) {
    features.add(feature);
    return this;
  }

  /** Adds a read-only int array at the stage's next default binding. */
  Source reads(String name) {
    return storage(name, stage.defaultSet(), storages.size() + 1, Scalar.INT, false);
  }

  Source writes(String name) {
    return storage(name, stage.defaultSet(), storages.size() + 1, Scalar.INT, true);
  }

  Source storage(String name, int set, int binding, Scalar element, boolean written) {
    storages.add(new Resources.StorageBinding(name, set, binding, element, Layout.STD430, written));
    return declare(
        "layout(std430, set = %s, binding = %s) %s buffer %s_block { %s %s[]; };"
            .formatted(set, binding, written ? "" : "readonly", name, glsl(element), name));
  }

  /** Adds a texture or, with a count above 1, an array of them. */
  Source texture(String name, TextureKind kind, int count) {
    int binding = 20 + textures.size();
    textures.add(
        new Resources.TextureBinding(name, stage.defaultSet(), binding, kind, count > 1, count));
    String type =
        switch (kind) {
          case FLAT -> "sampler2D";
          case ARRAY -> "sampler2DArray";
          case CUBE -> "samplerCube";
        };
    return declare(
        "layout(set = %s, binding = %s) uniform %s %s%s;"
            .formatted(
                stage.defaultSet(), binding, type, name, count > 1 ? "[" + count + "]" : ""));
  }

  /** Adds the outputs {@code color1} and on. */
  Source colors(int count) {
    for (; colors < count; colors++) {
      declare("layout(location = %s) out vec4 color%s;".formatted(colors, colors));
    }
    return this;
  }

  /** Adds a uniform block that holds the int {@code u}. */
  Source uniform(int set, int binding) {
    uniforms = new Resources.UniformBlock(set, binding, block(Scalar.INT));
    return declare(
        "layout(std140, set = %s, binding = %s) uniform U { int u; };".formatted(set, binding));
  }

  /** Adds a push block that holds {@code p}. */
  Source push(int offset, Scalar type) {
    push = new Resources.PushBlock(offset, block(type));
    return declare(
        "layout(push_constant) uniform P { layout(offset = %s) %s p; };"
            .formatted(offset, glsl(type)));
  }

  static DataType.Struct block(DataType member) {
    return new DataType.Struct("Block", List.of(new DataType.Member("value", member)));
  }

  private static String glsl(Scalar type) {
    return switch (type) {
      case BYTE -> "int8_t";
      case SHORT -> "int16_t";
      case LONG -> "int64_t";
      default -> type.name().toLowerCase(Locale.ROOT);
    };
  }

  Reflection reflection() {
    return new Reflection(
        "Test" + stage,
        stage,
        Workgroup.SINGLE,
        stage == Stage.MESH ? new MeshShape(OutputMode.TRIANGLES, 3, 1) : null,
        new Resources(uniforms, push, storages, textures, List.of()),
        null,
        List.of(),
        stage == Stage.MESH
            ? new Varyings(
                block(Scalar.INT),
                List.of(
                    new Varying(
                        "position",
                        Scalar.FLOAT,
                        Varying.Role.POSITION,
                        -1,
                        Varying.Interpolation.SMOOTH)))
            : null,
        null,
        stage == Stage.FRAGMENT ? new FragmentOutputs(colors, false, false) : null,
        features);
  }

  ShaderCode compile(Integer... constants) {
    String text =
        """
        #version 460
        #extension GL_EXT_mesh_shader : require
        #extension GL_EXT_nonuniform_qualifier : require
        #extension GL_EXT_scalar_block_layout : require
        #extension GL_KHR_shader_subgroup_arithmetic : require
        #extension GL_EXT_shader_explicit_arithmetic_types : require
        %svoid main() { %s }
        """
            .formatted(declarations, body);
    return code(reflection(), COMPILED.computeIfAbsent(text, this::glslang), constants);
  }

  private byte[] glslang(String text) {
    try {
      Path output = Files.createTempFile("meshwright", ".spv");
      try {
        String kind = stage == Stage.FRAGMENT ? "frag" : stage.name().toLowerCase(Locale.ROOT);
        Process process;
        try {
          process =
              new ProcessBuilder(
                      "glslangValidator",
                      "--target-env",
                      "vulkan1.2",
                      "--stdin",
                      "-S",
                      kind,
                      "-o",
                      output.toString())
                  .redirectErrorStream(true)
                  .start();
        } catch (IOException e) {
          throw Rig.missing("glslangValidator is not on the PATH");
        }
        try (var input = process.getOutputStream()) {
          input.write(text.getBytes(StandardCharsets.UTF_8));
        }
        String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.onExit().join().exitValue()).as(log).isZero();
        return Files.readAllBytes(output);
      } finally {
        Files.deleteIfExists(output);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ShaderCode code(Reflection reflection, byte[] spirv, Integer... constants) {
    return new ShaderCode() {
      @Override
      public List<Integer> specialization() {
        return List.of(constants);
      }

      @Override
      public Reflection reflection() {
        return reflection;
      }

      @Override
      public byte[] spirv() {
        return spirv;
      }

      @Override
      public Class<?> type() {
        throw new AssertionError("The Vulkan driver needs no class");
      }

      @Override
      public MethodHandles.Lookup lookup() {
        throw new AssertionError("The Vulkan driver needs no class");
      }

      @Override
      public Shader ir() {
        throw new AssertionError("The Vulkan driver needs no IR");
      }
    };
  }
}
