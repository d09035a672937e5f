package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.system.MemoryUtil.memPutInt;

import io.meshwright.compiler.profile.Limit;
import io.meshwright.compiler.reflection.Variant;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Viewport;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.lwjgl.vulkan.VkPhysicalDeviceMeshShaderPropertiesNV;

/**
 * VK_NV_mesh_shader, against a function table that records its draws. Everything else goes to an
 * EXT device, which runs the conversion of commands.
 */
class NvTest {
  @RegisterExtension final Rig rig = new Rig();

  /** The name and the arguments of each draw, with the handles of buffers. */
  private final List<String> calls = new ArrayList<>();

  private void open(Capability... more) {
    rig.open(
        gpu -> {
          Tap.instead(
              gpu, "vkCmdDrawMeshTasksNV", (a, original) -> note("direct", (int) a[1], (int) a[2]));
          Tap.instead(
              gpu,
              "vkCmdDrawMeshTasksIndirectNV",
              (a, original) -> note("indirect", a[1], a[2], (int) a[3], (int) a[4]));
          Tap.instead(
              gpu,
              "vkCmdDrawMeshTasksIndirectCountNV",
              (a, original) -> note("count", a[1], a[2], a[3], a[4], (int) a[5], (int) a[6]));
          Gpu plain = Altered.without(gpu, Capability.MESH_QUERIES, Capability.MESH_MULTIVIEW);
          return Altered.meshes(
              Altered.with(plain, more), MeshApi.NV, DeviceLimits.Meshes.of(properties()));
        });
  }

  private int note(String name, Object... arguments) {
    calls.add(call(name, arguments));
    return 0;
  }

  private static String call(String name, Object... arguments) {
    return name + Arrays.toString(arguments);
  }

  /** Returns the values that NVIDIA's driver reports, in the order of the structure. */
  private static VkPhysicalDeviceMeshShaderPropertiesNV properties() {
    var nv = VkPhysicalDeviceMeshShaderPropertiesNV.create();
    int[] values = {
      Integer.MAX_VALUE, 32, 32, 1, 1, 16_384, 1 << 22, 32, 32, 1, 1, 16_384, 256, 512, 4, 32, 32
    };
    for (int i = 0; i < values.length; i++) {
      memPutInt(
          nv.address() + VkPhysicalDeviceMeshShaderPropertiesNV.MAXDRAWMESHTASKSCOUNT + 4L * i,
          values[i]);
    }
    return nv;
  }

  private void render(DriverPipeline pipeline, Consumer<DriverPass> draws) {
    rig.render(
        rig.target(1, 1),
        pass -> {
          pass.bind(pipeline, Values.NONE, Values.NONE, Values.NONE);
          draws.accept(pass);
        });
  }

  private static long handle(DriverBuffer buffer) {
    return ((VulkanBuffer) buffer).handle();
  }

  @Test
  void everyStageOfAMeshPipelineTakesItsNvModule() {
    open();
    Source task = Source.task("EmitMeshTasksEXT(1, 1, 1);");
    Source mesh = Source.mesh("cover(0);");
    Source fragment = Source.fragment("color = vec4(1);");
    rig.vertexPipeline(Source.vertex("cover(0);"), fragment, RenderState.DEFAULT);
    assertThat(fragment.asked()).isEmpty();
    DriverBuffer commands = rig.buffer(64);
    DriverBuffer count = rig.buffer(16);
    render(
        rig.pipeline(task, mesh, fragment, RenderState.DEFAULT),
        pass -> {
          pass.drawMeshTasks(7, 1, 1);
          pass.drawMeshTasksNV(5, 9);
          pass.drawIndirect(CommandKind.MESH_TASKS_NV, commands, 4, 3, 16, null, 0);
          pass.drawIndirect(CommandKind.MESH_TASKS_NV, commands, 8, 2, 20, count, 12);
        });
    assertThat(List.of(task, mesh, fragment)).allMatch(s -> s.asked().equals(List.of(Variant.NV)));
    assertThat(calls)
        .containsExactly(
            call("direct", 7, 0),
            call("direct", 5, 9),
            call("indirect", handle(commands), 4, 3, 16),
            call("count", handle(commands), 8, handle(count), 12, 2, 20));
  }

  @Test
  void extCommandsAreConverted() {
    open();
    DriverPipeline pipeline = rig.pipeline(Source.mesh("cover(0);"));
    DriverBuffer commands = rig.ints(-1, 5, 1, 1, -1, 6, 0, 1, -1, 7, 1, 2, -1, 8, 1, 1);
    DriverBuffer count = rig.ints(9, 3);
    render(
        pipeline, pass -> pass.drawIndirect(CommandKind.MESH_TASKS, commands, 4, 4, 16, null, 0));
    VulkanBuffer result = rig.driver().converter().result();
    assertThat(Rig.read(result, 9)).containsExactly(4, 5, 0, 0, 0, 0, 0, 8, 0);
    render(
        pipeline, pass -> pass.drawIndirect(CommandKind.MESH_TASKS, commands, 4, 4, 16, count, 4));
    assertThat(Rig.read(result, 9)).containsExactly(3, 5, 0, 0, 0, 0, 0, 0, 0);
    assertThat(calls)
        .containsExactly(
            call("indirect", result.handle(), 4, 4, 8),
            call("count", result.handle(), 4, result.handle(), 0, 4, 8));
  }

  @Test
  void theLimitsAreThoseOfNv() {
    open();
    var groups = new DriverLimits.GroupLimits(Integer.MAX_VALUE, 1, 1, Integer.MAX_VALUE);
    assertThat(rig.driver().limits().taskGroups()).isEqualTo(groups);
    assertThat(rig.driver().limits().meshGroups()).isEqualTo(groups);
    assertThat(rig.driver().profile().limits())
        .containsEntry(Limit.NV_MESH_GROUPS, 1L << 22)
        .containsEntry(Limit.NV_PRIMITIVES, 512L)
        .containsEntry(Limit.NV_TASK_SIZE_Y, 1L)
        .doesNotContainKey(Limit.PRIMITIVES);
    rig.driver().startMeasuring();
    assertThat(rig.driver().stopMeasuring().primitives()).isEqualTo(-1);
  }

  @Test
  void aViewportMaskIsOneDraw() {
    open(Capability.VIEWPORT_MASK);
    render(
        rig.pipeline(Source.mesh("cover(0); mask(3);").masksViewports()),
        pass -> {
          pass.setViewports(Collections.nCopies(2, new Viewport(0, 0, 1, 1)));
          pass.drawMeshTasks(1, 1, 1);
        });
    assertThat(calls).hasSize(1);
  }

  @Test
  void missingExtensionsAreNamed() {
    open();
    assertThatThrownBy(() -> rig.pipeline(Source.mesh("cover(0); mask(3);").masksViewports()))
        .isInstanceOf(DeviceException.class)
        .hasMessageStartingWith(
            "The @ViewportMask of TestMESH needs the Vulkan extension VK_NV_viewport_array2");
    assertThatThrownBy(() -> rig.pipeline(Source.mesh("cover(view());").readsView(2)))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("VK_NVX_multiview_per_view_attributes");
  }
}
