package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.ShaderException;
import java.lang.invoke.MethodHandles;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/** Draws into 4 x 4 pixels on the reference back end, with subgroups of four. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class OnReference {
  final Device device = Device.open(Backend.REFERENCE, DeviceOptions.DEFAULT.withSubgroupSize(4));

  @AfterEach
  final void closeAndLeaveNoThread() {
    device.close();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().contains(" invocation "));
  }

  /** Draws one workgroup; {@code task} may be null. */
  final void draw(Object task, Object mesh, Object fragment) {
    MeshPipeline pipeline =
        MeshPipeline.create(
            device,
            MethodHandles.lookup(),
            task == null ? null : task.getClass(),
            mesh.getClass(),
            fragment.getClass(),
            RenderState.DEFAULT);
    device.render(
        device.renderTarget(4, 4),
        pass -> pipeline.bind(pass, task, mesh, fragment).drawMeshTasks(1, 1, 1));
  }

  final Throwable fault(Object mesh, Object fragment) {
    Throwable thrown = catchThrowable(() -> draw(null, mesh, fragment));
    assertThat(thrown).isInstanceOf(ShaderException.class);
    return thrown;
  }
}
