package io.meshwright.runtime.cpu;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.Viewport;
import io.meshwright.runtime.cpu.raster.TiledImage;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.StageBindings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pass whose draws have each ended by the time that they return. */
final class CpuPass implements DriverPass {
  private final TiledImage image;
  private List<Viewport> viewports;
  private List<Scissor> scissors = List.of();
  private @Nullable CpuPipeline pipeline;
  private @Nullable StageBindings task;
  private @Nullable StageBindings mesh;
  private @Nullable StageBindings fragment;

  CpuPass(TiledImage image) {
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
      StageBindings fragment) {
    this.pipeline = (CpuPipeline) pipeline;
    this.task = task;
    this.mesh = mesh;
    this.fragment = fragment;
  }

  @Override
  public void drawMeshTasks(int x, int y, int z) {
    requireNonNull(pipeline).draw(this, x, y, z);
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
