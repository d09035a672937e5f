package io.meshwright.examples.cubes;

import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Scalars;
import io.meshwright.dsl.math.Vec3;
import java.util.concurrent.atomic.AtomicInteger;

/** The task stage: most blocks are far from the surface, and one sample of the field shows it. */
@TaskShader(workgroup = {Skip.SIDE, Skip.SIDE, Skip.SIDE})
record Skip(float cell) {
  static final int SIDE = 4;

  static final class Blocks {
    /** The first corner of each block, counted in cells. */
    final IVec3[] origins = new IVec3[SIDE * SIDE * SIDE];
  }

  void main(
      TaskInvocation task,
      @Payload(initialize = false) Blocks blocks,
      @Shared AtomicInteger count) {
    IVec3 origin = task.globalId().mul(March.CELLS);
    float half = March.CELLS / 2f;
    Vec3 middle = origin.toFloat().add(half).mul(cell).sub(Field.EXTENT);
    if (Math.abs(Field.at(middle)) <= half * cell * Scalars.sqrt(3)) {
      blocks.origins[count.getAndIncrement()] = origin;
    }
    task.barrier();
    task.emitMeshTasks(count.get(), 1, 1);
  }
}
