package io.meshwright.runtime.cpu.stage;

import org.jspecify.annotations.Nullable;

/** Runs a mesh shader. */
public interface MeshKernel extends Kernel {

  /**
   * Runs all invocations of one workgroup. The mesh in {@code out} starts empty.
   *
   * @param payload what the launching task workgroup left in its {@link TaskResult}
   */
  void run(GroupId group, @Nullable Object payload, MeshWriter out);
}
