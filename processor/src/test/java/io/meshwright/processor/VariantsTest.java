package io.meshwright.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.ReflectionJson;
import io.meshwright.compiler.reflection.Varying;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The NV modules, views, and the vertex and compute stages. Numbers are the SPIR-V specification's.
 */
class VariantsTest {
  private static final int OP_CAPABILITY = 17;
  private static final int OP_MEMBER_DECORATE = 72;
  private static final int SPEC_ID = 1;
  private static final int BUILT_IN = 11;
  private static final int MESH_SHADING_NV = 5266;
  private static final int MESH_SHADING_EXT = 5283;
  private static final int PER_VIEW = 5272;
  private static final int PER_TASK = 5273;
  private static final int TASK_COUNT = 5274;
  private static final int PRIMITIVE_COUNT = 5275;
  private static final int PRIMITIVE_INDICES = 5276;
  private static final int VIEW_INDEX = 4440;
  private static final int DRAW_INDEX = 4426;

  private static final String SHADERS =
      """
      public final class All {
        private All() {}
        record Flat(@Position Vec4 position, @ClipDistance float clip, Vec3 normal) {}
        record Face(@Layer int layer, @ViewportMask int mask, @PrimitiveId int id, float shade) {}
        record Eye(@Position Vec4 position, @ClipDistance @Length(2) float[] clip, @CullDistance float cull, Vec3 toEye, Vec3 normal) {}

        @TaskShader(workgroup = 32)
        record Cull(int count) {
          void main(TaskInvocation task, @Payload @Length(32) int[] ids) {
            ids[task.localIndex()] = task.globalId().x();
            task.emitMeshTasks(count, 1, 1);
          }
        }

        @MeshShader(workgroup = 32, maxVertices = 64, maxPrimitives = 126)
        record Tris() {
          void main(MeshInvocation mesh, @Payload @Length(32) int[] ids, Triangles<Flat> out, PerPrimitive<Face> faces) {
            int i = mesh.localIndex();
            out.setCounts(32, 32);
            out.vertex(i, new Flat(new Vec4(ids[i]), 1, Vec3.ONE));
            out.triangle(i, i, 0, 1);
            faces.set(i, new Face(1, 3, i, 0.5f));
          }
        }

        @MeshShader(workgroup = 2, maxVertices = 2, maxPrimitives = 1, maxViews = 2)
        record Stereo(@Length(2) Mat4[] cameras) {
          void main(MeshInvocation mesh, Lines<Eye> out, PerPrimitive<Face> faces) {
            int view = mesh.viewIndex();
            out.setCounts(2, 1);
            Vec4 at = cameras[view].mul(new Vec4(mesh.globalId().x()));
            out.vertex(mesh.localIndex(), new Eye(at, new float[] {1, view}, at.y(), at.xyz(), Vec3.ONE));
            out.line(0, 0, 1);
            faces.set(0, new Face(view, 1 << view, 7, view));
          }
        }

        @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
        record Dot() {
          void main(Points<Flat> out) {
            out.setCounts(1, 1);
            out.vertex(0, new Flat(Vec4.ONE, 1, Vec3.ONE));
            out.point(0, 0);
          }
        }

        @FragmentShader
        record Paint() {
          Vec4 main(FragmentInvocation pixel, Eye in, Face face) {
            return new Vec4(in.toEye(), face.shade() + pixel.viewIndex());
          }
        }

        @VertexShader
        record Pull(Storage<Vec4> positions, IntStorage seen) {
          Flat main(VertexInvocation vertex) {
            seen.set(vertex.drawIndex(), vertex.viewIndex());
            return new Flat(positions.get(vertex.vertexIndex()), vertex.instanceIndex(), Vec3.ONE);
          }
        }

        @ComputeShader(workgroup = {8, 4, 2})
        record Count(IntStorage total) {
          void main(ComputeInvocation compute, @Shared java.util.concurrent.atomic.AtomicInteger sum) {
            sum.addAndGet(compute.globalId().y() + compute.workgroupCount().z() + compute.drawIndex());
            compute.barrier();
            total.getAndMax(0, sum.get());
          }
        }
      }
      """;

  private static InMemory build;

  @BeforeAll
  static void compile() {
    build = InMemory.compile(Sources.of("demo.All", SHADERS), "-Ameshwright.profiles=portable,nv");
  }

  private static Spirv module(String name) {
    return new Spirv(build.output("META-INF/meshwright/demo.All$" + name + ".spv").orElseThrow());
  }

  /** Returns each decoration of a variable or a member, with its operands. */
  private static Stream<List<Integer>> decorations(Spirv module, int decoration) {
    return Stream.concat(
            module.instructions(Spirv.OP_DECORATE).stream()
                .map(words -> words.subList(1, words.size())),
            module.instructions(OP_MEMBER_DECORATE).stream()
                .map(words -> words.subList(2, words.size())))
        .filter(words -> words.get(0) == decoration);
  }

  private static List<Integer> values(Spirv module, int decoration) {
    return decorations(module, decoration).map(words -> words.get(1)).toList();
  }

  @Test
  void theEmulatedFormsNeedNoMeshShadersAndCanBeSwitchedOff() {
    List<String> forms =
        build.files().keySet().stream()
            .filter(name -> name.contains(".emulated"))
            .map(name -> name.replaceAll(".*\\$|\\.spv", ""))
            .toList();
    assertThat(forms)
        .containsExactlyInAnyOrder(
            "Cull.emulated",
            "Tris.emulated",
            "Tris.emulated-vertex",
            "Stereo.emulated",
            "Stereo.emulated-vertex",
            "Dot.emulated",
            "Dot.emulated-vertex",
            "Paint.emulated");
    for (String form : forms) {
      // Vertex, Fragment and GLCompute.
      assertThat(module(form).executionModel())
          .isEqualTo(form.endsWith("vertex") ? 0 : form.startsWith("Paint") ? 4 : 5);
      assertThat(module(form).instructions(OP_CAPABILITY))
          .doesNotContain(List.of(MESH_SHADING_EXT));
    }
    assertThat(
            InMemory.compile(Sources.of("demo.All", SHADERS), "-Ameshwright.emulation=false")
                .files()
                .keySet())
        .anyMatch(name -> name.endsWith("Tris.spv"))
        .noneMatch(name -> name.contains(".emulated"));
  }

  @Test
  void eachShaderHasTheFormsOfItsStage() {
    assertThat(
            build.files().keySet().stream()
                .filter(name -> name.matches(".*\\.(nv|first-task)\\.spv"))
                .map(name -> name.replaceAll(".*\\$|\\.spv", "")))
        .containsExactlyInAnyOrder(
            "Cull.nv",
            "Cull.first-task",
            "Tris.nv",
            "Stereo.nv",
            "Stereo.first-task",
            "Dot.nv",
            "Dot.first-task",
            "Paint.nv");
    assertThat(InMemory.compile(Sources.of("demo.All", SHADERS)).files().keySet())
        .noneMatch(name -> name.endsWith(".nv.spv"));
  }

  @ParameterizedTest
  @CsvSource({"Tris, 5298, 32, 64, 126", "Stereo, 5269, 2, 2, 1", "Dot, 27, 1, 1, 1"})
  void anNvMeshShaderHasNvsModes(String name, int mode, int lanes, int vertices, int primitives) {
    Spirv module = module(name + ".nv");

    assertThat(module.executionModel()).isEqualTo(5268);
    assertThat(module.modes())
        .isEqualTo(
            Map.of(
                mode,
                List.of(),
                Spirv.LOCAL_SIZE,
                List.of(lanes, 1, 1),
                Spirv.OUTPUT_VERTICES,
                List.of(vertices),
                Spirv.OUTPUT_PRIMITIVES,
                List.of(primitives)));
    assertThat(values(module, BUILT_IN)).contains(PRIMITIVE_COUNT, PRIMITIVE_INDICES);
    assertThat(module.instructions(Spirv.OP_SET_MESH_OUTPUTS)).isEmpty();
  }

  @Test
  void anNvTaskShaderWritesItsCountAndAPerTaskPayload() {
    Spirv task = module("Cull.nv");

    assertThat(task.executionModel()).isEqualTo(5267);
    assertThat(values(task, BUILT_IN)).contains(TASK_COUNT);
    assertThat(decorations(task, PER_TASK)).isNotEmpty();
    assertThat(decorations(module("Tris.nv"), PER_TASK)).isNotEmpty();
    assertThat(task.storageClasses()).doesNotContain(Spirv.CLASS_TASK_PAYLOAD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Cull", "Tris", "Stereo", "Dot", "Paint"})
  void noModuleMixesTheExtensions(String name) {
    assertThat(module(name + ".nv").instructions(OP_CAPABILITY))
        .contains(List.of(MESH_SHADING_NV))
        .doesNotContain(List.of(MESH_SHADING_EXT));
    assertThat(module(name).instructions(OP_CAPABILITY))
        .contains(List.of(MESH_SHADING_EXT))
        .doesNotContain(List.of(MESH_SHADING_NV));
  }

  @Test
  void nvWritesEitherThePerViewOrTheSingleViewFormOfABuiltIn() {
    // Position, ClipDistance, CullDistance, Layer and ViewportMask.
    List<Integer> single = List.of(0, 3, 4, 9, 5253);
    List<Integer> perView = List.of(5261, 5277, 5278, 5279, 5262);

    assertThat(values(module("Stereo.nv"), BUILT_IN))
        .containsAll(perView)
        .doesNotContainAnyElementsOf(single)
        .contains(5280, 5281)
        .doesNotContain(VIEW_INDEX);
    assertThat(values(module("Tris.nv"), BUILT_IN))
        .contains(0, 3, 9, 5253)
        .doesNotContainAnyElementsOf(perView);
    // The five, toEye and shade; not the normal or the id.
    assertThat(decorations(module("Stereo.nv"), PER_VIEW)).hasSize(7);
  }

  @Test
  void extReadsTheViewIndexUnlessTheRuntimeGivesOne() {
    assertThat(values(module("Stereo"), BUILT_IN)).contains(VIEW_INDEX);
    assertThat(values(module("Stereo"), SPEC_ID)).containsExactlyInAnyOrder(2040, 2041);
    assertThat(values(module("Paint"), SPEC_ID)).containsExactly(2040);
    assertThat(values(module("Dot"), SPEC_ID)).isEmpty();
  }

  @Test
  void theReflectionSaysWhichOutputsDependOnTheView() {
    Reflection stereo =
        ReflectionJson.read(
            new String(
                build.output("META-INF/meshwright/demo.All$Stereo.json").orElseThrow(), UTF_8));

    assertThat(stereo.mesh().maxViews()).isEqualTo(2);
    assertThat(
            Stream.concat(
                    stereo.perVertex().members().stream(), stereo.perPrimitive().members().stream())
                .filter(member -> !member.perView())
                .map(Varying::name))
        .containsExactly("normal", "id");
  }

  @Test
  void onlyTheFirstTaskVariantNeedsTheDrawIndex() {
    assertThat(values(module("Cull.first-task"), BUILT_IN)).contains(DRAW_INDEX);
    assertThat(values(module("Cull"), BUILT_IN)).doesNotContain(DRAW_INDEX);
  }

  @Test
  void vertexAndComputeShadersHaveTheirModels() {
    assertThat(module("Pull").executionModel()).isZero();
    // Position, PointSize, ClipDistance, VertexIndex and InstanceIndex.
    assertThat(values(module("Pull"), BUILT_IN))
        .containsExactlyInAnyOrder(0, 1, 3, 42, 43, DRAW_INDEX, VIEW_INDEX);
    assertThat(module("Count").executionModel()).isEqualTo(5);
    assertThat(module("Count").modes()).isEqualTo(Map.of(Spirv.LOCAL_SIZE, List.of(8, 4, 2)));
  }

  private static String mesh(String records, String parameters, String body) {
    return records
        + " @MeshShader(workgroup = 1, maxVertices = 2, maxPrimitives = 2, maxViews = 2) record A(IntStorage data) {"
        + " void main(MeshInvocation m, Points<V> out"
        + parameters
        + ") { int view = m.viewIndex();\n"
        + body
        + " } }";
  }

  private static void assertEachIsRefused(Map<String, String> cases, String... options) {
    List<String> sources = List.copyOf(cases.keySet());
    List<List<String>> found = Findings.of(sources, options);
    for (int i = 0; i < sources.size(); i++) {
      assertThat(found.get(i))
          .as(sources.get(i))
          .singleElement()
          .asString()
          .startsWith("2: ")
          .contains(cases.get(sources.get(i)));
    }
  }

  @Test
  void whatViewsShareCannotDependOnTheView() {
    String shared = ", @Shared @Length(2) int[] s";
    assertEachIsRefused(
        Map.of(
            mesh("", "", "out.setCounts(view, 1);"), "MeshEXT-07108",
            mesh("", "", "if (view == 0) { return; } out.setCounts(1, 1);"), "MeshEXT-07108",
            mesh("", "", "out.setCounts(2, 2); out.point(view, 0);"), "MeshEXT-07109",
            mesh(
                    "",
                    "",
                    "out.setCounts(2, 2); int n = 0; while (data.get(n) != view) { n++; } out.point(0, n);"),
                "MeshEXT-07110",
            mesh("", shared, "out.setCounts(2, 2); out.vertex(0, new V(new Vec4(s[view])));"),
                "MeshEXT-07111",
            mesh("", shared, "s[0] = view; m.barrier(); data.set(0, s[0]);"), "[MW0405] This write",
            mesh("", "", "data.getAndAdd(0, view);"), "[MW0405] This write"));
  }

  @Test
  void whatNvLacksIsRefused() {
    String set = "out.setCounts(1, 1); f.set(0, new F(%s));";
    String faces = ", PerPrimitive<F> f";
    assertEachIsRefused(
        Map.of(
            mesh("", "", "data.set(0, m.workgroupCount().x());"),
            "no workgroupCount",
            mesh("record F(@CullPrimitive boolean b) {}", faces, set.formatted("true")),
            "no @CullPrimitive",
            mesh("record F(@ViewportIndex int i) {}", faces, set.formatted("view")),
            "no @ViewportIndex for each view",
            mesh("record F(@PrimitiveId int i) {}", faces, set.formatted("view")),
            "primitive id for each view",
            "@TaskShader(workgroup = 1) record A(int n) { void main(TaskInvocation t) {\nt.emitMeshTasks(1, 1, n); } }",
            "along y and z",
            "@TaskShader(workgroup = 2) record A() { void main(TaskInvocation t, @Payload AtomicInteger n) {\nn.incrementAndGet(); t.emitMeshTasks(1, 1, 1); } }",
            "atomics on the payload"),
        "-Ameshwright.profiles=nv");
  }
}
