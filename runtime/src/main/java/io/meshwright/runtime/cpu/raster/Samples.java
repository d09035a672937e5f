package io.meshwright.runtime.cpu.raster;

/** The places in a pixel at which coverage and depth are found: Vulkan's standard ones. */
final class Samples {
  static final Samples ONE = new Samples(new int[] {0}, new int[] {0});
  static final Samples FOUR =
      new Samples(new int[] {-32, 96, -96, 32}, new int[] {-96, -32, 32, 96});

  final int count;

  /** How far from the centre they lie at most, along an axis of the grid. */
  final int reach;

  // From the centre, in steps of the grid.
  final int[] x;
  final int[] y;

  private Samples(int[] x, int[] y) {
    this.x = x;
    this.y = y;
    count = x.length;
    reach = -y[0];
  }

  /** Returns a sample's way from the centre, in pixels. */
  float dx(int sample) {
    return x[sample] * (1f / Viewport.PIXEL);
  }

  float dy(int sample) {
    return y[sample] * (1f / Viewport.PIXEL);
  }
}
