package io.meshwright.benchmarks;

import io.meshwright.runtime.Device;
import io.meshwright.runtime.RenderPass;
import java.util.function.Consumer;

/** A picture, and two ways to draw it. The background is 0. */
interface Scene {
  /** Returns what the tables call it. */
  String title();

  int width();

  int height();

  /** Uploads it to a device, and returns what draws it with Java shaders. */
  Consumer<RenderPass> prepare(Device device);

  /** Returns how a vertex pipeline draws it best. */
  VertexDraw vertexDraw();
}
