package io.meshwright.runtime.cpu;

import io.meshwright.runtime.cpu.stage.ComputeKernel;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.StageBindings;
import java.util.function.Supplier;

/** Runs dispatches, each to its end. Workers take runs of workgroups. */
final class ComputePipeline implements DriverPipeline {
  /** Enough runs to even out workgroups that take unequal times. */
  private static final int RUNS_PER_WORKER = 16;

  private final Workers workers;
  private final Crew<ComputeKernel> crew;
  private final Workers.Job job = this::run;

  private int sizeX;
  private int sizeY;
  private int sizeZ;
  private long total;
  private long groupsPerRun;

  ComputePipeline(Workers workers, Supplier<ComputeKernel> kernels) {
    this.workers = workers;
    crew = new Crew<>(kernels, workers.count());
  }

  void dispatch(StageBindings bindings, int x, int y, int z) {
    sizeX = x;
    sizeY = y;
    sizeZ = z;
    total = (long) x * y * z;
    groupsPerRun = total / ((long) RUNS_PER_WORKER * workers.count()) + 1;
    crew.start(bindings, 0);
    try {
      workers.run((int) ((total + groupsPerRun - 1) / groupsPerRun), job);
    } finally {
      crew.finish();
    }
  }

  private void run(int worker, int item) {
    Crew.Member<ComputeKernel> member = crew.of(worker);
    long end = Math.min((item + 1) * groupsPerRun, total);
    for (long group = item * groupsPerRun; group < end; group++) {
      member.group.set(group, sizeX, sizeY, sizeZ);
      member.kernel.run(member.group);
    }
  }

  /** Does nothing: the garbage collector frees the kernels. */
  @Override
  public void close() {}
}
