package io.meshwright.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.ReflectionJson;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SpirvOutputTest {
  static final String SCENE =
      """
      public final class Scenes {
        private Scenes() {}
        record Varyings(@Position Vec4 position, Vec3 normal) {}
        record Face(int id, Vec3 tint) {}
        record Item(Vec3 center, float size) {}
        static final class Visible { final int[] items = new int[32]; }

        @TaskShader(workgroup = 32)
        record Cull(Storage<Item> items, float limit) {
          void main(TaskInvocation task, @Payload Visible visible, @Shared AtomicInteger count) {
            int id = task.globalId().x();
            if (id < items.length() && items.get(id).size() > limit) {
              visible.items[count.getAndIncrement()] = id;
            }
            task.barrier();
            task.emitMeshTasks(count.get(), 1, 1);
          }
        }

        @MeshShader(workgroup = {8, 4, 2}, maxVertices = 64, maxPrimitives = 124)
        record Expand(Storage<Item> items, Mat4 camera) {
          void main(MeshInvocation mesh, @Payload Visible visible, Triangles<Varyings> out,
              PerPrimitive<Face> faces, @Shared @Length(64) float[] heights) {
            Item item = items.get(visible.items[mesh.workgroupId().x()]);
            int i = mesh.localIndex();
            heights[i] = item.size() * i;
            mesh.barrier();
            out.setCounts(64, 62);
            Vec4 position = camera.mul(new Vec4(item.center(), heights[63 - i]));
            out.vertex(i, new Varyings(position, item.center()));
            if (i < 62) {
              out.triangle(i, i, i + 1, i + 2);
              faces.set(i, new Face(i, item.center()));
            }
          }
        }

        @FragmentShader
        record Shade(Vec3 light) {
          Vec4 main(Varyings in, Face face) {
            return new Vec4(face.tint(), in.normal().dot(light) + face.id());
          }
        }

        @Pipeline(task = Cull.class, mesh = Expand.class, fragment = Shade.class)
        interface Scene {}

        @MeshShader(workgroup = {2, 3}, maxVertices = 5, maxPrimitives = 4)
        record Wire() {
          void main(Lines<Corner> out) {
            out.setCounts(2, 1);
            out.vertex(0, new Corner(Vec4.ZERO));
            out.vertex(1, new Corner(Vec4.ONE));
            out.line(0, 0, 1);
          }
        }

        static void method() {
          @FragmentShader
          record Local() { Vec4 main() { return Vec4.ONE; } }
        }
      """
          + Sources.STAGES
          + "}";

  private static InMemory scene;

  @BeforeAll
  static void compile() {
    scene = InMemory.compile(Sources.of("demo.Scenes", SCENE));
  }

  @Test
  void taskShader() {
    Spirv task = scene.spirv("demo.Scenes$Cull");
    assertThat(task.version()).as("SPIR-V 1.5, of Vulkan 1.2").isEqualTo(0x10500);
    assertThat(task.executionModel()).isEqualTo(Spirv.MODEL_TASK);
    assertThat(task.modes()).isEqualTo(Map.of(Spirv.LOCAL_SIZE, List.of(32, 1, 1)));
    assertThat(task.storageClasses())
        .containsOnlyOnce(Spirv.CLASS_TASK_PAYLOAD)
        .contains(Spirv.CLASS_WORKGROUP);
    assertThat(task.instructions(Spirv.OP_CONTROL_BARRIER)).isNotEmpty();
    assertThat(task.instructions(Spirv.OP_EMIT_MESH_TASKS))
        .singleElement()
        .satisfies(operands -> assertThat(operands).as("x, y, z and the payload").hasSize(4));
  }

  @Test
  void triangles() {
    Spirv mesh = scene.spirv("demo.Scenes$Expand");
    assertMesh(mesh, List.of(8, 4, 2), Spirv.OUTPUT_TRIANGLES, 64, 124);
    assertThat(mesh.storageClasses())
        .containsOnlyOnce(Spirv.CLASS_TASK_PAYLOAD)
        .contains(Spirv.CLASS_WORKGROUP);
    assertThat(mesh.instructions(Spirv.OP_CONTROL_BARRIER)).isNotEmpty();
  }

  @Test
  void lines() {
    Spirv mesh = scene.spirv("demo.Scenes$Wire");
    assertMesh(mesh, List.of(2, 3, 1), Spirv.OUTPUT_LINES, 5, 4);
    assertThat(mesh.storageClasses()).doesNotContain(Spirv.CLASS_TASK_PAYLOAD);
  }

  @Test
  void points() {
    assertMesh(scene.spirv("demo.Scenes$Dot"), List.of(1, 1, 1), Spirv.OUTPUT_POINTS, 1, 1);
  }

  private static void assertMesh(
      Spirv mesh, List<Integer> size, int mode, int vertices, int primitives) {
    assertThat(mesh.executionModel()).isEqualTo(Spirv.MODEL_MESH);
    assertThat(mesh.modes())
        .isEqualTo(
            Map.ofEntries(
                Map.entry(Spirv.LOCAL_SIZE, size),
                Map.entry(mode, List.of()),
                Map.entry(Spirv.OUTPUT_VERTICES, List.of(vertices)),
                Map.entry(Spirv.OUTPUT_PRIMITIVES, List.of(primitives))));
    assertThat(mesh.instructions(Spirv.OP_SET_MESH_OUTPUTS)).hasSize(1);
  }

  @Test
  void fragmentShader() {
    Spirv fragment = scene.spirv("demo.Scenes$Shade");
    assertThat(fragment.executionModel()).isEqualTo(Spirv.MODEL_FRAGMENT);
    assertThat(fragment.modes()).containsOnlyKeys(Spirv.ORIGIN_UPPER_LEFT);
  }

  @Test
  void perPrimitiveValuesMeetAtTheSameLocations() {
    assertThat(scene.spirv("demo.Scenes$Expand").perPrimitiveLocations())
        .hasSize(2)
        .containsExactlyInAnyOrderElementsOf(
            scene.spirv("demo.Scenes$Shade").perPrimitiveLocations());
  }

  @Test
  void localShader() {
    assertThat(scene.spirv("demo.Scenes$1Local").executionModel()).isEqualTo(Spirv.MODEL_FRAGMENT);
  }

  @Test
  void reflectionLiesBesideTheSpirv() {
    byte[] json = scene.output("META-INF/meshwright/demo.Scenes$Wire.json").orElseThrow();
    assertThat(ReflectionJson.read(new String(json, UTF_8)).mesh())
        .isEqualTo(new MeshShape(OutputMode.LINES, 5, 4));
    assertThat(scene.output("META-INF/meshwright/demo.Scenes$Wire.glsl")).isEmpty();
  }

  @Test
  void sameBytesInTurkish() {
    Locale before = Locale.getDefault();
    InMemory turkish;
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      turkish = InMemory.compile(Sources.of("demo.Scenes", SCENE));
    } finally {
      Locale.setDefault(before);
    }
    assertThat(turkish.files()).hasSizeGreaterThan(20).containsExactlyEntriesOf(scene.files());
  }
}
