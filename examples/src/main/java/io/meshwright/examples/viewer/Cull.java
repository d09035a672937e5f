package io.meshwright.examples.viewer;

import io.meshwright.dsl.Ballot;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Subgroup;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.examples.common.Frustum;
import io.meshwright.examples.model.Grid;
import io.meshwright.runtime.meshlet.Meshlet;
import io.meshwright.runtime.meshlet.MeshletBounds;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The task stage: each invocation tests one meshlet of one copy of the model, and the workgroup
 * launches a mesh workgroup for each that may be seen. The record's components are the shader's
 * buffers and uniforms.
 */
@TaskShader(workgroup = Cull.GROUP)
record Cull(Storage<Meshlet> meshlets, Frustum frustum, Vec3 eye, Grid grid, int firstCopy) {
  static final int GROUP = 32;

  /** What a task workgroup hands to its mesh workgroups. */
  static final class Visible {
    final int[] meshlets = new int[GROUP];
    Vec3 offset = Vec3.ZERO;
  }

  void main(TaskInvocation task, @Payload Visible visible, @Shared AtomicInteger count) {
    Vec3 offset = grid.offset(firstCopy + task.workgroupId().y());
    if (task.localIndex() == 0) {
      visible.offset = offset;
    }
    int id = task.globalId().x();
    boolean keep = id < meshlets.length() && mayBeSeen(meshlets.get(id).bounds(), offset);

    // The lanes of a subgroup vote, and one of them reserves room for all that were kept. Each
    // then takes the slot after those of the lanes below it. This works for any size of subgroup.
    Subgroup lanes = task.subgroup();
    Ballot kept = lanes.ballot(keep);
    int first = lanes.broadcastFirst(lanes.elect() ? count.getAndAdd(kept.count()) : 0);
    if (keep) {
      visible.meshlets[first + kept.countBelow(lanes.lane())] = id;
    }

    // The count is complete only once every invocation has got here.
    task.barrier();
    task.emitMeshTasks(count.get(), 1, 1);
  }

  private boolean mayBeSeen(MeshletBounds bounds, Vec3 offset) {
    return frustum.touches(bounds.center().add(offset), bounds.radius())
        && !bounds.facesAwayFrom(eye.sub(offset));
  }
}
