package io.meshwright.runtime.emulated;

import io.meshwright.compiler.emulate.Scratch;
import io.meshwright.runtime.DeviceException;
import java.util.Locale;

/**
 * How one draw divides the scratch buffer, and how many batches the host records for it. Sizes and
 * addresses count ints. The slots come first, then the indices, the launches of the tasks, and
 * those of the commands.
 *
 * @param taskCapacity the workgroups in a batch of tasks, or 0 without a task stage
 * @param meshBatches for each batch of tasks, if there are any
 */
record Plan(
    int taskCapacity,
    int taskBatches,
    int meshCapacity,
    int meshBatches,
    int indexAddress,
    int taskAddress,
    int commandAddress,
    int size) {
  /** The least {@code maxDrawIndexedIndexValue}, plus one. */
  private static final int INDEX_VALUES = 1 << 24;

  /** Below the number at which the device's sums stop. */
  private static final int MAX_GROUPS = (1 << 30) - 1;

  /** Tasks get at most one part in so many of the budget. */
  private static final int TASK_SHARE = 4;

  // Where only the device knows a count, there is room for this many workgroups on the off chance.
  // An empty batch is cheap but not free, so a small budget gets a limited number of them.
  private static final int SPARE_GROUPS_DIRECT = 1 << 16;
  private static final int SPARE_GROUPS_INDIRECT = 1 << 18;
  private static final int SPARE_MESH_BATCHES = 128;
  private static final int SPARE_TASK_BATCHES = 4;

  /**
   * What a pipeline needs for one workgroup.
   *
   * @param launch 0 without a task stage, as is {@code taskInvocations}
   * @param indices of all its primitives
   * @param indexValues how many different indices name the vertices of a slot
   */
  record Needs(
      String name, int launch, int taskInvocations, int slot, int indices, int indexValues) {}

  /**
   * What the host knows of a draw.
   *
   * @param groups of the first stage in a direct draw; otherwise 0
   * @param commands of an indirect draw; otherwise 0
   * @param seenOfCommands the most workgroups that the pipeline's commands are known to have
   *     launched
   * @param seenOfTasks likewise, for a batch of its tasks
   */
  record Demand(int groups, int commands, int views, int seenOfCommands, int seenOfTasks) {}

  /**
   * Plans a draw.
   *
   * @throws DeviceException if not even one workgroup fits
   */
  static Plan of(Needs needs, Demand demand, int budget) {
    boolean direct = demand.commands() == 0;
    long commands = (long) demand.commands() * Scratch.LAUNCH;
    long perMesh = (long) needs.slot() * demand.views() + needs.indices();
    long free = budget - Scratch.FIRST_SLOT - commands;
    if (free < perMesh + needs.launch()) {
      throw tooSmall(needs, demand, budget, budget - free + perMesh + needs.launch());
    }
    long expected =
        direct ? demand.groups() : Math.max(demand.commands(), 2L * demand.seenOfCommands());
    int spare = direct ? 0 : SPARE_GROUPS_INDIRECT;
    long taskCapacity = 0;
    int taskBatches = 0;
    if (needs.launch() > 0) {
      long share = Math.min(free / TASK_SHARE, free - perMesh);
      taskCapacity = Math.max(1, share / (needs.launch() + Scratch.HEADER));
      taskCapacity = direct ? Math.min(taskCapacity, expected) : taskCapacity;
      taskBatches =
          batches(taskCapacity, expected, direct ? 0 : SPARE_GROUPS_DIRECT, SPARE_TASK_BATCHES);
      // Most task shaders launch at most one mesh workgroup for each invocation.
      expected =
          Math.max(
              Math.min(taskCapacity, expected) * needs.taskInvocations(),
              2L * demand.seenOfTasks());
      spare = Math.max(spare, SPARE_GROUPS_DIRECT);
      free -= taskCapacity * needs.launch();
    }
    long meshCapacity =
        Math.min(free / perMesh, INDEX_VALUES / ((long) needs.indexValues() * demand.views()));
    meshCapacity = spare == 0 ? Math.min(meshCapacity, expected) : meshCapacity;
    long taskAddress =
        Scratch.FIRST_SLOT + Math.max(meshCapacity * perMesh, taskCapacity * Scratch.HEADER);
    long commandAddress = taskAddress + taskCapacity * needs.launch();
    return new Plan(
        (int) taskCapacity,
        taskBatches,
        (int) meshCapacity,
        batches(meshCapacity, expected, spare, SPARE_MESH_BATCHES),
        (int) (Scratch.FIRST_SLOT + meshCapacity * needs.slot() * demand.views()),
        (int) taskAddress,
        (int) commandAddress,
        (int) (commandAddress + commands));
  }

  private static int batches(long capacity, long expected, int spareGroups, int spareBatches) {
    return (int)
        Math.max(
            (Math.min(expected, MAX_GROUPS) + capacity - 1) / capacity,
            Math.min((spareGroups + capacity - 1) / capacity, spareBatches));
  }

  /** Returns how many task workgroups the batches hold. */
  int taskRoom() {
    return (int) Math.min((long) taskCapacity * taskBatches, MAX_GROUPS);
  }

  /** Returns how many mesh workgroups the batches hold. */
  int meshRoom() {
    return (int) Math.min((long) meshCapacity * meshBatches, MAX_GROUPS);
  }

  private static DeviceException tooSmall(Needs needs, Demand demand, long budget, long least) {
    return new DeviceException(
        String.format(
            Locale.ROOT,
            "A draw of %s needs %,d bytes of scratch memory for one workgroup%s; the budget is %,d."
                + " Raise it with DeviceOptions.withScratchBudget.",
            needs.name(),
            least * Integer.BYTES,
            demand.commands() == 0
                ? ""
                : String.format(Locale.ROOT, " and %,d commands", demand.commands()),
            budget * Integer.BYTES));
  }
}
