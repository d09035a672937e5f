package io.meshwright.dsl;

/** One invocation of a {@link TaskShader}. */
public interface TaskInvocation extends WorkgroupInvocation {
  /**
   * Launches {@code x * y * z} mesh workgroups when this workgroup has ended; they see the payload
   * as it is then. Every invocation must call this exactly once, with the same counts. To launch
   * nothing, pass a zero.
   */
  void emitMeshTasks(int x, int y, int z);
}
