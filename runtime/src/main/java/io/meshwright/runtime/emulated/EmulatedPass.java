package io.meshwright.runtime.emulated;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.Viewport;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.StageBindings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pass of the inner driver, with mesh draws added. */
final class EmulatedPass implements DriverPass {
  private final Driver driver;
  private final DriverPass inner;
  private final Workspace workspace;
  private final int views;
  private int viewports = 1;

  private @Nullable EmulatedPipeline pipeline;
  private @Nullable StageBindings task;
  private @Nullable StageBindings mesh;
  private @Nullable StageBindings fragment;

  /** The application's indices. A mesh draw binds others, so each indexed draw binds these. */
  private @Nullable DriverBuffer indices;

  private IndexType indexType = IndexType.UINT32;

  EmulatedPass(Driver driver, DriverPass inner, Workspace workspace, int views) {
    this.driver = driver;
    this.inner = inner;
    this.workspace = workspace;
    this.views = views;
  }

  @Override
  public void bind(
      DriverPipeline newPipeline,
      @Nullable StageBindings newTask,
      StageBindings newMesh,
      @Nullable StageBindings newFragment) {
    if (newPipeline instanceof EmulatedPipeline emulated) {
      pipeline = emulated;
      task = newTask;
      mesh = newMesh;
      fragment = newFragment;
    } else {
      inner.bind(
          newPipeline,
          null,
          new InnerBindings(newMesh),
          newFragment == null ? null : new InnerBindings(newFragment));
    }
  }

  private Draw prepare(int groups, int commands) {
    Draw.Bound bound =
        new Draw.Bound(
            requireNonNull(pipeline), task, requireNonNull(mesh), fragment, views, viewports);
    return new Draw(driver, inner, workspace, bound, groups, commands);
  }

  @Override
  public void drawMeshTasks(int x, int y, int z) {
    prepare(x * y * z, 0).direct(x, y, z, 0);
  }

  @Override
  public void drawMeshTasksNV(int taskCount, int firstTask) {
    prepare(taskCount, 0).direct(taskCount, 1, 1, firstTask);
  }

  @Override
  public void drawIndirect(
      CommandKind kind,
      DriverBuffer commands,
      int offset,
      int drawCount,
      int stride,
      @Nullable DriverBuffer count,
      int countOffset) {
    DriverBuffer from = CheckedBuffer.inner(commands);
    DriverBuffer limit = count == null ? null : CheckedBuffer.inner(count);
    if (kind == CommandKind.MESH_TASKS || kind == CommandKind.MESH_TASKS_NV) {
      prepare(0, drawCount).indirect(kind, from, offset, drawCount, stride, limit, countOffset);
      return;
    }
    if (kind == CommandKind.INDEXED) {
      inner.bindIndices(requireNonNull(indices), indexType);
    }
    inner.drawIndirect(kind, from, offset, drawCount, stride, limit, countOffset);
  }

  @Override
  public void draw(int vertexCount, int instanceCount, int firstVertex, int firstInstance) {
    inner.draw(vertexCount, instanceCount, firstVertex, firstInstance);
  }

  @Override
  public void bindIndices(DriverBuffer newIndices, IndexType type) {
    indices = CheckedBuffer.inner(newIndices);
    indexType = type;
  }

  @Override
  public void drawIndexed(
      int indexCount, int instanceCount, int firstIndex, int vertexOffset, int firstInstance) {
    inner.bindIndices(requireNonNull(indices), indexType);
    inner.drawIndexed(indexCount, instanceCount, firstIndex, vertexOffset, firstInstance);
  }

  @Override
  public void setViewports(List<Viewport> newViewports) {
    viewports = newViewports.size();
    inner.setViewports(newViewports);
  }

  @Override
  public void setScissors(List<Scissor> scissors) {
    inner.setScissors(scissors);
  }

  @Override
  public void end() {
    try {
      inner.end();
    } finally {
      workspace.passEnded();
    }
  }
}
