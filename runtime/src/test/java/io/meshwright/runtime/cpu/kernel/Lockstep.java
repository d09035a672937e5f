package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Evaluator;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A model of one subgroup or quad. Each statement runs for a whole set of lanes before the next,
 * and control flow divides and unites the sets.
 */
final class Lockstep {
  private final int size;
  private final int index;
  private final int invocations;
  private final int group;
  private final Map<Integer, Map<Object, Const>> lanes = new HashMap<>();
  private final Map<Integer, TreeSet<Integer>> left = new HashMap<>();
  private final int[] storage;

  private Lockstep(int size, int index, int invocations, int group, int[] storage) {
    this.size = size;
    this.index = index;
    this.invocations = invocations;
    this.group = group;
    this.storage = storage;
  }

  /** Runs a shader that writes an int for each invocation, and returns those. */
  static int[] run(List<Stmt> body, int size, int invocations, int groups) {
    int[] storage = new int[invocations * groups];
    for (int group = 0; group < groups; group++) {
      for (int index = 0; index * size < invocations; index++) {
        TreeSet<Integer> all = new TreeSet<>();
        IntStream.range(0, Math.min(size, invocations - index * size)).forEach(all::add);
        new Lockstep(size, index, invocations, group, storage).run(body, all);
      }
    }
    return storage;
  }

  /** Leaves in {@code active} the lanes that reach the end. */
  private void run(List<Stmt> body, NavigableSet<Integer> active) {
    for (Stmt stmt : body) {
      if (stmt instanceof Stmt.If branch) {
        TreeSet<Integer> others = new TreeSet<>(active);
        active.removeIf(lane -> get(lane, branch.condition()).bits() == 0);
        others.removeAll(active);
        run(branch.then(), active);
        run(branch.otherwise(), others);
        active.addAll(others);
      } else if (stmt instanceof Stmt.Block block) {
        run(block.body(), active);
        rejoin(block.label(), active);
      } else if (stmt instanceof Stmt.Loop loop) {
        while (!active.isEmpty()) {
          run(loop.body(), active);
        }
        rejoin(loop.label(), active);
      } else if (stmt instanceof Stmt.Break exit) {
        left.computeIfAbsent(exit.label(), unused -> new TreeSet<>()).addAll(active);
        active.clear();
      } else {
        active.forEach(lane -> run(stmt, lane, active));
      }
    }
  }

  private void rejoin(int label, NavigableSet<Integer> active) {
    active.addAll(left.getOrDefault(label, new TreeSet<>()));
    left.remove(label);
  }

  private void run(Stmt stmt, int lane, NavigableSet<Integer> active) {
    if (stmt instanceof Stmt.Let let) {
      state(lane).put(let.target(), evaluate(let.expr(), lane, active));
    } else if (stmt instanceof Stmt.Assign assign) {
      state(lane).put(assign.variable(), get(lane, assign.value()));
    } else if (stmt instanceof Stmt.Store store) {
      Const value = get(lane, store.values().get(0));
      if (store.place().memory().space() == Memory.Space.STORAGE) {
        storage[get(lane, store.place().path().get(0)).asInt()] = value.asInt();
      } else {
        state(lane).put(store.place().map(step -> get(lane, step)), value);
      }
    }
  }

  private Const evaluate(Expr expr, int lane, NavigableSet<Integer> active) {
    if (expr instanceof Expr.Apply apply) {
      return Evaluator.evaluate(
          apply.op(), apply.operands().stream().map(value -> get(lane, value)).toList());
    } else if (expr instanceof Expr.Get get) {
      return state(lane).get(get.variable());
    } else if (expr instanceof Expr.Load load) {
      return state(lane).get(load.place().map(step -> get(lane, step)));
    } else if (expr instanceof Expr.Subgroup subgroup) {
      return exchange(subgroup, lane, active);
    } else if (expr instanceof Expr.Derivative derivative) {
      int low = derivative.axis() == 0 ? lane - lane % 2 : lane % 2;
      int high = low + (derivative.axis() == 0 ? 1 : 2);
      return active.contains(low) && active.contains(high)
          ? Const.of(
              get(high, derivative.value()).asFloat() - get(low, derivative.value()).asFloat())
          : Const.of(0f);
    } else if (expr.equals(new Expr.Input(BuiltIn.FRAG_COORD, 0))) {
      return Const.of((float) (index * size + lane));
    }
    return Const.of(
        switch (((Expr.Input) expr).builtIn()) {
          case LOCAL_INDEX -> index * size + lane;
          case SUBGROUP_LANE -> lane;
          case SUBGROUP_INDEX -> index;
          case SUBGROUP_SIZE -> size;
          case SUBGROUP_COUNT -> (int) Math.ceil((double) invocations / size);
          default -> group;
        });
  }

  private Const exchange(Expr.Subgroup expr, int lane, NavigableSet<Integer> active) {
    IntFunction<Const> of = other -> get(other, expr.operands().get(0));
    return switch (expr.op()) {
      case ELECT -> Const.of(lane == active.first());
      case ALL -> Const.of(active.stream().allMatch(other -> of.apply(other).bits() != 0));
      case ANY -> Const.of(active.stream().anyMatch(other -> of.apply(other).bits() != 0));
      case BALLOT ->
          Const.of(
              active.stream()
                  .filter(other -> other / 32 == get(lane, expr.operands().get(1)).asInt())
                  .mapToInt(other -> of.apply(other).asInt() << (other % 32))
                  .sum());
      case BROADCAST_FIRST -> of.apply(active.first());
      case BROADCAST, SHUFFLE -> {
        int named = get(lane, expr.operands().get(1)).asInt();
        yield of.apply(active.contains(named) ? named : lane);
      }
      case REDUCE -> combine(expr, active);
      case INCLUSIVE_SCAN -> combine(expr, active.headSet(lane, true));
      case EXCLUSIVE_SCAN -> combine(expr, active.headSet(lane, false));
    };
  }

  private Const combine(Expr.Subgroup expr, Set<Integer> among) {
    boolean ints = expr.type() == ValueType.INT;
    return among.stream()
        .map(lane -> get(lane, expr.operands().get(0)))
        .reduce((a, b) -> Evaluator.evaluate(expr.combiner(), List.of(a, b)))
        .orElse(
            switch (expr.combiner()) {
              case MUL -> ints ? Const.of(1) : Const.of(1f);
              case MIN -> ints ? Const.of(Integer.MAX_VALUE) : Const.of(Float.POSITIVE_INFINITY);
              case MAX -> ints ? Const.of(Integer.MIN_VALUE) : Const.of(Float.NEGATIVE_INFINITY);
              case AND -> Const.of(-1);
              default -> Const.zero(expr.type());
            });
  }

  private Const get(int lane, Value value) {
    return value instanceof Const constant ? constant : state(lane).get(value);
  }

  private Map<Object, Const> state(int lane) {
    return lanes.computeIfAbsent(lane, unused -> new HashMap<>());
  }
}
