package io.meshwright.runtime;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.dsl.command.DispatchCommand;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.GroupCounts;
import io.meshwright.runtime.driver.StageBindings;
import java.lang.invoke.MethodHandles;

/**
 * A compute shader, ready to run between passes. The class that is generated for a {@link
 * io.meshwright.dsl.Pipeline} wraps one with exact types.
 *
 * <p>A dispatch sees what all earlier work of the device wrote, and later work sees what it writes,
 * as commands and indices too. It may still be going on when the call returns; reading a result
 * waits for it. The shader's instance is checked and copied as by {@link MeshPipeline#bind}.
 */
public final class ComputePipeline implements AutoCloseable {
  private final PipelineStages stages;
  private final DeviceState device;
  private final GroupCounts counts;

  private ComputePipeline(PipelineStages stages) {
    this.stages = stages;
    this.device = stages.lifetime.device();
    this.counts = GroupCounts.ofDispatch(device.driver().limits());
  }

  /** Creates a pipeline that {@code device} owns, as {@link MeshPipeline#create} does. */
  public static ComputePipeline create(
      Device device, MethodHandles.Lookup lookup, Class<?> compute) {
    return new ComputePipeline(
        new PipelineStages(
            device, lookup, Stage.COMPUTE, null, compute, null, RenderState.DEFAULT));
  }

  /**
   * Launches {@code x * y * z} workgroups. A zero count launches nothing. Every device allows
   * 65,535 along an axis.
   *
   * @throws IllegalArgumentException if a count is negative or past the device's limits
   * @throws IllegalStateException during a pass, or if the pipeline or a resource is closed
   * @throws ShaderException on {@link Backend#REFERENCE}, if the shader throws or breaks a rule
   */
  public void dispatch(Object shader, int x, int y, int z) {
    Driver driver = driver(Call.DISPATCH);
    counts.check(x, y, z);
    StageBindings bindings = stages.prepare(shader);
    if (x == 0 || y == 0 || z == 0) {
      return;
    }
    DriverPipeline pipeline = stages.select();
    device.setDrawing(true);
    try {
      driver.dispatch(pipeline, bindings, x, y, z);
    } finally {
      device.setDrawing(false);
    }
  }

  /**
   * Does what {@link #dispatch} does, with the counts of the {@link DispatchCommand} at {@code
   * byteOffset}. Only {@link Backend#CPU} and {@link Backend#REFERENCE} check those counts, and
   * throw {@link DeviceException}.
   *
   * @throws IllegalArgumentException if the offset is not a multiple of 4, or the command is not
   *     within its storage
   */
  public void dispatchIndirect(Object shader, DeviceBuffer command, int byteOffset) {
    Call call = Call.DISPATCH_INDIRECT;
    Driver driver = driver(call);
    DriverBuffer buffer = call.open(device, command, "command", "buffer");
    call.requireCommands(command, DispatchCommand.BYTES);
    call.requireAligned("byteOffset", byteOffset, "offset-02710");
    if (byteOffset > command.byteSize() - DispatchCommand.BYTES) {
      throw call.refusal(
          "offset-00407",
          "needs %,d bytes (offset %,d + a command of %d), but %s has %,d.",
          (long) byteOffset + DispatchCommand.BYTES,
          byteOffset,
          DispatchCommand.BYTES,
          command,
          command.byteSize());
    }
    StageBindings bindings = stages.prepare(shader);
    DriverPipeline pipeline = stages.select();
    device.setDrawing(true);
    try {
      driver.dispatchIndirect(pipeline, bindings, buffer, byteOffset);
    } finally {
      device.setDrawing(false);
    }
  }

  private Driver driver(Call call) {
    stages.lifetime.requireUsableOn(device, "The pipeline", Lifetime.Rules.PIPELINE);
    if (!device.mayDispatch()) {
      throw new IllegalStateException(
          "Cannot dispatch %s %s (%s)"
              .formatted(this, device.duringPass(), call.vuid("renderpass")));
    }
    device.reloadShaders();
    return device.driver();
  }

  /** Frees the pipeline before its device does. Closing twice does nothing. */
  @Override
  public void close() {
    stages.lifetime.close();
  }

  @Override
  public String toString() {
    return stages.lifetime.description();
  }
}
