package io.meshwright.runtime;

import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.GroupCounts;
import io.meshwright.runtime.driver.StageBindings;
import org.jspecify.annotations.Nullable;

/**
 * The drawing into one target, for a pipeline to bind to. It is good only until the callback of
 * {@link Device#render} returns. Draws take effect in order, and each sees what earlier ones wrote
 * to storage.
 */
public final class RenderPass {
  private final DeviceState device;
  private final DriverPass driver;
  private long binds;
  private boolean ended;

  RenderPass(DeviceState device, DriverPass driver) {
    this.device = device;
    this.driver = driver;
  }

  /** Returns the device of a pass that has not ended. */
  DeviceState device() {
    if (ended) {
      throw new IllegalStateException(
          "This render pass has ended. Bind and draw only inside the callback of Device.render,"
              + " with the pass that it is given.");
    }
    return device;
  }

  /** Returns the number by which draws refer to this bind. */
  long bind(
      DriverPipeline pipeline,
      @Nullable StageBindings task,
      StageBindings mesh,
      StageBindings fragment) {
    binds++;
    device.setDrawing(true);
    try {
      driver.bind(pipeline, task, mesh, fragment);
    } finally {
      device.setDrawing(false);
    }
    return binds;
  }

  void drawMeshTasks(long bind, GroupCounts counts, int x, int y, int z) {
    DeviceState open = device();
    if (bind != binds) {
      throw new IllegalStateException(
          "This MeshDraw is stale: a later bind in the pass has replaced it. Bind again, and draw"
              + " with the MeshDraw that bind returns.");
    }
    counts.check(x, y, z);
    if (x == 0 || y == 0 || z == 0) {
      return;
    }
    open.setDrawing(true);
    try {
      driver.drawMeshTasks(x, y, z);
    } finally {
      open.setDrawing(false);
    }
  }

  void end() {
    ended = true;
    device.setDrawing(true);
    try {
      driver.end();
    } finally {
      device.setDrawing(false);
      device.setInPass(false);
    }
  }
}
