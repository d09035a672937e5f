package io.meshwright.runtime.cpu.stage;

import org.jspecify.annotations.Nullable;

/** Runs a mesh shader, or a vertex shader on a mesh whose counts and primitives are given. */
public interface MeshKernel extends Kernel {

  /**
   * Runs all invocations of one workgroup. A mesh shader's {@code out} starts empty.
   *
   * @param payload what the launching task workgroup left in its {@link TaskResult}; for a vertex
   *     shader, its {@link Vertices}
   */
  void run(GroupId group, @Nullable Object payload, MeshWriter out);
}
