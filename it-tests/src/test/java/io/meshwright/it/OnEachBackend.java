package io.meshwright.it;

import io.meshwright.dsl.math.IVec3;
import io.meshwright.it.Shaders.White;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import java.lang.invoke.MethodHandles;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each test once on every back end, and emulated on every Vulkan driver, with a device of its
 * own.
 */
@ParameterizedClass(name = "{0} {1}")
@MethodSource("io.meshwright.it.Devices#backends")
@ExtendWith(MissingFeatures.class)
abstract class OnEachBackend {
  @Parameter(0)
  Backend backend;

  @Parameter(1)
  String vulkanDevice;

  Device device;

  @BeforeEach
  final void openDevice() {
    device = Devices.open(backend, vulkanDevice, DeviceOptions.DEFAULT);
  }

  /** On Vulkan this throws if the validation layer has said anything. */
  @AfterEach
  final void closeDevice() {
    if (device != null) {
      device.close();
    }
  }

  final MeshPipeline pipeline(Class<?> task, Class<?> mesh, Class<?> fragment) {
    return MeshPipeline.create(
        device, MethodHandles.lookup(), task, mesh, fragment, RenderState.DEFAULT);
  }

  /** Draws once into a new target; {@code task} may be null. */
  final RenderTarget draw(
      int width, int height, Object task, Object mesh, Object fragment, IVec3 groups) {
    RenderTarget target = device.renderTarget(width, height);
    try (MeshPipeline pipeline =
        pipeline(task == null ? null : task.getClass(), mesh.getClass(), fragment.getClass())) {
      device.render(
          target,
          pass ->
              pipeline
                  .bind(pass, task, mesh, fragment)
                  .drawMeshTasks(groups.x(), groups.y(), groups.z()));
    }
    return target;
  }

  /** Runs shaders for what they write to storage. */
  final void run(Object task, Object mesh, IVec3 groups) {
    draw(1, 1, task, mesh, new White(), groups).close();
  }

  static IVec3 groups(int count) {
    return new IVec3(count, 1, 1);
  }
}
