package io.meshwright.runtime.cpu.texture;

import io.meshwright.runtime.AddressMode;
import io.meshwright.runtime.Filter;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.TextureFormat;

/** Picks the levels and the texels that a sample of one layer or face blends. */
final class Filtering {
  /** From here on a float is an even whole number, so all such coordinates repeat alike. */
  private static final double FAR = 0x1p24;

  /** Within this many texels of 0, coordinates are computed in floats, as wide kernels do. */
  static final float NEAR = 0x1p21f;

  private Filtering() {}

  static void sample(
      CpuTexture texture,
      Sampler sampler,
      boolean cube,
      int layer,
      double s,
      double t,
      float lod,
      float[] out) {
    double safeS = cube ? clamp(s, 0, 1) : clamp(s, -FAR, FAR);
    double safeT = cube ? clamp(t, 0, 1) : clamp(t, -FAR, FAR);
    Filter filter = lod > 0 ? sampler.minFilter() : sampler.magFilter();
    double depth = clamp(lod, 0, texture.levels - 1);
    boolean blends = sampler.mipmapFilter() == Filter.LINEAR;
    int first = blends ? (int) depth : (int) Math.ceil(depth + 0.5) - 1;
    int last = blends && depth > first ? first + 1 : first;
    for (int level = first; level <= last; level++) {
      double u = safeS * texture.width(level);
      double v = safeT * texture.height(level);
      boolean near = !cube && Math.abs(u) < NEAR && Math.abs(v) < NEAR;
      u = near ? (float) u : u;
      v = near ? (float) v : v;
      float share = level == first ? 1 : (float) (depth - first);
      if (filter == Filter.NEAREST) {
        AddressMode modeU = cube ? AddressMode.CLAMP_TO_EDGE : sampler.addressU();
        AddressMode modeV = cube ? AddressMode.CLAMP_TO_EDGE : sampler.addressV();
        int x = wrap((long) Math.floor(u), texture.width(level), modeU);
        int y = wrap((long) Math.floor(v), texture.height(level), modeV);
        Texels.one(texture, level, Texels.at(layer, x, y), share, out);
      } else if (cube) {
        seamless(texture, level, layer, u - 0.5, v - 0.5, share, out);
      } else {
        double left = near ? (float) u - 0.5f : u - 0.5;
        double top = near ? (float) v - 0.5f : v - 0.5;
        wrapped(texture, sampler, level, layer, left, top, share, out);
      }
    }
    Channels.complete(texture.format, out);
  }

  private static void wrapped(
      CpuTexture texture,
      Sampler sampler,
      int level,
      int layer,
      double u,
      double v,
      float share,
      float[] out) {
    double i = Math.floor(u);
    double j = Math.floor(v);
    int left = wrap((long) i, texture.width(level), sampler.addressU());
    int right = wrap((long) i + 1, texture.width(level), sampler.addressU());
    int top = wrap((long) j, texture.height(level), sampler.addressV());
    int bottom = wrap((long) j + 1, texture.height(level), sampler.addressV());
    if (texture.format == TextureFormat.RGBA8 && (left | right | top | bottom) >= 0) {
      Texels.fourBytes(
          texture.word(level, layer, left, top, 0),
          texture.word(level, layer, right, top, 0),
          texture.word(level, layer, left, bottom, 0),
          texture.word(level, layer, right, bottom, 0),
          (float) (u - i),
          (float) (v - j),
          share,
          out);
      return;
    }
    Texels.four(
        texture,
        level,
        Texels.at(layer, left, top),
        Texels.at(layer, right, top),
        Texels.at(layer, left, bottom),
        Texels.at(layer, right, bottom),
        (float) (u - i),
        (float) (v - j),
        share,
        out);
  }

  private static void seamless(
      CpuTexture texture, int level, int face, double u, double v, float share, float[] out) {
    int size = texture.width(level);
    int i = (int) Math.floor(u);
    int j = (int) Math.floor(v);
    Texels.four(
        texture,
        level,
        Cube.texel(face, i, j, size),
        Cube.texel(face, i + 1, j, size),
        Cube.texel(face, i, j + 1, size),
        Cube.texel(face, i + 1, j + 1, size),
        (float) (u - i),
        (float) (v - j),
        share,
        out);
  }

  /** Returns the texel that stands for {@code i}, or -1 for the border. */
  private static int wrap(long i, int size, AddressMode mode) {
    if (i >= 0 && i < size) {
      return (int) i;
    }
    return switch (mode) {
      case REPEAT -> (size & (size - 1)) == 0 ? (int) i & (size - 1) : Math.floorMod(i, size);
      case MIRRORED_REPEAT -> {
        int within = Math.floorMod(i, 2 * size);
        yield Math.min(within, 2 * size - 1 - within);
      }
      case CLAMP_TO_EDGE -> i < 0 ? 0 : size - 1;
      case CLAMP_TO_BORDER -> -1;
    };
  }

  /** Gives {@code low} for NaN. */
  static double clamp(double value, double low, double high) {
    return value > high ? high : value > low ? value : low;
  }
}
