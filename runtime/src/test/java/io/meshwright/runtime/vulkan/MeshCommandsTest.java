package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.Steering;
import io.meshwright.compiler.reflection.Variant;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Indirect and NV draws on EXT. Workgroup {@code i} of draw {@code d} adds {@code d + 1} to i. */
class MeshCommandsTest {
  private static final String MARK = "atomicAdd(marks[TASK], gl_DrawID + 1);";

  @RegisterExtension final Rig rig = new Rig();

  private static Source marking(Source source) {
    return source.writes("marks").needs(Feature.DRAW_INDEX);
  }

  private DriverPipeline meshFirst() {
    return rig.pipeline(marking(Source.mesh(MARK + "cover(0);")));
  }

  private int[] marks(DriverPipeline pipeline, Consumer<DriverPass> draws) {
    DriverBuffer marks = rig.buffer(4 * 6);
    rig.render(
        rig.target(1, 1),
        pass -> {
          pass.bind(pipeline, Values.of(marks), Values.of(marks), Values.NONE);
          draws.accept(pass);
        });
    return Rig.read(marks, 6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theCountLowersTheDrawsWithOrWithoutTheFeature(boolean feature) {
    rig.open(gpu -> feature ? gpu : Altered.without(gpu, Capability.DRAW_COUNT));
    DriverPipeline pipeline = meshFirst();
    DriverBuffer ext = rig.ints(-1, 1, 2, 1, -1, 2, 1, 1, -1, 3, 1, 1);
    DriverBuffer nv = rig.ints(-1, 1, 5, -1, 2, 1, -1, 1, 0);
    DriverBuffer counts = rig.ints(0, 2, 1000);
    int[][] fromExt = {{0, 0, 0, 0, 0, 0}, {4, 2, 0, 0, 0, 0}, {7, 5, 3, 0, 0, 0}};
    int[][] fromNv = {{0, 0, 0, 0, 0, 0}, {0, 2, 2, 0, 0, 1}, {3, 2, 2, 0, 0, 1}};
    for (int i = 0; i < 3; i++) {
      int at = 4 * i;
      assertThat(
              marks(
                  pipeline,
                  pass -> pass.drawIndirect(CommandKind.MESH_TASKS, ext, 4, 3, 16, counts, at)))
          .isEqualTo(fromExt[i]);
      assertThat(
              marks(
                  pipeline,
                  pass -> pass.drawIndirect(CommandKind.MESH_TASKS_NV, nv, 4, 3, 12, counts, at)))
          .isEqualTo(fromNv[i]);
    }
    assertThat(
            marks(
                pipeline,
                pass -> pass.drawIndirect(CommandKind.MESH_TASKS, ext, 4, 3, 16, null, 0)))
        .isEqualTo(fromExt[2]);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void firstTasksGoToTheFirstStage(boolean hasTask) {
    Source task = marking(Source.task(MARK + "EmitMeshTasksEXT(1, 1, 1);"));
    Source mesh = hasTask ? Source.mesh("cover(0);") : marking(Source.mesh(MARK + "cover(0);"));
    DriverPipeline pipeline = rig.pipeline(hasTask ? task : null, mesh, null, RenderState.DEFAULT);
    assertThat(marks(pipeline, pass -> pass.drawMeshTasksNV(2, 0)))
        .containsExactly(1, 1, 0, 0, 0, 0);
    assertThat(mesh.asked()).isEmpty();
    DriverBuffer one = rig.ints(1, 1);
    int[] many = new int[2 * 70];
    many[2 * 69] = 1;
    many[2 * 69 + 1] = 2;
    DriverBuffer seventy = rig.ints(many);
    assertThat(
            marks(
                pipeline,
                pass -> {
                  pass.drawMeshTasksNV(2, 4);
                  pass.drawIndirect(CommandKind.MESH_TASKS_NV, one, 0, 1, 8, null, 0);
                  pass.drawIndirect(CommandKind.MESH_TASKS_NV, seventy, 0, 70, 8, null, 0);
                  pass.drawMeshTasksNV(2, 3);
                  pass.drawMeshTasks(1, 1, 1);
                }))
        .containsExactly(1, 1, 70, 1, 2, 1);
    assertThat((hasTask ? task : mesh).asked()).containsExactly(Variant.FIRST_TASK);
    assertThat((hasTask ? mesh : task).asked()).isEmpty();
  }

  @Test
  void aConvertedCommandPastTheLimitDrawsNothing() {
    DriverBuffer commands = rig.ints(rig.driver().limits().meshGroups().x() + 1, 0, 1, 3);
    assertThat(
            marks(
                meshFirst(),
                pass -> pass.drawIndirect(CommandKind.MESH_TASKS_NV, commands, 0, 2, 8, null, 0)))
        .containsExactly(0, 0, 0, 2, 0, 0);
  }

  @Test
  void theHiddenBindingGivesWayToAnotherStage() {
    Source fragment =
        Source.fragment("color = vec4(a[0]);").storage("a", Steering.SET, 0, Scalar.INT, false);
    DriverPipeline pipeline =
        rig.pipeline(null, marking(Source.mesh(MARK + "cover(0);")), fragment, RenderState.DEFAULT);
    DriverBuffer marks = rig.buffer(4 * 4);
    DriverBuffer one = rig.ints(1);
    DriverTarget target = rig.target(1, 1);
    rig.render(
        target,
        pass -> {
          pass.bind(pipeline, null, Values.of(marks), Values.of(one));
          pass.drawMeshTasksNV(1, 2);
        });
    assertThat(Rig.read(marks, 4)).containsExactly(0, 0, 1, 0);
    int[] argb = new int[1];
    target.readColor(0, 0, argb);
    assertThat(argb).containsExactly(0xffffffff);
  }
}
