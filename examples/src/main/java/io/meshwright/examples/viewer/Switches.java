package io.meshwright.examples.viewer;

import io.meshwright.examples.model.Framing;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Viewer} draws.
 *
 * @param meshletColors whether each meshlet has a colour of its own; otherwise all is one clay
 * @param wireframe whether only the triangles' edges are drawn
 * @param frozen a camera to cull for in place of the one that draws, so that one can walk round and
 *     see what it would have dropped; or null
 */
public record Switches(boolean meshletColors, boolean wireframe, @Nullable Framing frozen) {
  /** Solid meshlets in their colours, culled for the camera that draws them. */
  public static final Switches DEFAULT = new Switches(true, false, null);

  /** Returns these switches with meshlet colours on or off. */
  public Switches withMeshletColors(boolean meshletColors) {
    return new Switches(meshletColors, wireframe, frozen);
  }

  /** Returns these switches with the wireframe on or off. */
  public Switches withWireframe(boolean wireframe) {
    return new Switches(meshletColors, wireframe, frozen);
  }

  /** Returns these switches with culling frozen at a camera, or thawed by null. */
  public Switches withFrozen(@Nullable Framing frozen) {
    return new Switches(meshletColors, wireframe, frozen);
  }
}
