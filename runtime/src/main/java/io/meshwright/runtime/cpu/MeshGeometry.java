package io.meshwright.runtime.cpu;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.MeshKernel;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.cpu.stage.TaskKernel;
import io.meshwright.runtime.cpu.stage.TaskResult;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.GroupCounts;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs task and mesh workgroups, each exactly once for a view. */
final class MeshGeometry implements Geometry {
  private static final int TASKS_PER_ITEM = 4;
  private static final GroupCounts EMITTED = GroupCounts.ofEmit(CpuDriver.LIMITS.meshGroups());

  private final Workers workers;
  private final Meter meter;
  private final @Nullable Reflection task;
  private final int meshInvocations;
  private final @Nullable Crew<TaskKernel> tasks;
  private final Crew<MeshKernel> meshes;
  private final Workers.Job taskJob = this::runTasks;

  /** What a run of commands launches. */
  private final Launches commanded = new Launches(null);

  /** What launches the mesh workgroups: a run of task workgroups, or else those commands. */
  private final Launches launchers;

  private @Nullable Commands commands;
  private int nextCommand;
  private long firstTask;
  private int taskCount;

  MeshGeometry(
      Workers workers, Meter meter, Program program, @Nullable Reflection task, Reflection mesh) {
    this.workers = workers;
    this.meter = meter;
    this.task = task;
    Supplier<TaskKernel> taskKernels = program.task();
    tasks = taskKernels == null ? null : new Crew<>(taskKernels, workers.count());
    meshes = new Crew<>(program.mesh(), workers.count());
    meshInvocations = mesh.workgroup().invocations();
    launchers = task == null ? commanded : new Launches(task.payload());
  }

  @Override
  public void start(CpuPass pass, int view) {
    commands = pass.commands();
    nextCommand = 0;
    firstTask = 0;
    taskCount = 0;
    commanded.number(0);
    meshes.start(pass.mesh(), view);
    if (tasks != null) {
      tasks.start(pass.task(), view);
    }
  }

  @Override
  public long nextRound() {
    if (task == null) {
      if (!launchCommands()) {
        return END;
      }
    } else {
      firstTask += taskCount;
      if (firstTask == commanded.total()) {
        firstTask = 0;
        if (!launchCommands()) {
          return END;
        }
      }
      taskCount = (int) Math.min(commanded.total() - firstTask, launchers.capacity());
      workers.run((taskCount + TASKS_PER_ITEM - 1) / TASKS_PER_ITEM, taskJob);
      meter.countTaskInvocations((long) taskCount * task.workgroup().invocations());
      launchers.number(taskCount);
    }
    meter.countMeshInvocations(launchers.total() * meshInvocations);
    return launchers.total();
  }

  /** Takes the next run of commands, and returns whether there was one. */
  private boolean launchCommands() {
    Commands all = requireNonNull(commands);
    int count = Math.min(all.count() - nextCommand, commanded.capacity());
    for (int i = 0; i < count; i++, nextCommand++) {
      int x = all.word(nextCommand, 0);
      int second = all.word(nextCommand, 1);
      boolean nv = all.kind() == CommandKind.MESH_TASKS_NV;
      commanded.result(i).emit(x, nv ? 1 : second, nv ? 1 : all.word(nextCommand, 2));
      commanded.setDraw(i, nextCommand, nv ? second : 0);
    }
    commanded.number(count);
    return count > 0;
  }

  private void runTasks(int worker, int item) {
    Crew.Member<TaskKernel> member = requireNonNull(tasks).of(worker);
    GroupId group = member.group;
    for (int i = item * TASKS_PER_ITEM; i < Math.min((item + 1) * TASKS_PER_ITEM, taskCount); i++) {
      commanded.identify(firstTask + i, group);
      TaskResult result = launchers.result(i);
      result.emit(0, 0, 0);
      member.kernel.run(group, result);
      try {
        EMITTED.check(result.count(0), result.count(1), result.count(2));
      } catch (IllegalArgumentException e) {
        throw new DeviceException(
            "In workgroup (%s, %s, %s) of %s: %s"
                .formatted(
                    group.id(0),
                    group.id(1),
                    group.id(2),
                    requireNonNull(task).className(),
                    e.getMessage()),
            e);
      }
    }
  }

  @Override
  public void write(int worker, long mesh, MeshWriter out) {
    Crew.Member<MeshKernel> member = meshes.of(worker);
    TaskResult launcher = launchers.identify(mesh, member.group);
    member.kernel.run(member.group, launcher.payload(), out);
    meter.countPrimitives(worker, out.primitiveCount());
  }

  @Override
  public void finish() {
    commands = null;
    meshes.finish();
    if (tasks != null) {
      tasks.finish();
    }
  }
}
