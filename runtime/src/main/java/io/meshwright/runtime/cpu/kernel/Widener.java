package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.runtime.cpu.math.Functions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Plans a fragment shader that writes no storage for vectors. Its branches and loops become masks;
 * what vectors can do is gathered into wide steps, functions and samples become calls of routines,
 * and the rest stays in scalar steps between them.
 */
final class Widener {

  /** A branch of up to this many statements runs in all lanes, and keeps the results of some. */
  private static final int FLAT_STATEMENTS = 12;

  /** The JIT would take minutes over a larger shader. */
  private static final int MAX_STATEMENTS = 4000;

  private final Reflection reflection;
  private final List<Stmt> prologue;
  private final Map<Memory, Value> lastIndices = new HashMap<>();
  private final Map<WideSequence, Map<Expr, Value>> addresses = new HashMap<>();
  private final Plan.Kind kind;
  private final int stepSize;
  private final Ids ids;
  private final Set<Object> perLane;

  /** The texel of each sample lies in four variables. */
  private final Map<Memory, List<Variable>> texels = new HashMap<>();

  private Widener(Shader shader, Plan plan, Plan.Kind kind, int stepSize) {
    this.stepSize = stepSize;
    this.kind = kind;
    ids = new Ids(shader.body());
    reflection = shader.reflection();
    prologue = new ArrayList<>(plan.prologue());
    perLane = new HashSet<>(plan.perLane());
  }

  static boolean takes(Shader shader) {
    return count(shader.body(), stmt -> true) <= MAX_STATEMENTS
        && shader.written().stream().noneMatch(memory -> memory.space() == Space.STORAGE);
  }

  static Plan plan(Shader shader, Plan.Kind kind, int stepSize) {
    Plan plan = Splitter.split(shader, Widener::isWorthOpening);
    Widener widener = new Widener(shader, plan, kind, stepSize);
    return new Plan(kind, widener.prologue, widener.widen(plan.steps()), widener.perLane);
  }

  /** Mostly scalar code is faster with its own branches, but a sample is always a call. */
  private static boolean isWorthOpening(Stmt stmt) {
    List<Stmt> body = List.of(stmt);
    return !stmt.bodies().isEmpty()
        && !isWide(stmt)
        && (Flow.contains(body, Stmt.Sample.class::isInstance)
            || 3
                    * count(
                        body, inner -> inner.bodies().isEmpty() && !isWide(inner) && !isCall(inner))
                <= count(body, inner -> true));
  }

  static int count(List<Stmt> body, Predicate<Stmt> test) {
    int[] count = {0};
    Stmt.walk(body, stmt -> count[0] += test.test(stmt) ? 1 : 0);
    return count[0];
  }

  private static boolean isCall(Stmt stmt) {
    return stmt instanceof Stmt.Sample
        || (stmt instanceof Stmt.Let read
            && read.expr() instanceof Expr.Load load
            && isGather(load.place()))
        || (stmt instanceof Stmt.Let let
            && let.expr() instanceof Expr.Apply apply
            && apply.type() == ValueType.FLOAT
            && Functions.OPS.contains(apply.op()));
  }

  private static boolean isWide(Stmt stmt) {
    if (stmt instanceof Stmt.If) {
      return count(List.of(stmt), inner -> true) <= FLAT_STATEMENTS
          && stmt.bodies().stream()
              .flatMap(List::stream)
              .allMatch(inner -> isWide(inner) && !isDerivative(inner));
    } else if (stmt instanceof Stmt.Let let) {
      return WideOps.fits(let.target().type()) && isWide(let.expr());
    } else if (stmt instanceof Stmt.Assign assign) {
      return WideOps.fits(assign.variable().type());
    } else if (stmt instanceof Stmt.Store store) {
      Space space = store.place().memory().space();
      return space == Space.COLOR_OUTPUT || space == Space.DEPTH_OUTPUT;
    }
    return stmt instanceof Stmt.Break || stmt instanceof Stmt.Discard;
  }

  private static boolean isGather(Place place) {
    return switch (place.memory().space()) {
      case STORAGE, UNIFORM, PUSH, CONSTANT -> ((DataType.Scalar) place.type()).bytes() == 4;
      default -> false;
    };
  }

  private static boolean isDerivative(Stmt stmt) {
    return stmt instanceof Stmt.Let let && let.expr() instanceof Expr.Derivative;
  }

  private static boolean isWide(Expr expr) {
    if (expr instanceof Expr.Apply apply) {
      return WideOps.has(apply) || Lowering.has(apply);
    } else if (expr instanceof Expr.Load load) {
      Space space = load.place().memory().space();
      return space == Space.VERTEX_INPUT || space == Space.PRIMITIVE_INPUT;
    } else if (expr instanceof Expr.Input input) {
      return input.builtIn().type() == ValueType.FLOAT;
    }
    return expr instanceof Expr.Get || expr instanceof Expr.Derivative;
  }

  private List<Plan.Step> widen(List<Plan.Step> steps) {
    WideSequence sequence = new WideSequence(stepSize);
    for (Plan.Step step : steps) {
      if (step instanceof Plan.Lanes lanes) {
        Flow.rewrite(lanes.body(), this::withTexelsInVariables)
            .forEach(stmt -> add(stmt, sequence));
      } else if (step instanceof Plan.Exchange exchange) {
        add(exchange.let(), sequence);
      } else if (step instanceof Plan.Scope scope) {
        sequence.addStep(new Plan.Scope(scope.label(), scope.loop(), widen(scope.steps())));
      } else {
        sequence.addStep(step);
      }
    }
    addresses.remove(sequence);
    return sequence.finish();
  }

  private void add(Stmt stmt, WideSequence sequence) {
    if (stmt instanceof Stmt.Let let
        && let.expr() instanceof Expr.Load load
        && isGather(load.place())) {
      gather(let, load.place(), sequence);
    } else if (isCall(stmt)) {
      List<Object> results =
          stmt instanceof Stmt.Sample sample
              ? List.copyOf(texel(sample.result()))
              : List.of(((Stmt.Let) stmt).target());
      Stmt call = stmt.map(operand -> inRow(operand, stmt, sequence));
      sequence.addCall(new Plan.Call(call, results), results);
    } else if (isWide(stmt)) {
      List<Stmt> lowered = Flow.rewrite(List.of(stmt), inner -> Lowering.of(inner, ids));
      Stmt.walk(
          lowered,
          inner -> {
            if (inner instanceof Stmt.Let let) {
              perLane.add(let.target());
            }
          });
      lowered.forEach(inner -> sequence.add(inner, true));
    } else {
      sequence.add(stmt, false);
    }
  }

  /** Computes the word of a place, in a part that the lanes' subscripts make and a constant one. */
  private void gather(Stmt.Let let, Place place, WideSequence sequence) {
    Memory memory = place.memory();
    Layout layout = MemoryEmitter.layout(reflection, memory);
    Location at = let.location();
    BiFunction<Op, List<Value>, Value> apply =
        (op, operands) -> shared(new Expr.Apply(op, operands), at, sequence);
    int offset = 0;
    Value address = Const.of(0);
    for (int i = 0; i < place.path().size(); i++) {
      DataType type = place.typeAfter(i);
      Value step = place.path().get(i);
      // Outside a storage a lane gets what a scalar kernel would. A routine has no such twin.
      if (i == 0 && memory.space() == Space.STORAGE && kind != Plan.Kind.ROUTINE) {
        Value last =
            lastIndices.computeIfAbsent(
                memory,
                unused ->
                    ids.apply(
                        prologue,
                        at,
                        Op.SUB,
                        ids.let(prologue, new Expr.StorageLength(memory), at),
                        Const.of(1)));
        step = apply.apply(Op.MAX, List.of(apply.apply(Op.MIN, List.of(step, last)), Const.of(0)));
      }
      if (step instanceof Const known) {
        offset += layout.offset(type, known.asInt()) / 4;
      } else {
        Value words = apply.apply(Op.MUL, List.of(step, Const.of(layout.offset(type, 1) / 4)));
        address = apply.apply(Op.ADD, List.of(address, words));
      }
    }
    sequence.addCall(
        new Plan.Gather(let.target(), memory, inRow(address, let, sequence), offset),
        List.of(let.target()));
  }

  /** Computes part of an address, unless the load of another member has. */
  private Value shared(Expr.Apply apply, Location at, WideSequence sequence) {
    return addresses
        .computeIfAbsent(sequence, unused -> new HashMap<>())
        .computeIfAbsent(
            apply,
            unused -> {
              List<Stmt> code = new ArrayList<>();
              Value result =
                  ids.apply(code, at, apply.op(), apply.operands().toArray(Value[]::new));
              code.forEach(stmt -> add(stmt, sequence));
              return result;
            });
  }

  /** Spreads a uniform operand over all lanes. */
  private Value inRow(Value operand, Stmt call, WideSequence sequence) {
    if (perLane.contains(operand)) {
      return operand;
    }
    List<Stmt> code = new ArrayList<>();
    Value spread = ids.let(code, Lowering.copy(operand), call.location());
    perLane.add(spread);
    sequence.add(code.get(0), true);
    return spread;
  }

  private List<Stmt> withTexelsInVariables(Stmt stmt) {
    if (stmt instanceof Stmt.Sample sample) {
      texel(sample.result());
    } else if (stmt instanceof Stmt.Let let
        && let.expr() instanceof Expr.Load load
        && texels.containsKey(load.place().memory())) {
      int channel = ((Const) load.place().path().get(0)).asInt();
      Expr get = new Expr.Get(texel(load.place().memory()).get(channel));
      return List.of(new Stmt.Let(let.target(), get, let.location()));
    }
    return List.of(stmt);
  }

  private List<Variable> texel(Memory memory) {
    List<Variable> channels =
        texels.computeIfAbsent(
            memory,
            unused ->
                Stream.generate(() -> new Variable(ids.next(), ValueType.FLOAT)).limit(4).toList());
    perLane.addAll(channels);
    return channels;
  }
}
