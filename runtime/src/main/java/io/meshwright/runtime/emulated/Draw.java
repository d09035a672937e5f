package io.meshwright.runtime.emulated;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.emulate.Scratch;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.StageBindings;
import org.jspecify.annotations.Nullable;

/** Records the batches of one mesh draw. The numbers given to the steps follow their sources. */
final class Draw {
  // The lists of the steps.
  private static final int COMMANDS = 0;
  private static final int TASKS = 1;
  private static final int DIRECT = 2;
  private static final int SLOTS = 2;

  /** Enough to fill a GPU; each invocation takes several slots if it must. */
  private static final int MAX_SLOTS_GROUPS = 256;

  /**
   * What a pass has bound.
   *
   * @param views of the target
   */
  record Bound(
      EmulatedPipeline pipeline,
      @Nullable StageBindings task,
      StageBindings mesh,
      @Nullable StageBindings fragment,
      int views,
      int viewports) {}

  private final Driver driver;
  private final DriverPass pass;
  private final Workspace workspace;
  private final DriverBuffer ledger;
  private final Bound bound;
  private final EmulatedPipeline pipeline;
  private final int views;
  private final Plan plan;

  /** Prepares a direct draw of some workgroups, or an indirect one of some commands. */
  Draw(Driver driver, DriverPass pass, Workspace workspace, Bound bound, int groups, int commands) {
    this.driver = driver;
    this.pass = pass;
    this.workspace = workspace;
    this.bound = bound;
    ledger = workspace.ledger().buffer();
    pipeline = bound.pipeline();
    views = pipeline.readsView() ? bound.views() : 1;
    plan = pipeline.plan(groups, commands, views, workspace.budget());
    workspace.reserve(plan.size());
    pass.bind(
        pipeline.raster(),
        null,
        new InnerBindings(null, 0, workspace.scratch()),
        bound.fragment() == null ? null : new InnerBindings(bound.fragment()));
    pass.bindIndices(workspace.scratch(), IndexType.UINT32);
  }

  void direct(int x, int y, int z, int firstX) {
    workspace.slots().with(3, x, y, z, firstX);
    launch(DIRECT);
  }

  /** Offsets and the stride are in bytes. */
  void indirect(
      CommandKind kind,
      DriverBuffer commands,
      int offset,
      int drawCount,
      int stride,
      @Nullable DriverBuffer count,
      int countOffset) {
    Step sums = workspace.sums();
    sums.bind(2, commands);
    sums.bind(3, count == null ? commands : count);
    int room = pipeline.task() == null ? plan.meshRoom() : plan.taskRoom();
    sums.with(0, COMMANDS, plan.commandAddress(), Scratch.LAUNCH, room, report())
        .with(5, drawCount, offset / Integer.BYTES, stride / Integer.BYTES)
        .with(8, kind == CommandKind.MESH_TASKS_NV ? 1 : 0)
        .with(9, count == null ? -1 : countOffset / Integer.BYTES)
        .run(1);
    launch(COMMANDS);
  }

  private int report() {
    return workspace.ledger().report(pipeline);
  }

  /** Runs the first stage, and all that follows from it. */
  private void launch(int list) {
    // The other sums read no commands, and the application may close its own.
    workspace.sums().bind(2, ledger);
    workspace.sums().bind(3, ledger);
    EmulatedPipeline.Compute task = pipeline.task();
    if (task == null) {
      meshes(list, plan.commandAddress(), Scratch.LAUNCH);
      return;
    }
    for (int batch = 0; batch < plan.taskBatches(); batch++) {
      workspace
          .slots()
          .with(0, list, plan.commandAddress(), Scratch.LAUNCH)
          .with(7, batch * plan.taskCapacity(), plan.taskCapacity(), 1, Scratch.HEADER)
          .with(11, task.invocations(), plan.taskAddress(), pipeline.launchSize())
          .run(slotsGroups(plan.taskCapacity()));
      run(task, requireNonNull(bound.task()));
      workspace
          .sums()
          .with(0, TASKS, plan.taskAddress(), pipeline.launchSize(), plan.meshRoom(), report())
          .run(1);
      meshes(TASKS, plan.taskAddress(), pipeline.launchSize());
    }
  }

  /** Runs and draws the mesh workgroups of a list of launches. */
  private void meshes(int list, int address, int stride) {
    MeshShape shape = requireNonNull(pipeline.reflection().mesh());
    int corners = shape.mode().vertices();
    int instances = pipeline.masksViewports() ? bound.viewports() : 1;
    for (int batch = 0; batch < plan.meshBatches(); batch++) {
      workspace
          .slots()
          .with(0, list, address, stride)
          .with(7, batch * plan.meshCapacity(), plan.meshCapacity(), views, pipeline.slotSize())
          .with(11, pipeline.mesh().invocations(), 0)
          .run(slotsGroups(plan.meshCapacity() * views));
      run(pipeline.mesh(), bound.mesh());
      workspace
          .sums()
          .with(0, SLOTS, Scratch.FIRST_SLOT, pipeline.slotSize() * views)
          .with(10, views, corners, instances, plan.indexAddress())
          .run(1);
      workspace
          .indices()
          .with(0, pipeline.slotSize(), views, corners, shape.maxVertices(), shape.maxPrimitives())
          .with(5, Scratch.sharesVertices(pipeline.reflection()) ? 1 : 0, plan.indexAddress())
          .run(ledger, Ledger.INDICES_DISPATCH);
      pass.drawIndirect(
          CommandKind.INDEXED, ledger, Ledger.DRAW, 1, CommandKind.INDEXED.bytes(), null, 0);
    }
  }

  private static int slotsGroups(int slots) {
    return Math.min(MAX_SLOTS_GROUPS, (slots - 1) / Workspace.SLOTS_INVOCATIONS + 1);
  }

  private void run(EmulatedPipeline.Compute stage, StageBindings bindings) {
    driver.dispatchIndirect(
        stage.pipeline(),
        new InnerBindings(bindings, stage.scratchIndex(), workspace.scratch()),
        ledger,
        Ledger.SHADER_DISPATCH);
  }
}
