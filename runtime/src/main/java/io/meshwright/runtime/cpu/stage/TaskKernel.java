package io.meshwright.runtime.cpu.stage;

/** Runs a task shader. */
public interface TaskKernel extends Kernel {

  /** Runs all invocations of one workgroup. The counts in {@code out} start at zero. */
  void run(GroupId group, TaskResult out);
}
