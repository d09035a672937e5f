package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.GroupCounts;
import io.meshwright.runtime.driver.StageBindings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The drawing into one target, for a pipeline to bind to. It is good only until the callback of
 * {@link Device#render} returns. Draws take effect in order, and each sees what earlier ones wrote
 * to storage.
 */
public final class RenderPass {
  private final DeviceState device;
  private final RenderTarget target;
  private final DriverPass driver;
  private long binds;
  private boolean ended;

  RenderPass(DeviceState device, RenderTarget target, DriverPass driver) {
    this.device = device;
    this.target = target;
    this.driver = driver;
  }

  /** Does what {@link #setViewports(List)} does. */
  public void setViewports(Viewport... viewports) {
    setViewports(List.of(viewports));
  }

  /**
   * Sets the viewports of the later draws of this pass, which starts with one that covers its
   * target. A primitive goes to the one that its {@link io.meshwright.dsl.ViewportIndex} names, or
   * else to the first. What is bound stays bound.
   *
   * @throws IllegalArgumentException if there is none, or more than the device allows, or one is
   *     empty or not within the target
   * @throws IllegalStateException if the pass has ended
   */
  public void setViewports(List<Viewport> viewports) {
    List<Viewport> copy = List.copyOf(requireNonNull(viewports, "viewports"));
    int limit = device().driver().imageLimits().maxViewports();
    Bounds.check("number of viewports", copy.size(), limit, "maxViewports");
    for (int i = 0; i < copy.size(); i++) {
      Viewport viewport = copy.get(i);
      if (!spans(viewport.x(), viewport.width(), target.width())
          || !spans(viewport.y(), viewport.height(), target.height())) {
        throw new IllegalArgumentException(
            "Viewport %s is %s; it must cover at least one pixel, and lie within %s."
                .formatted(i, viewport, target));
      }
    }
    device.setDrawing(true);
    try {
      driver.setViewports(copy);
    } finally {
      device.setDrawing(false);
    }
  }

  private static boolean spans(float start, float length, int side) {
    return start >= 0 && length >= 1 && length <= side - start;
  }

  RenderTarget target() {
    return target;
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
