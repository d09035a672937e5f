package io.meshwright.runtime.cpu.texture;

import io.meshwright.runtime.cpu.math.Functions;
import io.meshwright.runtime.driver.BoundTexture;

/**
 * What shaders do with a bound {@link CpuTexture}. Red, green, blue and alpha go to the first four
 * elements of {@code out}.
 *
 * <p>A flat texture is sampled as layer 0 of an array. A layer is rounded, a tie to the even one,
 * and clamped. For an implicit level of detail, pass the coordinates' derivatives as gradients.
 */
public final class Sampling {

  private Sampling() {}

  /** Samples a flat or array texture at a level of detail. */
  public static void lod(
      BoundTexture bound, float u, float v, float layer, float lod, float[] out) {
    CpuTexture texture = texture(bound);
    int nearest = clamp((int) Math.rint(layer), texture.layers);
    Filtering.sample(texture, bound.sampler(), false, nearest, u, v, lod, out);
  }

  /** Samples a flat or array texture, given how u and v change along x and along y. */
  public static void grad(
      BoundTexture bound,
      float u,
      float v,
      float layer,
      float dudx,
      float dvdx,
      float dudy,
      float dvdy,
      float[] out) {
    float width = texture(bound).width(0);
    float height = texture(bound).height(0);
    float lod = detail(dudx * width, dvdx * height, dudy * width, dvdy * height);
    lod(bound, u, v, layer, lod, out);
  }

  /** Samples a cube at a level of detail. */
  public static void cubeLod(
      BoundTexture bound, float x, float y, float z, float lod, float[] out) {
    int face = Cube.face(x, y, z);
    double outward = Cube.outward(face, x, y, z);
    double s = 0.5 * Cube.right(face, x, z) / outward + 0.5;
    double t = 0.5 * Cube.down(face, y, z) / outward + 0.5;
    Filtering.sample(texture(bound), bound.sampler(), true, face, s, t, lod, out);
  }

  /** Samples a cube, given how the direction changes along x and along y. */
  public static void cubeGrad(
      BoundTexture bound,
      float x,
      float y,
      float z,
      float dxdx,
      float dydx,
      float dzdx,
      float dxdy,
      float dydy,
      float dzdy,
      float[] out) {
    int face = Cube.face(x, y, z);
    double outward = Cube.outward(face, x, y, z);
    double right = Cube.right(face, x, z) / outward;
    double down = Cube.down(face, y, z) / outward;
    double scale = 0.5 * texture(bound).width(0) / outward;
    float lod =
        detail(
            (float) (scale * scale * projected(face, right, down, dxdx, dydx, dzdx)),
            (float) (scale * scale * projected(face, right, down, dxdy, dydy, dzdy)));
    cubeLod(bound, x, y, z, lod, out);
  }

  /** Reads one texel, unfiltered. The level, the layer and the coordinates are clamped. */
  public static void fetch(BoundTexture bound, int x, int y, int layer, int level, float[] out) {
    CpuTexture texture = texture(bound);
    int within = clamp(level, texture.levels);
    long texel =
        Texels.at(
            clamp(layer, texture.layers),
            clamp(x, texture.width(within)),
            clamp(y, texture.height(within)));
    Texels.one(texture, within, texel, 1, out);
    Channels.complete(texture.format, out);
  }

  /** Returns the width of a level, which is clamped. */
  public static int width(BoundTexture bound, int level) {
    return texture(bound).width(clamp(level, levels(bound)));
  }

  /** Returns the height of a level, which is clamped. */
  public static int height(BoundTexture bound, int level) {
    return texture(bound).height(clamp(level, levels(bound)));
  }

  /** Returns the number of layers. */
  public static int layers(BoundTexture bound) {
    return texture(bound).layers;
  }

  /** Returns the number of levels. */
  public static int levels(BoundTexture bound) {
    return texture(bound).levels;
  }

  /**
   * Returns the squared length, unscaled, of a change of direction on a face: the quotient rule.
   */
  private static double projected(
      int face, double right, double down, double dx, double dy, double dz) {
    double outward = Cube.outward(face, dx, dy, dz);
    return squared(
        Cube.right(face, dx, dz) - right * outward, Cube.down(face, dy, dz) - down * outward);
  }

  /** Returns the level of detail for the squared steps in texels. Levels up to 0 are all alike. */
  private static float detail(float alongX, float alongY) {
    float longer = alongX > alongY ? alongX : alongY;
    float lod = 0.5f * Functions.log2(longer);
    return longer > 1 ? lod : 0;
  }

  /** Returns the level of detail for the steps in texels along x and along y. */
  static float detail(float dudx, float dvdx, float dudy, float dvdy) {
    return detail(dudx * dudx + dvdx * dvdx, dudy * dudy + dvdy * dvdy);
  }

  private static double squared(double u, double v) {
    return u * u + v * v;
  }

  private static int clamp(int index, int count) {
    return Math.max(0, Math.min(index, count - 1));
  }

  private static CpuTexture texture(BoundTexture bound) {
    return (CpuTexture) bound.texture();
  }
}
