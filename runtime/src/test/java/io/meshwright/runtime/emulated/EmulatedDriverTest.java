package io.meshwright.runtime.emulated;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.compiler.reflection.Workgroup;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.DriverLimits.GroupLimits;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import io.meshwright.runtime.driver.TargetShape;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What the emulation asks of the driver under it. */
class EmulatedDriverTest {
  private static final int BUDGET = 100_000;

  private final List<String> calls = new ArrayList<>();
  private final List<Integer> bufferSizes = new ArrayList<>();

  /** Returns an object that notes each call, and gives another such object where it must. */
  private <T> T recording(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              calls.add(method.getName());
              if (method.getName().equals("createBuffer")) {
                bufferSizes.add((Integer) arguments[0]);
              }
              Class<?> result = method.getReturnType();
              return result == DriverLimits.class
                  ? new DriverLimits(GroupLimits.PORTABLE, GroupLimits.PORTABLE, 4096, 1 << 27)
                  : result.isInterface() ? recording(result) : null;
            }));
  }

  private static ShaderCode shader(Stage stage) {
    Varying position =
        new Varying(
            "p", DataType.Vector.VEC4, Varying.Role.POSITION, -1, Varying.Interpolation.SMOOTH);
    boolean mesh = stage == Stage.MESH;
    Reflection reflection =
        new Reflection(
            "Shader",
            stage,
            new Workgroup(32, 1, 1),
            mesh ? new MeshShape(OutputMode.TRIANGLES, 64, 124) : null,
            new Resources(null, null, List.of()),
            null,
            List.of(),
            mesh ? new Varyings(DataType.Vector.VEC4, List.of(position)) : null,
            null,
            Set.of());
    return (ShaderCode)
        Proxy.newProxyInstance(
            ShaderCode.class.getClassLoader(),
            new Class<?>[] {ShaderCode.class},
            (proxy, method, arguments) ->
                method.getName().equals("reflection") ? reflection : null);
  }

  @Test
  void aFrameReadsNothingBackAndStaysWithinTheBudget() {
    Driver driver = EmulatedDriver.over(recording(Driver.class), BUDGET);
    DriverPipeline pipeline =
        driver.createPipeline(shader(Stage.TASK), shader(Stage.MESH), null, RenderState.DEFAULT);
    DriverTarget target = driver.createTarget(new TargetShape(1, 1, 1, 0));
    DriverBuffer commands = driver.createBuffer(24);
    StageBindings bindings = recording(StageBindings.class);
    bufferSizes.clear();

    for (int frame = 0; frame < 2; frame++) {
      DriverPass pass = driver.beginPass(target, new ClearValues(0, 0, 0, 0, 1));
      pass.bind(pipeline, bindings, bindings, null);
      pass.drawMeshTasks(100, 2, 1);
      pass.drawIndirect(CommandKind.MESH_TASKS, commands, 0, 2, 12, commands, 0);
      pass.end();
    }

    assertThat(calls).contains("dispatchIndirect", "drawIndirect").doesNotContain("read");
    assertThat(bufferSizes).isNotEmpty().allMatch(size -> size <= BUDGET);
    target.readDepth(0, new float[1]);
    assertThat(calls).containsOnlyOnce("read");
    target.readDepth(0, new float[1]);
    assertThat(calls).containsOnlyOnce("read");
  }
}
