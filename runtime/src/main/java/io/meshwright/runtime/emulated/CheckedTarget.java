package io.meshwright.runtime.emulated;

import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.DriverTexture;

/** A target that is read only if the draws before were complete. */
record CheckedTarget(DriverTarget inner, int views, Ledger ledger) implements DriverTarget {
  @Override
  public void readColor(int attachment, int layer, int[] argb) {
    ledger.check();
    inner.readColor(attachment, layer, argb);
  }

  @Override
  public void readFloats(int attachment, int layer, float[] rgba) {
    ledger.check();
    inner.readFloats(attachment, layer, rgba);
  }

  @Override
  public void readDepth(int layer, float[] depth) {
    ledger.check();
    inner.readDepth(layer, depth);
  }

  @Override
  public DriverTexture texture(int attachment, TextureKind kind) {
    return inner.texture(attachment, kind);
  }

  @Override
  public void close() {
    inner.close();
  }
}
