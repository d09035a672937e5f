package io.meshwright.runtime.emulated;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What all draws of a device share: the scratch buffer, the ledger, and the steps that fill them.
 */
final class Workspace implements AutoCloseable {
  /** As in {@code slots.comp}. */
  static final int SLOTS_INVOCATIONS = 64;

  private final Driver inner;
  private final Ledger ledger;
  private final int budget;
  private final Step slots;
  private final Step sums;
  private final Step indices;

  /** Nothing may be closed within a pass, so smaller scratch buffers wait here for its end. */
  private final List<DriverBuffer> outgrown = new ArrayList<>();

  private @Nullable DriverBuffer scratch;
  private int size;

  Workspace(Driver inner, Ledger ledger, long budgetBytes) {
    this.inner = inner;
    this.ledger = ledger;
    budget = (int) Math.min(budgetBytes, inner.limits().maxBufferSize()) / Integer.BYTES;
    slots = new Step(inner, "slots", SLOTS_INVOCATIONS, 2);
    sums = new Step(inner, "sums", 128, 4);
    indices = new Step(inner, "indices", 32, 2);
    List.of(slots, sums, indices).forEach(step -> step.bind(1, ledger.buffer()));
  }

  /** Returns the most ints that the scratch buffer may have. */
  int budget() {
    return budget;
  }

  /** Makes the scratch buffer hold at least so many ints. What it held is lost. */
  void reserve(int needed) {
    if (needed > size) {
      int larger = Math.min(budget, Math.max(needed, 2 * size));
      DriverBuffer buffer = inner.createBuffer(larger * Integer.BYTES);
      if (scratch != null) {
        outgrown.add(scratch);
      }
      scratch = buffer;
      size = larger;
      slots.bind(0, buffer);
      sums.bind(0, buffer);
      indices.bind(0, buffer);
    }
  }

  DriverBuffer scratch() {
    return requireNonNull(scratch);
  }

  Ledger ledger() {
    return ledger;
  }

  Step slots() {
    return slots;
  }

  Step sums() {
    return sums;
  }

  Step indices() {
    return indices;
  }

  void passEnded() {
    outgrown.forEach(DriverBuffer::close);
    outgrown.clear();
  }

  @Override
  public void close() {
    passEnded();
    if (scratch != null) {
      scratch.close();
    }
    slots.close();
    sums.close();
    indices.close();
  }
}
