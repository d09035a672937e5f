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
import io.meshwright.compiler.reflection.Steering;
import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.compiler.reflection.Variant;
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
import java.util.function.Function;

/** A shader in GLSL, built together with the reflection that describes it. */
final class Source {
  private static final Map<String, byte[]> COMPILED = new ConcurrentHashMap<>();

  private final Stage stage;
  private final String body;
  private final StringBuilder declarations = new StringBuilder();
  private final List<Resources.StorageBinding> storages = new ArrayList<>();
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);
  private final List<Resources.TextureBinding> textures = new ArrayList<>();
  private final List<Variant> asked = new ArrayList<>();
  private int colors = 1;
  private int maxViews = 1;
  private boolean masks;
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

  /** The body may call {@code cover(z)}, which makes every three vertices fill the view. */
  static Source vertex(String body) {
    return new Source(Stage.VERTEX, "gl_PointSize = 1;" + body)
        .declare(
            """
            void cover(float z) {
              int corner = gl_VertexIndex % 3;
              gl_Position = vec4(corner == 2 ? 3 : -1, corner == 1 ? 3 : -1, z, 1);
            }
            """);
  }

  static Source compute(String body) {
    return new Source(Stage.COMPUTE, body).declare("layout(local_size_x = 1) in;");
  }

  /** Adds {@code view()}, as the compiler writes it. */
  Source readsView(int newMaxViews) {
    maxViews = newMaxViews;
    return needs(Feature.MULTIVIEW)
        .declare("layout(constant_id = " + Steering.VIEW_CONSTANT + ") const int forcedView = -1;")
        .declare("int view() { return forcedView < 0 ? gl_ViewIndex : forcedView; }");
  }

  /** Adds {@code mask(bits)} for the first primitive, as the compiler writes it for EXT. */
  Source masksViewports() {
    masks = true;
    return needs(Feature.MULTI_VIEWPORT)
        .needs(Feature.OUTPUT_VIEWPORT)
        .declare("layout(constant_id = " + Steering.VIEWPORT_CONSTANT + ") const int only = 0;")
        .declare(
            """
            perprimitiveEXT out gl_MeshPerPrimitiveEXT {
              int gl_ViewportIndex;
              bool gl_CullPrimitiveEXT;
            } gl_MeshPrimitivesEXT[];
            void mask(int bits) {
              gl_MeshPrimitivesEXT[0].gl_ViewportIndex = only;
              gl_MeshPrimitivesEXT[0].gl_CullPrimitiveEXT = (bits >> only & 1) == 0;
            }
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
        stage == Stage.MESH ? new MeshShape(OutputMode.TRIANGLES, 3, 1, maxViews) : null,
        new Resources(uniforms, push, storages, textures, List.of()),
        null,
        List.of(),
        stage == Stage.MESH || stage == Stage.VERTEX
            ? builtIn(Varying.Role.POSITION, Scalar.FLOAT)
            : null,
        masks ? builtIn(Varying.Role.VIEWPORT_MASK, Scalar.INT) : null,
        stage == Stage.FRAGMENT ? new FragmentOutputs(colors, false, false) : null,
        features);
  }

  private Varyings builtIn(Varying.Role role, Scalar type) {
    return new Varyings(
        block(Scalar.INT),
        List.of(
            new Varying(
                "value",
                type,
                role,
                -1,
                Varying.Interpolation.SMOOTH,
                features.contains(Feature.MULTIVIEW))));
  }

  /** Returns the variants other than the plain one that a driver has asked for. */
  List<Variant> asked() {
    return asked;
  }

  /**
   * Compiles the body, in which {@code TASK} is the workgroup's id along x. No driver here takes
   * NV's SPIR-V, so EXT's stands in for it.
   */
  ShaderCode compile(Integer... constants) {
    String firstTask =
        """
        layout(set = %s, binding = 0) readonly buffer F { int firstTasks[]; };
        #define TASK (int(gl_WorkGroupID.x) + firstTasks[gl_DrawID])
        """
            .formatted(Steering.SET);
    byte[] plain = spirv("#define TASK int(gl_WorkGroupID.x)\n");
    return code(
        reflection(),
        plain,
        variant -> {
          asked.add(variant);
          return variant == Variant.FIRST_TASK ? spirv(firstTask) : plain;
        },
        constants);
  }

  private byte[] spirv(String prelude) {
    String text =
        """
        #version 460
        #extension GL_EXT_mesh_shader : require
        #extension GL_EXT_multiview : require
        #extension GL_EXT_nonuniform_qualifier : require
        #extension GL_EXT_scalar_block_layout : require
        #extension GL_KHR_shader_subgroup_arithmetic : require
        #extension GL_EXT_shader_explicit_arithmetic_types : require
        %s%svoid main() { %s }
        """
            .formatted(prelude, declarations, body);
    String code =
        stage == Stage.VERTEX || stage == Stage.COMPUTE
            ? text.replace("GL_EXT_mesh_shader", "GL_ARB_shader_viewport_layer_array")
            : text;
    return COMPILED.computeIfAbsent(code, key -> glslang(key, stage));
  }

  static byte[] glslang(String text, Stage stage) {
    try {
      Path output = Files.createTempFile("meshwright", ".spv");
      try {
        String kind = stage.describe().substring(0, 4);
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
    return code(reflection, spirv, variant -> spirv, constants);
  }

  private static ShaderCode code(
      Reflection reflection,
      byte[] spirv,
      Function<Variant, byte[]> variants,
      Integer... constants) {
    return new ShaderCode() {
      @Override
      public byte[] spirv(Variant variant) {
        return variants.apply(variant);
      }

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
