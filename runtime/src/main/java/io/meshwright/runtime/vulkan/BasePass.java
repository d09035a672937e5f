package io.meshwright.runtime.vulkan;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.Viewport;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.StageBindings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns draws into the commands that the device has, whoever owns the render pass. */
abstract sealed class BasePass implements DriverPass permits VulkanPass, GuestPass {
  final Gpu gpu;
  final DrawState state;
  final DrawCall call;
  private final HostInt directFirstTask = new HostInt();
  private @Nullable GraphicsPipeline pipeline;

  /** Why the device cannot read indirect commands where they are. */
  enum Conversion {
    /** They are of the other mesh shader extension. */
    FORM,
    /** The device cannot take a count from a buffer. */
    COUNT,
    /** The shaders that they launch may change them. */
    WRITTEN
  }

  BasePass(Context context, int width, int height) {
    gpu = context.gpu();
    call = new DrawCall(gpu);
    state = new DrawState(context.viewports());
    state.setScissors(List.of());
    state.setViewports(List.of(new Viewport(0, 0, width, height)));
  }

  /**
   * Makes the call for every view and, with a viewport mask, for every viewport.
   *
   * @param firstTask unless it is 0, what a first-task program reads
   */
  abstract void drawEachView(Program program, int firstTask);

  /** Makes the call an indirect draw of a copy of some commands, in the device's form. */
  abstract void convert(
      Conversion reason,
      CommandKind kind,
      VulkanBuffer source,
      int offset,
      int drawCount,
      int stride,
      @Nullable VulkanBuffer counter,
      int countOffset);

  @Override
  @SuppressWarnings("ReferenceEquality") // storing a reference costs a memory fence under G1
  public final void bind(
      DriverPipeline newPipeline,
      @Nullable StageBindings task,
      StageBindings mesh,
      @Nullable StageBindings fragment) {
    if (pipeline != newPipeline) {
      pipeline = (GraphicsPipeline) newPipeline;
    }
    state.setBindings(task, mesh, fragment);
  }

  @Override
  public final void setViewports(List<Viewport> viewports) {
    state.setViewports(viewports);
  }

  @Override
  public final void setScissors(List<Scissor> scissors) {
    state.setScissors(scissors);
  }

  @Override
  public final void bindIndices(DriverBuffer indices, IndexType type) {
    state.setIndices((VulkanBuffer) indices, type);
  }

  @Override
  public final void drawMeshTasks(int x, int y, int z) {
    if (gpu.mesh() == MeshApi.NV) {
      // The limits hold y and z to 1.
      drawMeshTasksNV(x, 0);
    } else {
      call.direct(CommandKind.MESH_TASKS, x, y, z, 0, 0);
      drawEachView(pipeline().plain(), 0);
    }
  }

  @Override
  public final void drawMeshTasksNV(int taskCount, int firstTask) {
    if (gpu.mesh() == MeshApi.NV) {
      call.direct(CommandKind.MESH_TASKS_NV, taskCount, firstTask, 0, 0, 0);
      drawEachView(pipeline().plain(), 0);
    } else {
      call.direct(CommandKind.MESH_TASKS, taskCount, 1, 1, 0, 0);
      drawEachView(firstTask == 0 ? pipeline().plain() : pipeline().withFirstTasks(), firstTask);
    }
  }

  @Override
  public final void draw(int vertexCount, int instanceCount, int firstVertex, int firstInstance) {
    call.direct(CommandKind.VERTICES, vertexCount, instanceCount, firstVertex, firstInstance, 0);
    drawEachView(pipeline().plain(), 0);
  }

  @Override
  public final void drawIndexed(
      int indexCount, int instanceCount, int firstIndex, int vertexOffset, int firstInstance) {
    call.direct(
        CommandKind.INDEXED, indexCount, instanceCount, firstIndex, vertexOffset, firstInstance);
    drawEachView(pipeline().plain(), 0);
  }

  @Override
  public final void drawIndirect(
      CommandKind kind,
      DriverBuffer commands,
      int offset,
      int drawCount,
      int stride,
      @Nullable DriverBuffer count,
      int countOffset) {
    VulkanBuffer source = (VulkanBuffer) commands;
    VulkanBuffer counter = (VulkanBuffer) count;
    Program program = needsFirstTasks(kind) ? pipeline().withFirstTasks() : pipeline().plain();
    program.requireDrawIndices(drawCount);
    Conversion reason = conversion(kind, source, counter);
    if (reason == null) {
      call.indirect(kind, source, offset, drawCount, stride, counter, countOffset);
    } else {
      convert(reason, kind, source, offset, drawCount, stride, counter, countOffset);
    }
    drawEachView(program, 0);
  }

  private @Nullable Conversion conversion(
      CommandKind kind, VulkanBuffer source, @Nullable VulkanBuffer counter) {
    if (takenAs(kind) != kind) {
      return Conversion.FORM;
    } else if (counter != null && !deviceCounts()) {
      return Conversion.COUNT;
    }
    return writes(source) || (counter != null && writes(counter)) ? Conversion.WRITTEN : null;
  }

  boolean deviceCounts() {
    return gpu.has(Capability.DRAW_COUNT) && gpu.has(Capability.MULTI_DRAW);
  }

  final boolean needsFirstTasks(CommandKind kind) {
    return kind == CommandKind.MESH_TASKS_NV && takenAs(kind) != kind;
  }

  /** Gives the next draw its first task, unless that is 0. */
  final void setFirstTask(Recording recording, int firstTask) {
    if (firstTask != 0) {
      directFirstTask.set(recording, firstTask);
      state.setFirstTasks(directFirstTask);
    }
  }

  /** Returns the kind of command that the device takes in place of one. */
  final CommandKind takenAs(CommandKind kind) {
    return switch (kind) {
      case MESH_TASKS, MESH_TASKS_NV ->
          gpu.mesh() == MeshApi.NV ? CommandKind.MESH_TASKS_NV : CommandKind.MESH_TASKS;
      case VERTICES, INDEXED -> kind;
    };
  }

  private boolean writes(VulkanBuffer buffer) {
    return pipeline().plain().layout().writes(state.bindings(), buffer);
  }

  final GraphicsPipeline pipeline() {
    return requireNonNull(pipeline, "pipeline");
  }
}
