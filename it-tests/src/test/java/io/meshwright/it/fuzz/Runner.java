package io.meshwright.it.fuzz;

import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Runs programs on one back end. */
final class Runner implements AutoCloseable {
  final Backend backend;
  private final Device device;
  private final RenderTarget target;

  /** Opens a device. A GPU keeps its own subgroup size. */
  Runner(Backend backend, int subgroupSize) {
    this.backend = backend;
    device = Device.open(backend, DeviceOptions.DEFAULT.withSubgroupSize(subgroupSize));
    target = device.renderTarget(1, 1);
  }

  /** Returns what a program leaves in {@code out}, and then in {@code totals}. */
  int[] run(Build build, Program program) throws ReflectiveOperationException {
    Class<?> mesh = build.load(program.name());
    Class<?> white = build.load("Parts$White");
    try (DeviceIntStorage in = device.ints(program.inputs());
        DeviceIntStorage out = device.ints(new int[program.outputs()]);
        DeviceIntStorage totals = device.ints(new int[Program.TOTALS]);
        MeshPipeline pipeline =
            MeshPipeline.create(
                device, MethodHandles.lookup(), null, mesh, white, RenderState.DEFAULT)) {
      Object shader = create(mesh, in, out, totals);
      Object fragment = create(white);
      device.render(
          target,
          pass ->
              pipeline.bind(pass, null, shader, fragment).drawMeshTasks(program.groups(), 1, 1));
      return IntStream.concat(Arrays.stream(out.toArray()), Arrays.stream(totals.toArray()))
          .toArray();
    }
  }

  private static Object create(Class<?> type, Object... components)
      throws ReflectiveOperationException {
    Constructor<?> constructor = type.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    return constructor.newInstance(components);
  }

  /** On Vulkan this throws if the validation layer has said anything. */
  @Override
  public void close() {
    device.close();
  }
}
