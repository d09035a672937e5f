package io.meshwright.examples.grass;

import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.common.Camera;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The task stage: each invocation looks at one tile, and orders as many mesh workgroups as its
 * blades need. Far tiles get fewer blades, each wider and with fewer vertices.
 */
@TaskShader(workgroup = Sow.GROUP)
record Sow(Meadow meadow, Camera camera) {
  static final int GROUP = 32;

  /** Up to this many metres from the eye, a tile has all its blades. */
  private static final float FULL_RANGE = 5;

  /** A tile's level of detail: its number of blades, and of vertices in each. */
  record Tile(int id, int blades, int vertices) {
    int bladesPerGroup() {
      return Grow.VERTICES / vertices;
    }
  }

  static final class Orders {
    final Tile[] tiles = new Tile[GROUP];

    /** For each mesh workgroup, its tile's slot plus {@code GROUP} times its first blade. */
    final int[] jobs = new int[GROUP * Meadow.MAX_BLADES / (Grow.VERTICES / 16)];
  }

  // Only what is written is read, so the payload need not be cleared.
  void main(
      TaskInvocation task,
      @Payload(initialize = false) Orders orders,
      @Shared AtomicInteger count) {
    int id = task.globalId().x();
    Vec3 middle = Meadow.ground(meadow.corner(id).add(0.5f));
    if (id < meadow.side() * meadow.side() && camera.frustum().touches(middle, 1.8f)) {
      float distance = middle.distance(camera.eye());
      int blades = (int) Scalars.ceil(meadow.blades() * Math.min(FULL_RANGE / distance, 1));
      Tile tile = new Tile(id, blades, distance < 6 ? 16 : distance < 16 ? 8 : 4);
      orders.tiles[task.localIndex()] = tile;
      for (int first = 0; first < blades; first += tile.bladesPerGroup()) {
        orders.jobs[count.getAndIncrement()] = task.localIndex() + GROUP * first;
      }
    }
    task.barrier();
    task.emitMeshTasks(count.get(), 1, 1);
  }
}
