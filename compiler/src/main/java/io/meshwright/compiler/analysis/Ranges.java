package io.meshwright.compiler.analysis;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.Workgroup;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The values that each int may have where it is used. A branch narrows what its condition compares,
 * and a loop is gone through until its variables' ranges settle.
 */
public final class Ranges {
  /**
   * Loops inside loops are each gone through a few times; deeper ones start from the widest range.
   */
  private static final int MAX_ITERATED_DEPTH = 3;

  /** Where Java would have thrown, a variable may be read before it is set. GLSL starts it at 0. */
  private static final Range UNASSIGNED = new Range(0, 0);

  private static final int MAX_SUBGROUP_SIZE = 128;

  private final Workgroup workgroup;
  private final List<List<Const>> tables;
  private final Map<Integer, Range> tableRanges = new HashMap<>();
  private final Map<Value, Range> temps = new HashMap<>();
  private final Map<Value, Expr.Apply> definitions = new HashMap<>();
  private final IdentityHashMap<Stmt, Map<Value, Range>> narrowed = new IdentityHashMap<>();
  private final Map<Integer, State> breaks = new HashMap<>();
  private final BiPredicate<Stmt, Map<Value, Range>> endsPath;
  private int loopDepth;

  /**
   * What holds on a path.
   *
   * @param variables the range of each variable that has been assigned
   * @param facts the temporaries that conditions have narrowed; never changed in place
   */
  private record State(Map<Variable, Range> variables, Map<Value, Range> facts) {
    State copy() {
      return new State(new HashMap<>(variables), facts);
    }

    static @Nullable State join(@Nullable State a, @Nullable State b) {
      if (a == null || b == null) {
        return a == null ? b : a;
      }
      b.variables.keySet().forEach(variable -> a.variables.putIfAbsent(variable, UNASSIGNED));
      a.variables.replaceAll(
          (variable, range) -> range.union(b.variables.getOrDefault(variable, UNASSIGNED)));
      Map<Value, Range> facts = new HashMap<>(a.facts);
      facts.keySet().retainAll(b.facts.keySet());
      facts.replaceAll((value, range) -> range.union(requireNonNull(b.facts.get(value))));
      return new State(a.variables, facts);
    }
  }

  private Ranges(Shader shader, BiPredicate<Stmt, Map<Value, Range>> endsPath) {
    this.endsPath = endsPath;
    workgroup = shader.reflection().workgroup();
    tables = shader.tables();
  }

  /** Analyses a shader. */
  public static Ranges of(Shader shader) {
    return analyse(shader, (stmt, facts) -> false);
  }

  /** Returns the test of whether a statement may be reached without passing a {@code stop}. */
  public static Predicate<Stmt> reachableBefore(Shader shader, Predicate<Stmt> stop) {
    return analyse(shader, (stmt, facts) -> stop.test(stmt) || facts.containsKey(Const.FALSE))
            .narrowed
        ::containsKey;
  }

  private static Ranges analyse(Shader shader, BiPredicate<Stmt, Map<Value, Range>> endsPath) {
    Ranges ranges = new Ranges(shader, endsPath);
    ranges.body(shader.body(), new State(new HashMap<>(), Map.of()));
    return ranges;
  }

  /** Returns the range of an integer operand of {@code stmt}. Of longs only constants are known. */
  public Range at(Stmt stmt, Value operand) {
    return range(operand, narrowed.getOrDefault(stmt, Map.of()));
  }

  /** Returns false if the conditions on the way to {@code stmt} are known never to hold. */
  public boolean isReachable(Stmt stmt) {
    return !narrowed.getOrDefault(stmt, Map.of()).containsKey(Const.FALSE);
  }

  private Range range(Value value, Map<Value, Range> facts) {
    if (value instanceof Const constant) {
      return new Range(constant.bits(), constant.bits());
    }
    return value.type() == ValueType.LONG
        ? Range.ALL_LONGS
        : facts.getOrDefault(value, temps.getOrDefault(value, Range.ALL));
  }

  /** Returns the state at the end of {@code body}, or null if control cannot get there. */
  private @Nullable State body(List<Stmt> body, State before) {
    State state = before;
    for (Stmt stmt : body) {
      if (state == null || endsPath.test(stmt, state.facts)) {
        return null;
      }
      narrowed.put(stmt, state.facts);
      state = after(stmt, state);
    }
    return state;
  }

  private @Nullable State after(Stmt stmt, State state) {
    if (stmt instanceof Stmt.Let let) {
      if (let.expr() instanceof Expr.Apply apply) {
        definitions.put(let.target(), apply);
      }
      if (let.target().type() == ValueType.INT) {
        temps.put(let.target(), compute(let.expr(), state));
      }
    } else if (stmt instanceof Stmt.Assign assign && assign.value().type() == ValueType.INT) {
      state.variables.put(assign.variable(), range(assign.value(), state.facts));
    } else if (stmt instanceof Stmt.If branch) {
      State then =
          body(
              branch.then(),
              new State(state.copy().variables, assume(branch.condition(), true, state.facts)));
      return State.join(
          then,
          body(
              branch.otherwise(),
              new State(state.variables, assume(branch.condition(), false, state.facts))));
    } else if (stmt instanceof Stmt.Block block) {
      State end = body(block.body(), state);
      return State.join(end, breaks.remove(block.label()));
    } else if (stmt instanceof Stmt.Loop loop) {
      return loop(loop, state);
    } else if (stmt instanceof Stmt.Break jump) {
      breaks.put(jump.label(), requireNonNull(State.join(breaks.get(jump.label()), state)));
    }
    return stmt instanceof Stmt.Break || stmt instanceof Stmt.Trap ? null : state;
  }

  private @Nullable State loop(Stmt.Loop loop, State header) {

    if (++loopDepth > MAX_ITERATED_DEPTH) {
      Flow.assigned(loop).forEach(variable -> header.variables.put(variable, Range.ALL));
    }

    for (boolean changed = true; changed; ) {
      changed = false;
      State end = body(loop.body(), header.copy());
      for (Map.Entry<Variable, Range> reached :
          end == null ? Set.<Map.Entry<Variable, Range>>of() : end.variables.entrySet()) {
        Range old = header.variables.get(reached.getKey());
        Range wider =
            old == null ? UNASSIGNED.union(reached.getValue()) : old.widen(reached.getValue());
        changed |= !wider.equals(old);
        header.variables.put(reached.getKey(), wider);
      }
    }
    loopDepth--;
    return breaks.remove(loop.label());
  }

  private Map<Value, Range> assume(Value condition, boolean holds, Map<Value, Range> facts) {
    Expr.Apply test = definitions.get(condition);
    if (test == null) {
      return facts;
    }
    Value a = test.operands().get(0);
    Value b = test.operands().get(test.operands().size() - 1);
    if (test.op() == Op.NOT) {
      return assume(a, !holds, facts);
    } else if (test.op() == (holds ? Op.AND : Op.OR)) {
      return assume(b, holds, assume(a, holds, facts));
    } else if (a.type() != ValueType.INT) {
      return facts;
    }
    return switch (test.op()) {
      case LT -> holds ? below(a, b, 1, facts) : below(b, a, 0, facts);
      case LE -> holds ? below(a, b, 0, facts) : below(b, a, 1, facts);
      case EQ, NE ->
          holds == (test.op() == Op.EQ)
              ? below(a, b, 0, below(b, a, 0, facts))
              : differ(a, b, facts);
      default -> facts;
    };
  }

  /**
   * Adds the fact {@code a + gap <= b}. Where that cannot be, it adds a fact about false instead.
   */
  private Map<Value, Range> below(Value a, Value b, int gap, Map<Value, Range> facts) {
    Range low = range(a, facts);
    Range high = range(b, facts);
    Map<Value, Range> more = new HashMap<>(facts);
    if (low.min() + gap > high.max()) {
      more.put(Const.FALSE, Range.ALL);
      return more;
    }
    more.put(a, new Range(low.min(), Math.min(low.max(), high.max() - gap)));
    more.put(b, new Range(Math.max(high.min(), low.min() + gap), high.max()));
    return more;
  }

  /** Adds the fact {@code a != b}, which says something only if one is at most the other. */
  private Map<Value, Range> differ(Value a, Value b, Map<Value, Range> facts) {
    if (range(a, facts).max() <= range(b, facts).min()) {
      return below(a, b, 1, facts);
    }
    return range(b, facts).max() <= range(a, facts).min() ? below(b, a, 1, facts) : facts;
  }

  private Range compute(Expr expr, State state) {
    if (expr instanceof Expr.Get get) {
      return state.variables.getOrDefault(get.variable(), Range.ALL);
    } else if (expr instanceof Expr.Input input) {
      return switch (input.builtIn()) {
        case LOCAL_INDEX -> new Range(0, workgroup.invocations() - 1);
        case LOCAL_ID -> new Range(0, workgroup.size(input.component()) - 1);
        case SUBGROUP_LANE -> new Range(0, MAX_SUBGROUP_SIZE - 1);
        case SUBGROUP_SIZE -> new Range(1, MAX_SUBGROUP_SIZE);
        case SUBGROUP_INDEX -> new Range(0, workgroup.invocations() - 1);
        case VERTEX_INDEX, INSTANCE_INDEX -> new Range(Integer.MIN_VALUE, Integer.MAX_VALUE);
        default -> Range.NATURAL;
      };
    } else if (expr instanceof Expr.Load load) {
      return loaded(load.place());
    } else if (expr instanceof Expr.Apply apply) {
      List<Value> operands = apply.operands();
      if (apply.op() == Op.SELECT) {
        return range(operands.get(1), assume(operands.get(0), true, state.facts))
            .union(range(operands.get(2), assume(operands.get(0), false, state.facts)));
      } else if (operands.get(0).type() == ValueType.INT) {
        return Range.apply(
            apply.op(),
            range(operands.get(0), state.facts),
            range(operands.get(operands.size() - 1), state.facts));
      }
    }
    return expr instanceof Expr.StorageLength ? Range.NATURAL : Range.ALL;
  }

  private Range loaded(Place place) {
    if (place.memory().space() == Memory.Space.CONSTANT) {
      return tableRanges.computeIfAbsent(
          place.memory().index(),
          index ->
              tables.get(index).stream()
                  .filter(constant -> constant.type() == ValueType.INT)
                  .map(constant -> range(constant, Map.of()))
                  .reduce(Range::union)
                  .orElseThrow());
    }
    return switch ((DataType.Scalar) place.type()) {
      case BYTE -> new Range(Byte.MIN_VALUE, Byte.MAX_VALUE);
      case SHORT -> new Range(Short.MIN_VALUE, Short.MAX_VALUE);
      case CHAR -> new Range(0, Character.MAX_VALUE);
      default -> Range.ALL;
    };
  }
}
