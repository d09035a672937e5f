package io.meshwright.examples.terrain;

import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.common.Camera;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The task stage: each invocation measures one patch, and orders a mesh workgroup for each of its
 * blocks of 8 by 8 quads.
 *
 * @param side the number of patches along a side of the world
 * @param angle how large a quad should look, in radians
 */
@TaskShader(workgroup = Divide.GROUP)
record Divide(Camera camera, int side, float angle) {
  static final int GROUP = 32;
  private static final int MAX_BLOCKS = Patch.SIDE / Tessellate.BLOCK;

  static final class Orders {
    final Patch[] patches = new Patch[GROUP];

    /** For each mesh workgroup, a byte each: its patch's slot, and its block's x and z. */
    final int[] jobs = new int[GROUP * MAX_BLOCKS * MAX_BLOCKS];
  }

  void main(
      TaskInvocation task,
      @Payload(initialize = false) Orders orders,
      @Shared AtomicInteger count) {
    int id = task.globalId().x();
    IVec2 origin = new IVec2(id % side - side / 2, -(id / side)).mul(Patch.SIDE);
    Vec2 middle = Patch.world(origin.add(Patch.SIDE / 2));
    float half = Landscape.MAX_HEIGHT / 2;
    if (id < side * side
        && camera.frustum().touches(new Vec3(middle.x(), half, middle.y()), half + 1.5f)) {
      Patch patch = Patch.at(origin, camera.eye(), angle);
      orders.patches[task.localIndex()] = patch;
      int blocks = Math.max(patch.quads() / Tessellate.BLOCK, 1);
      for (int b = 0; b < blocks * blocks; b++) {
        orders.jobs[count.getAndIncrement()] =
            task.localIndex() | (b % blocks) << 8 | (b / blocks) << 16;
      }
    }
    task.barrier();
    task.emitMeshTasks(count.get(), 1, 1);
  }
}
