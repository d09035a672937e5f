package io.meshwright.runtime;

import org.jspecify.annotations.Nullable;

/**
 * What a pass draws into, as far as binds, viewports and scissors are checked against it.
 *
 * @param target null if the attachments are an engine's
 */
record PassArea(int width, int height, int colors, int views, @Nullable RenderTarget target) {
  static PassArea of(RenderTarget target) {
    return new PassArea(target.width(), target.height(), target.colors(), target.views(), target);
  }

  @Override
  public String toString() {
    return target == null ? "the engine's pass of " + width + "x" + height : target.toString();
  }
}
