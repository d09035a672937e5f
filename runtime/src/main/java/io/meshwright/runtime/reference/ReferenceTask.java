package io.meshwright.runtime.reference;

import io.meshwright.dsl.TaskInvocation;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.TaskKernel;
import io.meshwright.runtime.cpu.stage.TaskResult;
import io.meshwright.runtime.driver.DriverLimits.GroupLimits;
import io.meshwright.runtime.driver.GroupCounts;
import io.meshwright.runtime.driver.ShaderCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a task shader. What it hands to its mesh workgroups is its own {@link Group}. */
final class ReferenceTask extends WorkgroupKernel implements TaskKernel {
  private static final GroupCounts LIMITS = GroupCounts.ofEmit(GroupLimits.PORTABLE);

  private final @Nullable GroupObject payload;

  ReferenceTask(ShaderCode code, int subgroupSize, @Nullable Copies copies) {
    super(code, subgroupSize, copies);
    payload =
        payloadParameter < 0
            ? null
            : new GroupObject(entry.parameters().get(payloadParameter), entry);
  }

  @Override
  public void run(GroupId id, TaskResult out) {
    Group bare = group(id, null, null);
    Group group = payload == null ? bare : bare.withPayload(create(payload, bare));
    UniformCall emit = new UniformCall("emitMeshTasks", "VUID-RuntimeSpirv-TaskEXT-07117");
    run(group, index -> List.of(new Task(scheduler, group, index, emit)));
    emit.requireOfAll(entry, group);
    out.setPayload(group);
    out.emit(emit.count(0), emit.count(1), emit.count(2));
  }

  private static final class Task extends Invocation implements TaskInvocation {
    private final UniformCall emit;

    Task(Scheduler scheduler, Group group, int index, UniformCall emit) {
      super(scheduler, group, index);
      this.emit = emit;
    }

    @Override
    public void emitMeshTasks(int x, int y, int z) {
      LIMITS.check(x, y, z);
      emit.note(localIndex(), x, y, z);
    }
  }
}
