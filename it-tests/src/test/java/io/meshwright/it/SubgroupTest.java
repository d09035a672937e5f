package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.Ballot;
import io.meshwright.dsl.Combiner;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Subgroup;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.WorkgroupInvocation;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Every method of {@link Subgroup} and {@link Ballot}, in the task and the mesh stage. */
class SubgroupTest extends OnEachSubgroupSize {

  record Place(int size, int lane, int index, int count) {}

  record Votes(boolean elect, boolean all, boolean allTrue, boolean any, boolean equal) {}

  record Tally(Ballot ballot, int count, int below, int first, int last, boolean contains) {}

  record Moved(int first, int broadcast, int shuffle) {}

  record MovedFloats(float first, float broadcast, float shuffle) {}

  record Ints(int reduce, int inclusive, int exclusive) {}

  record Floats(float reduce, float inclusive, float exclusive) {}

  record IntFolds(Ints add, Ints mul, Ints min, Ints max, Ints and, Ints or, Ints xor) {}

  record FloatFolds(Floats add, Floats mul, Floats min, Floats max) {}

  record Results(
      Place place,
      Votes votes,
      Tally tally,
      Moved moved,
      MovedFloats movedFloats,
      IntFolds ints,
      FloatFolds floats) {}

  /**
   * What an invocation is given.
   *
   * @param real a half, a one or a two, with either sign, so that no order of operations rounds
   * @param last the highest active lane
   * @param partner any active lane
   */
  record Given(boolean active, boolean vote, int value, float real, int last, int partner) {}

  static Ints fold(Subgroup s, Combiner how, int value) {
    return new Ints(s.reduce(how, value), s.inclusiveScan(how, value), s.exclusiveScan(how, value));
  }

  static Floats fold(Subgroup s, Combiner how, float value) {
    return new Floats(
        s.reduce(how, value), s.inclusiveScan(how, value), s.exclusiveScan(how, value));
  }

  static void callAll(WorkgroupInvocation self, Storage<Given> inputs, Storage<Results> out) {
    Given in = inputs.get(self.localIndex());
    if (!in.active()) {
      return;
    }
    Subgroup s = self.subgroup();
    Ballot ballot = s.ballot(in.vote());
    int v = in.value();
    float f = in.real();
    // A lane that is inactive, or that does not exist, gives some value and no fault.
    int unspecified = s.shuffle(v, s.lane() + 1) + s.shuffle(v, -v) + s.broadcast(v, 1000);
    out.set(
        self.localIndex(),
        new Results(
            new Place(s.size(), s.lane(), s.index(), in.last() < 0 ? unspecified : s.count()),
            new Votes(
                s.elect(),
                s.all(in.vote()),
                s.all(in.active()),
                s.any(in.vote()),
                s.allEqual(self.localIndex() / 6)),
            new Tally(
                ballot,
                ballot.count(),
                ballot.countBelow(s.lane()),
                ballot.first(),
                ballot.last(),
                ballot.contains(in.partner())),
            new Moved(s.broadcastFirst(v), s.broadcast(v, in.last()), s.shuffle(v, in.partner())),
            new MovedFloats(
                s.broadcastFirst(f), s.broadcast(f, in.last()), s.shuffle(f, in.partner())),
            new IntFolds(
                fold(s, Combiner.ADD, v),
                fold(s, Combiner.MUL, v | 1),
                fold(s, Combiner.MIN, v),
                fold(s, Combiner.MAX, v),
                fold(s, Combiner.AND, ~(1 << v)),
                fold(s, Combiner.OR, 1 << v),
                fold(s, Combiner.XOR, v)),
            new FloatFolds(
                fold(s, Combiner.ADD, f + 4),
                fold(s, Combiner.MUL, f),
                fold(s, Combiner.MIN, f),
                fold(s, Combiner.MAX, f))));
  }

  @TaskShader(workgroup = INVOCATIONS)
  record AllInTask(Storage<Given> inputs, Storage<Results> results) {
    void main(TaskInvocation task) {
      callAll(task, inputs, results);
      task.emitMeshTasks(1, 1, 1);
    }
  }

  @MeshShader(workgroup = INVOCATIONS, maxVertices = 1, maxPrimitives = 1)
  record AllInMesh(Storage<Given> inputs, Storage<Results> results) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      out.setCounts(0, 0);
      callAll(mesh, inputs, results);
    }
  }

  @Test
  void inUniformFlowAllLanesTakePart() {
    checkAll(i -> true);
  }

  @Test
  void underABranchTheActiveLanesTakePart() {
    checkAll(i -> i % 3 != 0 && i % 7 != 1 && i / 8 != 2);
  }

  private void checkAll(IntPredicate active) {
    Random random = new Random(1);
    List<Given> inputs = new ArrayList<>();
    for (int i = 0; i < INVOCATIONS; i++) {
      int[] lanes = active.test(i) ? peers(i, active).map(j -> j % size).toArray() : new int[1];
      inputs.add(
          new Given(
              active.test(i),
              i / 8 != 1 && random.nextBoolean(),
              random.nextInt(),
              Math.scalb(random.nextBoolean() ? 1f : -1f, random.nextInt(3) - 1),
              lanes[lanes.length - 1],
              lanes[random.nextInt(lanes.length)]));
    }
    DeviceStorage<Given> given = device.storage(Given.class, inputs);
    DeviceStorage<Results> inTask = device.storage(Results.class, INVOCATIONS);
    DeviceStorage<Results> inMesh = device.storage(Results.class, INVOCATIONS);
    List<Results> expected = new ArrayList<>(inTask.toList());

    run(new AllInTask(given, inTask), new AllInMesh(given, inMesh));

    List<Results> ofTask = inTask.toList();
    List<Results> ofMesh = inMesh.toList();
    for (int i = 0; i < INVOCATIONS; i++) {
      if (active.test(i)) {
        expected.set(i, expected(i, peers(i, active).toArray(), inputs));
      }
      assertThat(ofTask.get(i)).as("task invocation %s", i).isEqualTo(expected.get(i));
      assertThat(ofMesh.get(i)).as("mesh invocation %s", i).isEqualTo(expected.get(i));
    }
  }

  private Results expected(int i, int[] peers, List<Given> inputs) {
    BitSet votes = new BitSet();
    Arrays.stream(peers).forEach(j -> votes.set(j % size, inputs.get(j).vote()));
    long[] words = Arrays.copyOf(votes.toLongArray(), 2);
    Given first = inputs.get(peers[0]);
    Given last = inputs.get(peers[peers.length - 1]);
    Given partner = inputs.get(i - i % size + inputs.get(i).partner());
    List<Given> all = Arrays.stream(peers).mapToObj(inputs::get).toList();
    List<Integer> ints = all.stream().map(Given::value).toList();
    List<Float> reals = all.stream().map(Given::real).toList();
    int at = Arrays.binarySearch(peers, i);
    return new Results(
        new Place(size, i % size, i / size, (INVOCATIONS - 1) / size + 1),
        new Votes(
            at == 0,
            votes.cardinality() == peers.length,
            true,
            !votes.isEmpty(),
            peers[0] / 6 == peers[peers.length - 1] / 6),
        new Tally(
            new Ballot(
                (int) words[0], (int) (words[0] >> 32), (int) words[1], (int) (words[1] >> 32)),
            votes.cardinality(),
            votes.get(0, i % size).cardinality(),
            votes.nextSetBit(0),
            votes.length() - 1,
            partner.vote()),
        new Moved(first.value(), last.value(), partner.value()),
        new MovedFloats(first.real(), last.real(), partner.real()),
        new IntFolds(
            ints(ints, at, 0, (a, v) -> a + v),
            ints(ints, at, 1, (a, v) -> a * (v | 1)),
            ints(ints, at, Integer.MAX_VALUE, Math::min),
            ints(ints, at, Integer.MIN_VALUE, Math::max),
            ints(ints, at, -1, (a, v) -> a & ~(1 << v)),
            ints(ints, at, 0, (a, v) -> a | (1 << v)),
            ints(ints, at, 0, (a, v) -> a ^ v)),
        new FloatFolds(
            floats(reals, at, 0, (a, f) -> a + f + 4),
            floats(reals, at, 1, (a, f) -> a * f),
            floats(reals, at, Float.POSITIVE_INFINITY, Math::min),
            floats(reals, at, Float.NEGATIVE_INFINITY, Math::max)));
  }

  private static Ints ints(List<Integer> values, int at, int start, BinaryOperator<Integer> step) {
    List<Integer> totals = runningTotals(values, start, step);
    return new Ints(totals.get(values.size()), totals.get(at + 1), totals.get(at));
  }

  private static Floats floats(
      List<Float> values, int at, float start, BinaryOperator<Float> step) {
    List<Float> totals = runningTotals(values, start, step);
    return new Floats(totals.get(values.size()), totals.get(at + 1), totals.get(at));
  }

  private static <T> List<T> runningTotals(List<T> values, T start, BinaryOperator<T> step) {
    List<T> totals = new ArrayList<>(List.of(start));
    values.forEach(value -> totals.add(step.apply(totals.get(totals.size() - 1), value)));
    return totals;
  }

  static final class Survivors {
    final int[] ids = new int[INVOCATIONS];
  }

  @TaskShader(workgroup = INVOCATIONS)
  record Compact(int divisor) {
    void main(TaskInvocation task, @Payload Survivors survivors, @Shared AtomicInteger count) {
      Subgroup subgroup = task.subgroup();
      boolean keep = task.localIndex() % divisor != 0;
      Ballot kept = subgroup.ballot(keep);
      int base = subgroup.broadcastFirst(subgroup.elect() ? count.getAndAdd(kept.count()) : 0);
      if (keep) {
        survivors.ids[base + kept.countBelow(subgroup.lane())] = task.localIndex();
      }
      task.barrier();
      task.emitMeshTasks(count.get(), 1, 1);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Collect(IntStorage ids) {
    void main(MeshInvocation mesh, @Payload Survivors survivors, Points<Nothing> out) {
      out.setCounts(0, 0);
      ids.set(mesh.workgroupId().x(), survivors.ids[mesh.workgroupId().x()]);
    }
  }

  @Test
  void aBallotCompactsTheSurvivors() {
    DeviceIntStorage ids = device.ints(INVOCATIONS);

    run(new Compact(3), new Collect(ids));

    int[] kept = IntStream.range(0, INVOCATIONS).filter(i -> i % 3 != 0).toArray();
    assertThat(Arrays.copyOf(ids.toArray(), kept.length)).containsExactlyInAnyOrder(kept);
    assertThat(Arrays.copyOfRange(ids.toArray(), kept.length, INVOCATIONS)).containsOnly(0);
  }
}
