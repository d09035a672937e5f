package io.meshwright.compiler.check;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.analysis.Ranges;
import io.meshwright.compiler.analysis.Uniformity;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CheckProblem;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.Problem;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Identities;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Checks where a shader calls what the whole workgroup must call together, and how often.
 *
 * <p>For the counts it follows the paths on which the call has not been made, and those on which it
 * has, apart. Each set remembers the constants that all its paths agree on, so that two tests of
 * one condition, or a flag that a helper returned, give no false alarm.
 */
final class FlowCheck {
  /** For paths without the call (false) and with it (true), the known values and comparisons. */
  private record Paths(Map<Boolean, Map<Object, Const>> known) {
    static Paths none() {
      return new Paths(new HashMap<>());
    }

    void add(boolean called, Map<Object, Const> values) {
      Map<Object, Const> before = known.putIfAbsent(called, new HashMap<>(values));
      if (before != null) {
        before.entrySet().retainAll(values.entrySet());
      }
    }

    Paths with(Paths other) {
      other.known.forEach(this::add);
      return this;
    }
  }

  private final Shader shader;
  private final Map<Integer, Paths> breaks = new HashMap<>();
  private final Set<Diagnostic> found = new LinkedHashSet<>();

  private final Map<Value, Expr.Apply> definitions = new HashMap<>();
  private final Predicate<Stmt> beforeCounts;

  private FlowCheck(Shader shader) {
    beforeCounts = Ranges.reachableBefore(shader, Stmt.SetCounts.class::isInstance);
    this.shader = shader;
  }

  static List<Diagnostic> check(Shader shader) {
    FlowCheck check = new FlowCheck(shader);
    if (shader.reflection().stage().hasWorkgroups()) {
      check.divergence();
      // A divergent call would bring a miscount along, with the same cause.
      if (check.found.stream().allMatch(finding -> finding.problem().isWarning())) {
        check.counts();
      }
    }
    return List.copyOf(check.found);
  }

  private static @Nullable String collectiveCall(Stmt stmt) {
    return stmt instanceof Stmt.Barrier
        ? "barrier"
        : stmt instanceof Stmt.SetCounts
            ? "setCounts"
            : stmt instanceof Stmt.EmitMeshTasks ? "emitMeshTasks" : null;
  }

  private static String rule(Stmt stmt) {
    return "VUID-RuntimeSpirv-"
        + (stmt instanceof Stmt.SetCounts ? "MeshEXT-07118" : "TaskEXT-07117");
  }

  private void divergence() {
    Uniformity uniformity = Uniformity.of(shader);
    Stmt.walk(
        shader.body(),
        stmt -> {
          String call = collectiveCall(stmt);
          if (call != null) {
            uniformity
                .control(stmt)
                .ifPresent(
                    cause ->
                        report(
                            CheckProblem.DIVERGENT_CALL,
                            stmt,
                            call,
                            call,
                            place(cause.at()),
                            source(cause.origin()),
                            place(cause.origin()),
                            stmt instanceof Stmt.Barrier ? "" : " (" + rule(stmt) + ")"));
            if (uniformity.control(stmt).isEmpty()) {
              stmt.operands().stream()
                  .flatMap(count -> uniformity.divergence(count).stream())
                  .findFirst()
                  .ifPresent(
                      cause ->
                          report(
                              CheckProblem.DIVERGENT_COUNT,
                              stmt,
                              call,
                              call,
                              source(cause.origin()),
                              place(cause.origin())));
            }
          }
        });
  }

  private static String place(Stmt stmt) {
    Location at = stmt.location().inUserCode();
    return at.line() > 0 ? at.sourceFile() + ":" + at.line() : at.describe();
  }

  private static String source(Stmt origin) {
    Expr expr = ((Stmt.Let) origin).expr();
    return expr instanceof Expr.Atomic
        ? "the result of an atomic"
        : expr.isCollective() ? "the result of a subgroup operation" : "the invocation's own index";
  }

  private void report(Problem problem, Stmt stmt, String call, Object... arguments) {
    found.add(Diagnostic.of(problem, stmt.location(), new Anchor.Name(call), arguments));
  }

  private void counts() {
    Paths start = Paths.none();
    start.add(false, Map.of());
    Reflection reflection = shader.reflection();
    if (body(shader.body(), start).known.containsKey(false) && reflection.stage() == Stage.TASK) {
      found.add(
          Diagnostic.of(
              CheckProblem.MISSING_EMIT,
              Location.declaration(reflection.className(), "main"),
              Anchor.WHOLE,
              Names.simple(reflection.className())));
    }
  }

  private Paths body(List<Stmt> body, Paths before) {
    Paths paths = before;
    for (Stmt stmt : body) {
      paths = after(stmt, paths);
    }
    return paths;
  }

  private Paths after(Stmt stmt, Paths paths) {
    if (stmt instanceof Stmt.Let let) {
      if (let.expr() instanceof Expr.Apply apply) {
        definitions.put(let.target(), apply);
      }
      // In a loop, what was known of the value of the turn before no longer holds.
      paths
          .known
          .values()
          .forEach(
              known ->
                  known
                      .keySet()
                      .removeIf(
                          key ->
                              key instanceof Expr.Apply test
                                  && test.operands().contains(let.target())));
      paths
          .known
          .values()
          .forEach(known -> known.compute(let.target(), (key, old) -> evaluate(let.expr(), known)));
    } else if (stmt instanceof Stmt.Assign assign) {
      paths
          .known
          .values()
          .forEach(
              known ->
                  known.compute(assign.variable(), (key, old) -> constant(assign.value(), known)));
    } else if (stmt instanceof Stmt.If branch) {
      return body(branch.then(), assuming(branch, true, paths))
          .with(body(branch.otherwise(), assuming(branch, false, paths)));
    } else if (stmt instanceof Stmt.Block block) {
      return body(block.body(), paths).with(arrivals(block.label()));
    } else if (stmt instanceof Stmt.Loop loop) {
      return loop(loop, paths);
    } else if (stmt instanceof Stmt.Break jump) {
      breaks.computeIfAbsent(jump.label(), label -> Paths.none()).with(paths);
    } else if (stmt instanceof Stmt.SetCounts || stmt instanceof Stmt.EmitMeshTasks) {
      return call(stmt, paths);
    } else if (writesOutput(stmt)
        && paths.known.containsKey(false)
        && beforeCounts.test(stmt)
        && found.isEmpty()) {
      found.add(Diagnostic.of(CheckProblem.OUTPUT_BEFORE_COUNTS, stmt.location(), Anchor.WHOLE));
    }
    return stmt instanceof Stmt.Break || stmt instanceof Stmt.Trap ? Paths.none() : paths;
  }

  private static boolean writesOutput(Stmt stmt) {
    return stmt instanceof Stmt.SetPrimitive
        || (stmt instanceof Stmt.Store store
            && (store.place().memory().space() == Memory.Space.VERTEX_OUTPUT
                || store.place().memory().space() == Memory.Space.PRIMITIVE_OUTPUT));
  }

  private Paths call(Stmt stmt, Paths paths) {
    String call = requireNonNull(collectiveCall(stmt));
    if (paths.known.containsKey(true)) {
      report(CheckProblem.REPEATED_CALL, stmt, call, call, rule(stmt));
    }
    Paths called = Paths.none();
    paths.known.values().forEach(known -> called.add(true, known));
    return called;
  }

  private Paths loop(Stmt.Loop loop, Paths header) {
    // Forgetting these at once settles a loop without a call in one pass, however deep it is
    // nested.
    if (!Flow.contains(
        loop.body(),
        stmt -> stmt instanceof Stmt.SetCounts || stmt instanceof Stmt.EmitMeshTasks)) {
      header.known.values().forEach(known -> known.keySet().removeAll(Flow.assigned(loop)));
    }
    for (Paths before = Paths.none(); !before.equals(header); ) {
      before = Paths.none().with(header);
      header.with(body(loop.body(), Paths.none().with(header)));
    }
    return arrivals(loop.label());
  }

  private Paths arrivals(int label) {
    return Objects.requireNonNullElseGet(breaks.remove(label), Paths::none);
  }

  private Paths assuming(Stmt.If branch, boolean holds, Paths paths) {
    Paths taken = Paths.none();
    paths.known.forEach(
        (called, known) -> {
          if (!Const.of(!holds).equals(constant(branch.condition(), known))) {
            taken.add(called, known);
            assume(branch.condition(), holds, requireNonNull(taken.known.get(called)));
          }
        });
    return taken;
  }

  private void assume(Value condition, boolean holds, Map<Object, Const> known) {
    known.put(condition, Const.of(holds));
    Expr.Apply test = definitions.get(condition);
    if (test == null) {
      return;
    }
    Value a = test.operands().get(0);
    Value b = test.operands().get(test.operands().size() - 1);
    if (test.op() == Op.NOT) {
      assume(a, !holds, known);
    } else if (test.op() == (holds ? Op.AND : Op.OR)) {
      assume(a, holds, known);
      assume(b, holds, known);
    } else if (a.type() == ValueType.INT) {
      switch (test.op()) {
        case LT -> known.put(new Expr.Apply(Op.LE, List.of(b, a)), Const.of(!holds));
        case LE -> known.put(new Expr.Apply(Op.LT, List.of(b, a)), Const.of(!holds));
        case EQ -> known.put(new Expr.Apply(Op.NE, List.of(a, b)), Const.of(!holds));
        case NE -> known.put(new Expr.Apply(Op.EQ, List.of(a, b)), Const.of(!holds));
        default -> {}
      }
    }
  }

  private static @Nullable Const constant(Value value, Map<Object, Const> known) {
    return value instanceof Const constant ? constant : known.get(value);
  }

  private static @Nullable Const evaluate(Expr expr, Map<Object, Const> known) {
    if (expr instanceof Expr.Apply apply) {
      List<Value> operands =
          apply.operands().stream()
              .map(operand -> Objects.<Value>requireNonNullElse(constant(operand, known), operand))
              .toList();
      return Identities.known(apply.op(), operands) instanceof Const result
          ? result
          : known.get(apply);
    }
    return expr instanceof Expr.Get get ? known.get(get.variable()) : null;
  }
}
