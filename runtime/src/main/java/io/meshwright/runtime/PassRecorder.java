package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.GroupCounts;
import io.meshwright.runtime.driver.StageBindings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one way to a driver's pass. It lets through only what is valid and draws something, and
 * allocates nothing. A draw names the bind that it belongs to by a number, which counts through all
 * passes of the device.
 */
final class PassRecorder {
  /** The least maxMultiviewInstanceIndex of any device. */
  private static final int MAX_MULTIVIEW_INSTANCE = (1 << 27) - 1;

  private final DeviceState device;
  private final DriverPass driver;
  private final int maxDrawCount;
  private final boolean multiview;
  private final long earlierBinds;
  private long binds;
  private boolean meshesBound;
  private boolean ended;

  PassRecorder(DeviceState device, DriverPass driver, int views) {
    this.device = device;
    this.driver = driver;
    this.multiview = views > 1;
    this.maxDrawCount = device.driver().limits().maxDrawCount();
    this.earlierBinds = device.beginPass(this);
    this.binds = earlierBinds;
  }

  long binds() {
    return binds;
  }

  /** Returns a number that no other pass with a bind has. */
  long id() {
    return earlierBinds;
  }

  /** Returns the device of a pass that has not ended. */
  DeviceState device() {
    if (ended) {
      throw hasEnded("");
    }
    return device;
  }

  private static IllegalStateException hasEnded(String rule) {
    return new IllegalStateException(
        "This render pass has ended. Bind and draw only inside the callback of Device.render, with"
            + " the pass that it is given."
            + rule);
  }

  private void requireBound(Call call, long bind) {
    if (ended || bind <= earlierBinds) {
      throw hasEnded(" (" + call.vuid("renderpass") + ")");
    }
    if (bind != binds) {
      String rule = call.vuid(meshesBound ? "stage-06481" : "stage-06480");
      throw new IllegalStateException(
          ("This %1$s is stale: a later bind in the pass has replaced it%2$s. Bind again, and draw"
                  + " with the %1$s that bind returns.%3$s")
              .formatted(
                  call.drawsMeshes() ? "MeshDraw" : "VertexDraw",
                  meshesBound ? " with a mesh pipeline" : " with a vertex pipeline",
                  call.drawsMeshes() == meshesBound ? "" : " (" + rule + ")"));
    }
  }

  void setViewports(List<Viewport> viewports) {
    device.setDrawing(true);
    try {
      driver.setViewports(viewports);
    } finally {
      device.setDrawing(false);
    }
  }

  void setScissors(List<Scissor> scissors) {
    device.setDrawing(true);
    try {
      driver.setScissors(scissors);
    } finally {
      device.setDrawing(false);
    }
  }

  /** Returns the number by which draws refer to this bind. */
  long bind(
      DriverPipeline pipeline,
      boolean meshes,
      @Nullable StageBindings task,
      StageBindings main,
      @Nullable StageBindings fragment) {
    binds++;
    meshesBound = meshes;
    device.setDrawing(true);
    try {
      driver.bind(pipeline, task, main, fragment);
    } finally {
      device.setDrawing(false);
    }
    return binds;
  }

  void drawMeshTasks(long bind, GroupCounts counts, int x, int y, int z) {
    requireBound(Call.MESH_TASKS, bind);
    counts.check(x, y, z);
    if (x == 0 || y == 0 || z == 0) {
      return;
    }
    device.setDrawing(true);
    try {
      driver.drawMeshTasks(x, y, z);
    } finally {
      device.setDrawing(false);
    }
  }

  void drawMeshTasksNV(long bind, GroupCounts counts, int taskCount, int firstTask) {
    Call call = Call.MESH_TASKS_NV;
    requireBound(call, bind);
    if (taskCount < 0 || taskCount > counts.maxInRow()) {
      throw call.refusal(
          "taskCount-02119",
          "is given taskCount = %,d; this device's maxDrawMeshTasksCount allows 0 to %,d.%s",
          taskCount,
          counts.maxInRow(),
          taskCount < 0 ? "" : " Split the work, with a firstTask for each part.");
    }
    call.requireRange("firstTask", firstTask, "taskCount", taskCount);
    if (taskCount == 0) {
      return;
    }
    device.setDrawing(true);
    try {
      driver.drawMeshTasksNV(taskCount, firstTask);
    } finally {
      device.setDrawing(false);
    }
  }

  void draw(long bind, int vertexCount, int instanceCount, int firstVertex, int firstInstance) {
    Call call = Call.VERTICES;
    requireBound(call, bind);
    call.requireRange("firstVertex", firstVertex, "vertexCount", vertexCount);
    checkInstances(call, firstInstance, instanceCount);
    if (vertexCount == 0 || instanceCount == 0) {
      return;
    }
    device.setDrawing(true);
    try {
      driver.draw(vertexCount, instanceCount, firstVertex, firstInstance);
    } finally {
      device.setDrawing(false);
    }
  }

  void drawIndexed(
      long bind,
      DeviceBuffer indices,
      IndexType type,
      int indexCount,
      int instanceCount,
      int firstIndex,
      int vertexOffset,
      int firstInstance) {
    Call call = Call.INDEXED;
    requireBound(call, bind);
    DriverBuffer buffer = call.open(device, indices, "indices", null);
    call.requireUnsigned("firstIndex", firstIndex);
    call.requireUnsigned("indexCount", indexCount);
    checkInstances(call, firstInstance, instanceCount);
    long end = ((long) firstIndex + indexCount) * requireNonNull(type, "type").bytes();
    if (end > indices.byteSize()) {
      throw call.refusal(
          "robustBufferAccess2-08798",
          "needs %,d bytes (firstIndex %,d + indexCount %,d, of %s), but %s has %,d.",
          end,
          firstIndex,
          indexCount,
          type,
          indices,
          indices.byteSize());
    }
    if (indexCount == 0 || instanceCount == 0) {
      return;
    }
    device.setDrawing(true);
    try {
      driver.bindIndices(buffer, type);
      driver.drawIndexed(indexCount, instanceCount, firstIndex, vertexOffset, firstInstance);
    } finally {
      device.setDrawing(false);
    }
  }

  private void checkInstances(Call call, int first, int count) {
    call.requireRange("firstInstance", first, "instanceCount", count);
    if (multiview && count > 0 && first + count - 1 > MAX_MULTIVIEW_INSTANCE) {
      throw call.refusal(
          "maxMultiviewInstanceIndex-02688",
          "reaches instance %,d; a target with several views allows up to %,d.",
          first + count - 1,
          MAX_MULTIVIEW_INSTANCE);
    }
  }

  void drawIndirect(
      long bind, IndirectDraw draw, DeviceBuffer commands, int offset, int drawCount, int stride) {
    requireBound(draw.call, bind);
    DriverBuffer buffer = draw.call.open(device, commands, "commands", "buffer");
    int used = draw.check(commands, offset, drawCount, stride, maxDrawCount);
    recordIndirect(draw, buffer, offset, drawCount, used, null, 0);
  }

  void drawIndexedIndirect(
      long bind,
      DeviceBuffer indices,
      IndexType type,
      DeviceBuffer commands,
      int offset,
      int drawCount,
      int stride) {
    IndirectDraw draw = IndirectDraw.INDEXED;
    requireBound(draw.call, bind);
    DriverBuffer indexBuffer = draw.call.open(device, indices, "indices", null);
    requireNonNull(type, "type");
    DriverBuffer buffer = draw.call.open(device, commands, "commands", "buffer");
    int used = draw.check(commands, offset, drawCount, stride, maxDrawCount);
    device.setDrawing(true);
    try {
      driver.bindIndices(indexBuffer, type);
    } finally {
      device.setDrawing(false);
    }
    recordIndirect(draw, buffer, offset, drawCount, used, null, 0);
  }

  void drawIndirectCount(
      long bind,
      IndirectDraw draw,
      DeviceBuffer commands,
      int offset,
      DeviceBuffer count,
      int countOffset,
      int most,
      int stride) {
    requireBound(draw.call, bind);
    DriverBuffer buffer = draw.call.open(device, commands, "commands", "buffer");
    DriverBuffer countBuffer = draw.call.open(device, count, "count", "countBuffer");
    draw.call.requireUnsigned("maxDrawCount", most);
    draw.checkCommands(commands, offset, most, stride);
    draw.checkCount(count, countOffset);
    // Vulkan limits the stored count and not this one, so no valid draw loses a command here.
    int drawCount = Math.min(most, maxDrawCount);
    recordIndirect(draw, buffer, offset, drawCount, stride, countBuffer, countOffset);
  }

  private void recordIndirect(
      IndirectDraw draw,
      DriverBuffer commands,
      int offset,
      int drawCount,
      int stride,
      @Nullable DriverBuffer count,
      int countOffset) {
    if (drawCount == 0) {
      return;
    }
    device.setDrawing(true);
    try {
      driver.drawIndirect(draw.kind, commands, offset, drawCount, stride, count, countOffset);
    } finally {
      device.setDrawing(false);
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
