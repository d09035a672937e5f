package io.meshwright.runtime.cpu;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.cpu.raster.TiledImage;
import io.meshwright.runtime.driver.DriverTarget;
import org.jspecify.annotations.Nullable;

/** A render target on the Java heap. */
final class CpuTarget implements DriverTarget {
  private final Workers workers;
  private @Nullable TiledImage image;

  CpuTarget(int width, int height, Workers workers) {
    this.workers = workers;
    image = new TiledImage(width, height);
  }

  TiledImage image() {
    return requireNonNull(image, "The target is closed");
  }

  @Override
  public void readColor(int[] argb) {
    TiledImage source = image();
    workers.run(source.rows(), (worker, row) -> source.readColor(row, argb));
  }

  @Override
  public void readDepth(float[] depth) {
    TiledImage source = image();
    workers.run(source.rows(), (worker, row) -> source.readDepth(row, depth));
  }

  @Override
  public void close() {
    image = null;
  }
}
