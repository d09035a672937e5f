package io.meshwright.runtime.reference;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the races on one workgroup's shared memory and payload, and the reads of what has no value
 * yet. Only a barrier orders two invocations' accesses.
 */
final class GroupMemory {
  /** Far more accesses than an invocation makes between two barriers, unless it is waiting. */
  private static final int SPIN = 1 << 22;

  private final IntSupplier barriers;
  private final IdentityHashMap<Object, Region> regions = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Region> received;

  /** Races of a {@code get} with an update, which a later compare-and-set may yet excuse. */
  private final Map<Cell, Scheduler.Fault> suspects = new LinkedHashMap<>();

  private int lastInvocation;
  private int lastPhase;
  private int streak;

  /**
   * Starts with no objects.
   *
   * @param barriers counts the barriers that the workgroup has passed
   * @param launcher that of the task workgroup, whose payload may be read
   */
  GroupMemory(IntSupplier barriers, @Nullable GroupMemory launcher) {
    this.barriers = barriers;
    received = launcher == null ? new IdentityHashMap<>(0) : launcher.regions;
  }

  void add(Object object, String name, boolean initialized) {
    Region.addAll(object, name, initialized, regions);
  }

  @Nullable Region region(@Nullable Object object) {
    Region region = regions.get(object);
    return region != null || received.isEmpty() ? region : received.get(object);
  }

  /** Notes an access that is about to be made, and throws if it is a fault. */
  void note(@Nullable Object object, int slot, Cell.Access access, @Nullable Object value) {
    Region region = region(object);
    if (region == null || !region.holdsValue(slot)) {
      return;
    }
    boolean own = regions.containsKey(object);
    if (region.isUnwritten(slot)
        && (access.kind() == Cell.Kind.READ || access.kind() == Cell.Kind.UPDATE)) {
      throw new IllegalStateException(
          "It %s %s, which has 'initialize = false' and which %s."
              .formatted(
                  access.kind().verb,
                  region.name(slot),
                  own
                      ? "nothing has written yet. Write it first, with a barrier after that if another invocation does"
                      : "its task workgroup did not write. Write it there, or launch fewer workgroups"));
    }
    if (own) {
      checkRace(region, slot, access, value);
      if (access.kind() == Cell.Kind.WRITE) {
        region.setWritten(slot);
      }
    }
  }

  private void checkRace(Region region, int slot, Cell.Access access, @Nullable Object value) {
    Cell cell = region.cell(slot, barriers.getAsInt());
    streak = access.invocation() == lastInvocation && cell.phase == lastPhase ? streak + 1 : 0;
    lastInvocation = access.invocation();
    lastPhase = cell.phase;
    if (streak > SPIN) {
      throw new IllegalStateException(
          "It seems to wait in a loop for %s to change. No other invocation need run meanwhile; wait at a barrier instead."
              .formatted(region.name(slot)));
    }
    Cell.Access rival = cell.note(access, value);
    if (rival == null) {
      return;
    }
    if (access.kind() == Cell.Kind.WRITE || rival.kind() == Cell.Kind.WRITE) {
      throw race(region.name(slot), access, rival);
    }
    suspects.computeIfAbsent(
        cell,
        key -> new Scheduler.Fault(access.invocation(), race(region.name(slot), access, rival)));
  }

  private static IllegalStateException race(String name, Cell.Access access, Cell.Access rival) {
    boolean bothWrite = access.kind() == rival.kind();
    return new IllegalStateException(
        "It %s %s, which invocation %s %s%s at %s, with no barrier between. A GPU may do either first. %s"
            .formatted(
                access.kind().verb,
                name,
                rival.invocation(),
                rival.kind().verb,
                bothWrite ? " another value to" : "",
                rival.site(),
                bothWrite
                    ? "Let one invocation write it, or use an atomic update."
                    : "Call barrier() between the two."));
  }

  /** Returns a race that could be told only now that the workgroup has ended, if there is one. */
  Scheduler.@Nullable Fault lateFault() {
    return suspects.entrySet().stream()
        .filter(suspect -> !suspect.getKey().isPolled())
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }
}
