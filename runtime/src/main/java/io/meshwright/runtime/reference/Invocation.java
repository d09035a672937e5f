package io.meshwright.runtime.reference;

import io.meshwright.dsl.Subgroup;
import io.meshwright.dsl.WorkgroupInvocation;
import io.meshwright.dsl.math.IVec3;

/** What task and mesh invocations have in common. */
abstract class Invocation implements WorkgroupInvocation {
  private final Scheduler scheduler;
  private final Group group;
  private final int index;

  Invocation(Scheduler scheduler, Group group, int index) {
    this.scheduler = scheduler;
    this.group = group;
    this.index = index;
  }

  @Override
  public final int localIndex() {
    return index;
  }

  @Override
  public final IVec3 localId() {
    return group.localId(index);
  }

  @Override
  public final IVec3 workgroupId() {
    return group.id();
  }

  @Override
  public final IVec3 workgroupCount() {
    return group.count();
  }

  @Override
  public final IVec3 workgroupSize() {
    return group.size();
  }

  @Override
  public final void barrier() {
    scheduler.barrier(index);
  }

  @Override
  public final String toString() {
    return "Invocation " + index + " " + group.place();
  }

  @Override
  public final Subgroup subgroup() {
    return new SubgroupLane(scheduler, index, group.invocations());
  }

  @Override
  public final int drawIndex() {
    return group.drawIndex();
  }

  final int view() {
    return group.view();
  }
}
