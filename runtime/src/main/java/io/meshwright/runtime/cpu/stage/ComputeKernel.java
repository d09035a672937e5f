package io.meshwright.runtime.cpu.stage;

/** Runs a compute shader. */
public interface ComputeKernel extends Kernel {

  /** Runs all invocations of one workgroup. */
  void run(GroupId group);
}
