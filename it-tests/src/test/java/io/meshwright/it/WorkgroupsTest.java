package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.dsl.ClipDistance;
import io.meshwright.dsl.CullPrimitive;
import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Lines;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.PerPrimitive;
import io.meshwright.dsl.PointSize;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.PrimitiveId;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.runtime.ShaderException;
import io.meshwright.runtime.testing.MeshRun;
import io.meshwright.runtime.testing.Storages;
import io.meshwright.runtime.testing.TaskRun;
import io.meshwright.runtime.testing.Workgroups;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Shaders in unit tests, with no device. */
@SuppressWarnings("ArrayRecordComponent")
class WorkgroupsTest {
  record Ball(Vec3 center, float radius) {}

  static final class Visible {
    final int[] ids = new int[4];
    final Ball[] balls = new Ball[4];
    final AtomicInteger count = new AtomicInteger();
    int base;
  }

  record Dot(@Position Vec4 position, @PointSize float size) {}

  record Face(@PrimitiveId int id, @CullPrimitive boolean culled, Vec2 extra) {}

  @TaskShader(workgroup = 4)
  record Cull(Storage<Ball> balls, float least) {
    void main(TaskInvocation task, @Payload Visible visible) {
      int id = task.globalId().x();
      visible.base = 4 * task.workgroupId().x();
      if (id < balls.length() && balls.get(id).radius() >= least) {
        int slot = visible.count.getAndIncrement();
        visible.ids[slot] = id;
        visible.balls[slot] = balls.get(id);
      }
      task.barrier();
      task.emitMeshTasks(visible.count.get(), 1, 1);
    }
  }

  @MeshShader(workgroup = 2, maxVertices = 2, maxPrimitives = 1)
  record Expand() {
    void main(
        MeshInvocation mesh,
        @Payload Visible visible,
        Points<Dot> out,
        PerPrimitive<Face> faces,
        @Shared AtomicInteger turn) {
      int slot = mesh.workgroupId().x();
      out.setCounts(2, 1);
      if (turn.getAndIncrement() == 0) {
        Ball ball = visible.balls[slot];
        out.vertex(1, new Dot(new Vec4(ball.center(), 1), ball.radius()));
        out.point(0, 1);
        faces.set(0, new Face(visible.ids[slot], slot == 1, new Vec2(visible.base, 9)));
      }
    }
  }

  private static final List<Ball> BALLS = List.of(ball(1), ball(5), ball(2), ball(6), ball(7));
  private static final Cull CULL = new Cull(Storages.of(BALLS), 3);

  private static Ball ball(float radius) {
    return new Ball(new Vec3(radius, 0, 0), radius);
  }

  @AfterEach
  void leavesNoThread() {
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().contains(" invocation "));
  }

  @Test
  void aTaskShaderGivesItsCountsAndPayloadsAndLaunchesItsMeshes() {
    List<TaskRun> tasks = Workgroups.of(2).runTask(CULL);
    assertThat(tasks)
        .map(TaskRun::meshWorkgroupCount)
        .containsExactly(new IVec3(2, 1, 1), new IVec3(1, 1, 1));
    Visible first = tasks.get(0).payload(Visible.class);
    assertThat(first.ids).containsExactly(1, 3, 0, 0);
    assertThat(first.balls).containsExactly(ball(5), ball(6), null, null);
    assertThat(first.count).hasValue(2);
    assertThat(tasks.get(1).payload(Visible.class).base).isEqualTo(4);

    List<MeshRun> meshes = tasks.get(0).runMesh(new Expand());
    assertThat(meshes)
        .map(MeshRun::workgroupId)
        .containsExactly(new IVec3(0, 0, 0), new IVec3(1, 0, 0));
    assertThat(meshes.get(1).vertices(Dot.class))
        .containsExactly(null, new Dot(new Vec4(6, 0, 0, 1), 6));
    assertThat(meshes.get(1).points()).containsExactly(1);
    assertThat(meshes)
        .flatMap(mesh -> mesh.perPrimitive(Face.class))
        .containsExactly(new Face(1, false, new Vec2(0, 9)), new Face(3, true, new Vec2(0, 9)));
  }

  @Test
  void aMeshShaderTakesAPayloadThatTheTestMade() {
    Visible visible = new Visible();
    visible.balls[2] = ball(8);
    visible.base = 12;
    MeshRun mesh = Workgroups.of(3).only(2, 0, 0).runMesh(new Expand(), visible).get(0);
    assertThat(mesh.vertices(Dot.class).get(1).size()).isEqualTo(8);
    assertThat(mesh.perPrimitive(Face.class)).containsExactly(new Face(0, false, new Vec2(12, 9)));
  }

  @Test
  void aMeshShaderGivesItsTriangles() {
    List<Colored> corners = Shaders.cover(0.25f, Vec4.ONE);
    MeshRun mesh = Workgroups.of(1).runMesh(new Soup(Storages.of(corners))).get(0);
    assertThat(mesh.vertices(Colored.class)).isEqualTo(corners);
    assertThat(mesh.triangles()).containsExactly(new IVec3(0, 1, 2));
    assertThatIllegalStateException()
        .isThrownBy(mesh::lines)
        .withMessageContaining("Call triangles()");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> mesh.vertices(Dot.class))
        .withMessageContaining("Colored");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> mesh.perPrimitive(Face.class))
        .withMessageContaining("no PerPrimitive");
  }

  record Fading(@Position Vec4 position, @ClipDistance @Length(2) float[] distances) {}

  @MeshShader(workgroup = 1, maxVertices = 2, maxPrimitives = 1)
  record Report(IntStorage ints, FloatStorage floats, Storage<Ball> balls) {
    void main(MeshInvocation mesh, Lines<Fading> out) {
      ints.set(0, mesh.subgroup().size());
      ints.set(1, mesh.workgroupCount().y());
      ints.set(2, mesh.workgroupId().z());
      floats.set(0, floats.get(1));
      balls.set(0, ball(floats.get(1)));
      out.setCounts(2, 1);
      float[] reused = {0, 5};
      for (int i = 0; i < 2; i++) {
        reused[0] = i;
        out.vertex(i, new Fading(Vec4.ONE, reused));
      }
      out.line(0, 1, 0);
    }
  }

  @Test
  void writesShowInTheListsAndArrays() {
    int[] ints = new int[3];
    float[] floats = {0, 2};
    List<Ball> balls = new ArrayList<>(BALLS);
    List<MeshRun> meshes =
        Workgroups.of(2, 3, 4)
            .only(1, 2, 3)
            .withSubgroupSize(8)
            .runMesh(new Report(Storages.ints(ints), Storages.floats(floats), Storages.of(balls)));
    assertThat(meshes).map(MeshRun::workgroupId).containsExactly(new IVec3(1, 2, 3));
    assertThat(ints).containsExactly(8, 3, 3);
    assertThat(floats).containsExactly(2, 2);
    assertThat(balls).startsWith(ball(2));
    assertThat(meshes.get(0).lines()).containsExactly(new IVec2(1, 0));
    assertThat(meshes.get(0).vertices(Fading.class))
        .map(Fading::distances)
        .containsExactly(new float[] {0, 5}, new float[] {1, 5});
  }

  @TaskShader(workgroup = 2)
  record Heights(Texture2D map) {
    void main(TaskInvocation task, @Payload @Length(2) float[] heights) {
      heights[task.localIndex()] = map.sampleLod(new Vec2(task.localIndex(), 0), 0).x();
      task.emitMeshTasks(1, 1, 1);
    }
  }

  @Test
  void aTestCanBringItsOwnTexture() {
    Texture2D ramp =
        (Texture2D)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Texture2D.class},
                (self, method, arguments) -> new Vec4(3 + ((Vec2) arguments[0]).x()));
    assertThat(Workgroups.of(1).runTask(new Heights(ramp)).get(0).payload(float[].class))
        .containsExactly(3, 4);
  }

  @Test
  void faultsAreThoseOfTheReferenceBackEnd() {
    assertThatThrownBy(
            () -> Workgroups.of(2).runMesh(new Soup(Storages.of(Shaders.cover(0, Vec4.ONE)))))
        .isInstanceOf(ShaderException.class)
        .hasMessageContainingAll(
            "Soup in workgroup (1, 0, 0), invocation 0",
            "Index 3 is out of bounds",
            "(at Shaders.java:");
    TaskRun task = Workgroups.of(1).runTask(new ReferenceMemoryTest.Compact(2, 1, true)).get(0);
    assertThatThrownBy(() -> task.runMesh(new ReferenceMemoryTest.Expand(Storages.ints(0, 0, 0))))
        .hasMessageContaining("reads visible.ints[2]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> task.runMesh(new Expand()))
        .withMessageContaining("a payload that Compact does not give");
  }

  @Test
  void misuseIsExplained() {
    Workgroups one = Workgroups.of(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> one.runMesh(CULL))
        .withMessageContaining("@MeshShader");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> one.runTask(Cull.class))
        .withMessageContainingAll("Cull", "an instance");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> one.runMesh(new Expand()))
        .withMessage("Expand takes a payload of type Visible, but is given no payload.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> one.runMesh(new Expand(), new int[1]))
        .withMessageContaining("int[]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> one.runTask(new Cull(null, 0)))
        .withMessageContaining("Cull.balls is null");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> one.only(0, 1, 0))
        .withMessageContaining("(0, 1, 0)");
    assertThatIllegalArgumentException().isThrownBy(() -> Workgroups.of(-1));
    assertThatThrownBy(
            () ->
                one.runMesh(
                    new Report(Storages.ints(0, 0, 0), Storages.floats(0, 0), Storages.of(BALLS))))
        .hasMessageContaining("an ArrayList");
    assertThat(Workgroups.of(0).runTask(CULL)).isEmpty();
  }
}
