package io.meshwright.runtime.cpu;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.cpu.raster.TiledImage;
import io.meshwright.runtime.cpu.texture.CpuTexture;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.DriverTexture;
import io.meshwright.runtime.driver.TargetShape;
import io.meshwright.runtime.driver.TextureShape;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A render target on the Java heap. */
final class CpuTarget implements DriverTarget {
  private final Workers workers;
  private final Map<List<Object>, CpuTexture> textures = new HashMap<>();
  private @Nullable TiledImage image;

  CpuTarget(TargetShape shape, Workers workers) {
    this.workers = workers;
    image = new TiledImage(shape);
  }

  TiledImage image() {
    return requireNonNull(image, "The target is closed");
  }

  @Override
  public void readColor(int attachment, int layer, int[] argb) {
    TiledImage source = image();
    workers.run(source.rows(), (worker, row) -> source.readColor(attachment, layer, row, argb));
  }

  @Override
  public void readFloats(int attachment, int layer, float[] rgba) {
    TiledImage source = image();
    workers.run(source.rows(), (worker, row) -> source.readFloats(attachment, layer, row, rgba));
  }

  @Override
  public void readDepth(int layer, float[] depth) {
    TiledImage source = image();
    workers.run(source.rows(), (worker, row) -> source.readDepth(layer, row, depth));
  }

  @Override
  public DriverTexture texture(int attachment, TextureKind kind) {
    return textures.computeIfAbsent(
        List.of(attachment, kind), unused -> newTexture(attachment, kind));
  }

  /** Notes that a pass is about to draw here. */
  void outdateTextures() {
    textures.values().forEach(CpuTexture::outdate);
  }

  private CpuTexture newTexture(int attachment, TextureKind kind) {
    TargetShape shape = image().shape();
    boolean depth = attachment == DEPTH;
    int layers = kind == TextureKind.FLAT ? 1 : shape.layers();
    TextureFormat format = depth ? TextureFormat.R32F : shape.formats().get(attachment);
    return CpuTexture.over(
        new TextureShape(kind, format, shape.width(), shape.height(), layers, 1),
        depth
            ? (x, y, layer, word) -> image().depthBits(layer, x, y)
            : (x, y, layer, word) -> image().texel(attachment, layer, x, y, word));
  }

  @Override
  public void close() {
    image = null;
    textures.clear();
  }
}
