package io.meshwright.runtime.reference;

import io.meshwright.dsl.Ballot;
import io.meshwright.dsl.Combiner;
import io.meshwright.dsl.Subgroup;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One invocation's view of its subgroup. */
final class SubgroupLane implements Subgroup {
  private final Scheduler scheduler;
  private final int invocation;
  private final int invocations;

  SubgroupLane(Scheduler scheduler, int invocation, int invocations) {
    this.scheduler = scheduler;
    this.invocation = invocation;
    this.invocations = invocations;
  }

  @Override
  public int size() {
    return scheduler.subgroupSize();
  }

  @Override
  public int lane() {
    return invocation % size();
  }

  @Override
  public int index() {
    return invocation / size();
  }

  @Override
  public int count() {
    return (invocations + size() - 1) / size();
  }

  @Override
  public boolean elect() {
    return meet(0).first() == lane();
  }

  @Override
  public boolean all(boolean condition) {
    return ballot(!condition).count() == 0;
  }

  @Override
  public boolean any(boolean condition) {
    return ballot(condition).count() > 0;
  }

  @Override
  public Ballot ballot(boolean condition) {
    Meeting meeting = meet(condition ? 1 : 0);
    int[] words = new int[4];
    meeting.lanes().forEach(lane -> words[lane / 32] |= meeting.offer(lane) << (lane % 32));
    return new Ballot(words[0], words[1], words[2], words[3]);
  }

  @Override
  public int broadcastFirst(int value) {
    Meeting meeting = meet(value);
    return meeting.offer(meeting.first());
  }

  @Override
  public int broadcast(int value, int lane) {
    Meeting named = meet(lane);
    int first = named.offer(named.first());
    if (lane != first) {
      throw new IllegalArgumentException(
          ("broadcast is given lane %s here, and lane %s in lane %s. All active lanes must name"
                  + " the same one; otherwise use shuffle.")
              .formatted(lane, first, named.first()));
    }
    return shuffle(value, lane);
  }

  @Override
  public int shuffle(int value, int lane) {
    Meeting meeting = meet(value);
    return meeting.isActive(lane) ? meeting.offer(lane) : 0;
  }

  @Override
  public int reduce(Combiner combiner, int value) {
    return combineBelow(size(), combiner, value);
  }

  @Override
  public float reduce(Combiner combiner, float value) {
    return combineBelow(size(), combiner, value);
  }

  @Override
  public int inclusiveScan(Combiner combiner, int value) {
    return combineBelow(lane() + 1, combiner, value);
  }

  @Override
  public float inclusiveScan(Combiner combiner, float value) {
    return combineBelow(lane() + 1, combiner, value);
  }

  @Override
  public int exclusiveScan(Combiner combiner, int value) {
    return combineBelow(lane(), combiner, value);
  }

  @Override
  public float exclusiveScan(Combiner combiner, float value) {
    return combineBelow(lane(), combiner, value);
  }

  @Override
  public String toString() {
    return "Lane " + lane() + " of subgroup " + index();
  }

  private int combineBelow(int end, Combiner combiner, int value) {
    IntStream values = offersBelow(end, value);
    return switch (combiner) {
      case ADD -> values.sum();
      case MUL -> values.reduce(1, (a, b) -> a * b);
      case MIN -> values.reduce(Integer.MAX_VALUE, Math::min);
      case MAX -> values.reduce(Integer.MIN_VALUE, Math::max);
      case AND -> values.reduce(-1, (a, b) -> a & b);
      case OR -> values.reduce(0, (a, b) -> a | b);
      case XOR -> values.reduce(0, (a, b) -> a ^ b);
    };
  }

  private float combineBelow(int end, Combiner combiner, float value) {
    Stream<Float> values =
        offersBelow(end, Float.floatToRawIntBits(value)).mapToObj(Float::intBitsToFloat);
    return switch (combiner) {
      case ADD -> values.reduce(Float::sum).orElse(0f);
      case MUL -> values.reduce(1f, (a, b) -> a * b);
      case MIN -> values.reduce(Float.POSITIVE_INFINITY, Math::min);
      case MAX -> values.reduce(Float.NEGATIVE_INFINITY, Math::max);
      case AND, OR, XOR ->
          throw new IllegalArgumentException(
              "Combiner." + combiner + " takes no floats. Combine their bits as ints.");
    };
  }

  private IntStream offersBelow(int end, int offer) {
    Meeting meeting = meet(offer);
    return meeting.lanes().takeWhile(lane -> lane < end).map(meeting::offer);
  }

  private Meeting meet(int offer) {
    return scheduler.meet(invocation, new Progress(CallSite.here()), offer);
  }
}
