package io.meshwright.dsl;

import io.meshwright.dsl.math.IVec3;

/** One invocation of a shader that runs in workgroups. */
public interface WorkgroupInvocation {
  /** Returns this invocation's number in its workgroup: {@link #localId} with x running fastest. */
  int localIndex();

  /** Returns this invocation's place in its workgroup. */
  IVec3 localId();

  /** Returns the workgroup's place among those launched together. */
  IVec3 workgroupId();

  /** Returns how many workgroups were launched together. */
  IVec3 workgroupCount();

  /** Returns the declared size of a workgroup. */
  IVec3 workgroupSize();

  /** Returns {@code workgroupId * workgroupSize + localId}. */
  default IVec3 globalId() {
    IVec3 group = workgroupId();
    IVec3 size = workgroupSize();
    IVec3 local = localId();
    return new IVec3(
        group.x() * size.x() + local.x(),
        group.y() * size.y() + local.y(),
        group.z() * size.z() + local.z());
  }

  /**
   * Waits for the whole workgroup. After it, each invocation sees what the others wrote before it
   * to shared objects, the payload and storage. All invocations must reach the same call.
   */
  void barrier();

  /** Returns the subgroup that this invocation is in. */
  Subgroup subgroup();

  /**
   * Returns the draw's number among those of one indirect command; otherwise 0. Vulkan gives it to
   * the first stage only, so a task shader hands it to its mesh shader in the payload.
   */
  int drawIndex();
}
