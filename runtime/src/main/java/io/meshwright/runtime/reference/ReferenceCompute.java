package io.meshwright.runtime.reference;

import io.meshwright.dsl.ComputeInvocation;
import io.meshwright.runtime.cpu.stage.ComputeKernel;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.driver.ShaderCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a compute shader. */
final class ReferenceCompute extends WorkgroupKernel implements ComputeKernel {

  ReferenceCompute(ShaderCode code, int subgroupSize, @Nullable Copies copies) {
    super(code, subgroupSize, copies);
  }

  @Override
  public void run(GroupId id) {
    Group group = group(id, null, null);
    run(group, index -> List.of(new Compute(scheduler, group, index)));
  }

  private static final class Compute extends Invocation implements ComputeInvocation {
    Compute(Scheduler scheduler, Group group, int index) {
      super(scheduler, group, index);
    }
  }
}
