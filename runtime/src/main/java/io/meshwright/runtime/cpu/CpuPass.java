package io.meshwright.runtime.cpu;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.Viewport;
import io.meshwright.runtime.cpu.raster.TiledImage;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.StageBindings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pass whose draws have each ended by the time that they return. */
final class CpuPass implements DriverPass {
  private final TiledImage image;
  private final Commands commands;
  private List<Viewport> viewports;
  private List<Scissor> scissors = List.of();
  private @Nullable CpuPipeline pipeline;
  private @Nullable StageBindings task;
  private @Nullable StageBindings mesh;
  private @Nullable StageBindings fragment;
  private @Nullable CpuBuffer indices;
  private IndexType indexType = IndexType.UINT32;

  CpuPass(TiledImage image, Commands commands) {
    this.commands = commands;
    this.image = image;
    viewports = List.of(new Viewport(0, 0, image.shape().width(), image.shape().height()));
  }

  @Override
  public void setViewports(List<Viewport> viewports) {
    this.viewports = List.copyOf(viewports);
  }

  @Override
  public void setScissors(List<Scissor> scissors) {
    this.scissors = List.copyOf(scissors);
  }

  @Override
  public void bind(
      DriverPipeline pipeline,
      @Nullable StageBindings task,
      StageBindings mesh,
      @Nullable StageBindings fragment) {
    this.pipeline = (CpuPipeline) pipeline;
    this.task = task;
    this.mesh = mesh;
    this.fragment = fragment;
  }

  @Override
  public void drawMeshTasks(int x, int y, int z) {
    draw(CommandKind.MESH_TASKS, x, y, z, 0, 0);
  }

  @Override
  public void drawMeshTasksNV(int taskCount, int firstTask) {
    draw(CommandKind.MESH_TASKS_NV, taskCount, firstTask, 0, 0, 0);
  }

  @Override
  public void draw(int vertexCount, int instanceCount, int firstVertex, int firstInstance) {
    draw(CommandKind.VERTICES, vertexCount, instanceCount, firstVertex, firstInstance, 0);
  }

  private void draw(CommandKind kind, int first, int second, int third, int fourth, int fifth) {
    commands.set(kind, first, second, third, fourth, fifth);
    requireNonNull(pipeline).draw(this);
  }

  @Override
  public void bindIndices(DriverBuffer indices, IndexType type) {
    this.indices = (CpuBuffer) indices;
    indexType = type;
  }

  @Override
  public void drawIndexed(
      int indexCount, int instanceCount, int firstIndex, int vertexOffset, int firstInstance) {
    draw(CommandKind.INDEXED, indexCount, instanceCount, firstIndex, vertexOffset, firstInstance);
  }

  @Override
  public void drawIndirect(
      CommandKind kind,
      DriverBuffer buffer,
      int offset,
      int drawCount,
      int stride,
      @Nullable DriverBuffer count,
      int countOffset) {
    CpuPipeline bound = requireNonNull(pipeline);
    int asked =
        count == null ? drawCount : CommandChecks.drawCount(kind, (CpuBuffer) count, countOffset);
    commands.read(kind, (CpuBuffer) buffer, offset, Math.min(asked, drawCount), stride);
    int indexCount = kind == CommandKind.INDEXED ? indices().size() / indexType.bytes() : 0;
    CommandChecks.draws(commands, offset, stride, bound.hasTasks(), indexCount);
    bound.draw(this);
  }

  @Override
  public void end() {}

  TiledImage image() {
    return image;
  }

  List<Scissor> scissors() {
    return scissors;
  }

  List<Viewport> viewports() {
    return viewports;
  }

  /** Returns the commands of the draw that is running. */
  Commands commands() {
    return commands;
  }

  CpuBuffer indices() {
    return requireNonNull(indices);
  }

  IndexType indexType() {
    return indexType;
  }

  StageBindings task() {
    return requireNonNull(task);
  }

  StageBindings mesh() {
    return requireNonNull(mesh);
  }

  StageBindings fragment() {
    return requireNonNull(fragment);
  }
}
