package io.meshwright.it;

import io.meshwright.it.Shaders.White;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceOptions;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderState;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each test on Vulkan with the size that it has, and on the other back ends with several. */
@ParameterizedClass(name = "{0} {1} {2}")
@MethodSource("io.meshwright.it.OnEachSubgroupSize#devices")
@ExtendWith(MissingFeatures.class)
abstract class OnEachSubgroupSize {
  /** Leaves the last subgroup partly empty from size 8 on, and reaches a ballot's last word. */
  static final int INVOCATIONS = 100;

  @Parameter(0)
  Backend backend;

  @Parameter(1)
  Integer chosenSize;

  @Parameter(2)
  String vulkanDevice;

  Device device;
  int size;

  static List<Arguments> devices() {
    List<Arguments> all = new ArrayList<>();
    all.add(Arguments.of(Backend.VULKAN, null, null));
    Devices.vulkanDevices()
        .forEach(name -> all.add(Arguments.of(Backend.VULKAN_EMULATED, null, name)));
    for (Backend backend : List.of(Backend.CPU, Backend.REFERENCE)) {
      IntStream.of(1, 4, 32, 64, 128).forEach(size -> all.add(Arguments.of(backend, size, null)));
    }
    return all;
  }

  @BeforeEach
  final void openDevice() {
    device =
        chosenSize == null
            ? Devices.open(backend, vulkanDevice, DeviceOptions.DEFAULT)
            : Device.open(backend, DeviceOptions.DEFAULT.withSubgroupSize(chosenSize));
    size = chosenSize == null ? device.subgroupSize() : chosenSize;
  }

  @AfterEach
  final void closeDevice() {
    if (device != null) {
      device.close();
    }
  }

  /** Runs one task workgroup for what it and its mesh workgroups write to storage. */
  final void run(Object task, Object mesh) {
    MeshPipeline pipeline =
        MeshPipeline.create(
            device,
            MethodHandles.lookup(),
            task.getClass(),
            mesh.getClass(),
            White.class,
            RenderState.DEFAULT);
    device.render(
        device.renderTarget(1, 1),
        pass -> pipeline.bind(pass, task, mesh, new White()).drawMeshTasks(1, 1, 1));
  }

  /** Returns the invocations in the subgroup of {@code invocation} that are {@code active}. */
  final IntStream peers(int invocation, IntPredicate active) {
    return IntStream.range(0, INVOCATIONS)
        .filter(i -> i / size == invocation / size)
        .filter(active);
  }
}
