package io.meshwright.runtime.cpu;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.cpu.raster.TiledImage;
import io.meshwright.runtime.cpu.raster.Viewport;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.StageBindings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pass whose draws have each ended by the time that they return. */
final class CpuPass implements DriverPass {
  private final TiledImage image;
  private Viewport[] viewports;
  private @Nullable CpuPipeline pipeline;
  private @Nullable StageBindings task;
  private @Nullable StageBindings mesh;
  private @Nullable StageBindings fragment;

  CpuPass(TiledImage image) {
    this.image = image;
    viewports = new Viewport[] {new Viewport(0, 0, image.shape().width(), image.shape().height())};
  }

  @Override
  public void setViewports(List<io.meshwright.runtime.Viewport> rectangles) {
    viewports = new Viewport[rectangles.size()];
    for (int i = 0; i < viewports.length; i++) {
      var area = rectangles.get(i);
      viewports[i] =
          new Viewport((int) area.x(), (int) area.y(), (int) area.width(), (int) area.height());
    }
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

  Viewport[] viewports() {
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
