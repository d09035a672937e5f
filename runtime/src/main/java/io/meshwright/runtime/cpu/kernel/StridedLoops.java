package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Workgroup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds the loop in which the lanes of a workgroup share out a range, {@code for (i = lane; i < n;
 * i += lanes)}, and makes it one loop from 0 to n. That is one of the orders in which the lanes
 * might have run. The JIT gets two plain counted loops, where it had a short one inside another.
 */
final class StridedLoops {
  private final Workgroup workgroup;
  private final Set<Object> perLane;
  private final Map<Object, Integer> mentions;
  private final Set<Value> laneNumbers = new HashSet<>();

  private StridedLoops(Shader shader, Plan plan) {
    workgroup = shader.reflection().workgroup();
    perLane = plan.perLane();
    mentions = mentions(shader.body());
    Stmt.walk(
        shader.body(),
        stmt -> {
          if (stmt instanceof Stmt.Let let && isLaneNumber(let.expr())) {
            laneNumbers.add(let.target());
          }
        });
  }

  /** Changes only steps outside all scopes, where every lane is active. */
  static Plan flatten(Shader shader, Plan plan) {
    Stage stage = shader.reflection().stage();
    // With any other stride, an index that overflows could still end its loop.
    if (stage == Stage.FRAGMENT
        || stage == Stage.VERTEX
        || Integer.bitCount(shader.reflection().workgroup().invocations()) != 1) {
      return plan;
    }
    StridedLoops loops = new StridedLoops(shader, plan);
    List<Plan.Step> steps = new ArrayList<>();
    for (Plan.Step step : plan.steps()) {
      if (step instanceof Plan.Lanes lanes) {
        loops.split(lanes.body(), steps);
      } else {
        steps.add(step);
      }
    }
    return new Plan(plan.kind(), plan.prologue(), steps, plan.perLane());
  }

  private void split(List<Stmt> body, List<Plan.Step> steps) {
    int first = 0;
    for (int i = 0; i + 1 < body.size(); i++) {
      if (body.get(i) instanceof Stmt.Assign start
          && body.get(i + 1) instanceof Stmt.Loop loop
          && isStrided(start, loop)
          && standsAlone(start, loop)) {
        if (first < i) {
          steps.add(new Plan.Lanes(body.subList(first, i)));
        }
        steps.add(new Plan.Once(countFromZero(start, loop)));
        first = i + 2;
      }
    }
    if (first < body.size()) {
      steps.add(new Plan.Lanes(body.subList(first, body.size())));
    }
  }

  private boolean isLaneNumber(Expr expr) {
    return expr instanceof Expr.Input input
        && (input.builtIn() == BuiltIn.LOCAL_INDEX
            || (input.builtIn() == BuiltIn.LOCAL_ID
                && input.component() == 0
                && workgroup.x() == workgroup.invocations()));
  }

  /** Returns whether a loop has the head and the tail of the pattern, and no other way out. */
  private boolean isStrided(Stmt.Assign start, Stmt.Loop loop) {
    List<Stmt> body = loop.body();
    int size = body.size();
    return size > 4
        && laneNumbers.contains(start.value())
        && body.get(0) instanceof Stmt.Let index
        && index.expr().equals(new Expr.Get(start.variable()))
        && body.get(1) instanceof Stmt.Let test
        && test.expr() instanceof Expr.Apply less
        && less.op() == Op.LT
        && less.operands().get(0).equals(index.target())
        && !perLane.contains(less.operands().get(1))
        && body.get(2) instanceof Stmt.If exit
        && exit.condition().equals(test.target())
        && exit.then().isEmpty()
        && exit.otherwise().size() == 1
        && exit.otherwise().get(0) instanceof Stmt.Break jump
        && jump.label() == loop.label()
        && Labels.exits(body.subList(3, size)).isEmpty()
        && body.get(size - 2) instanceof Stmt.Let next
        && next.expr().equals(advance(index.target(), workgroup.invocations()))
        && body.get(size - 1) instanceof Stmt.Assign turn
        && turn.variable().equals(start.variable())
        && turn.value().equals(next.target())
        // Nothing but the loop's own head and tail sees the counter, or the next index.
        && mentions.getOrDefault(start.variable(), 0) == 3
        && mentions.getOrDefault(next.target(), 0) == 2;
  }

  /**
   * Returns whether a turn cannot tell which lane runs it. A variable that only the loop mentions
   * is assigned before it is read in the first turn, and so in each.
   */
  private boolean standsAlone(Stmt.Assign start, Stmt.Loop loop) {
    return !Flow.contains(loop.body(), StridedLoops::isBoundToLane)
        && mentions(loop.body()).entrySet().stream()
            .filter(entry -> perLane.contains(entry.getKey()))
            .filter(entry -> !entry.getKey().equals(start.variable()))
            .allMatch(entry -> entry.getValue().equals(mentions.get(entry.getKey())));
  }

  private static boolean isBoundToLane(Stmt stmt) {
    if (stmt instanceof Stmt.Let let) {
      // The inputs that all lanes agree on have been hoisted.
      return let.expr() instanceof Expr.Input
          || (let.expr() instanceof Expr.Load load
              && load.place().memory().space() == Space.PRIVATE);
    }
    return stmt instanceof Stmt.Sample
        || stmt instanceof Stmt.EmitMeshTasks
        || (stmt instanceof Stmt.Store store && store.place().memory().space() == Space.PRIVATE);
  }

  private static List<Stmt> countFromZero(Stmt.Assign start, Stmt.Loop loop) {
    List<Stmt> body = new ArrayList<>(loop.body());
    Value index = ((Stmt.Let) body.get(0)).target();
    Stmt.Let next = (Stmt.Let) body.get(body.size() - 2);
    body.set(body.size() - 2, new Stmt.Let(next.target(), advance(index, 1), next.location()));
    return List.of(
        new Stmt.Assign(start.variable(), Const.of(0), start.location()),
        new Stmt.Loop(loop.label(), body, loop.location()));
  }

  private static Expr advance(Value index, int stride) {
    return new Expr.Apply(Op.ADD, List.of(index, Const.of(stride)));
  }

  /** Counts the definitions and uses of each temporary and variable. */
  private static Map<Object, Integer> mentions(List<Stmt> body) {
    Map<Object, Integer> counts = new HashMap<>();
    Consumer<Object> count = value -> counts.merge(value, 1, Integer::sum);
    Stmt.walk(
        body,
        stmt -> {
          stmt.operands().forEach(count);
          if (stmt instanceof Stmt.Assign assign) {
            count.accept(assign.variable());
          } else if (stmt instanceof Stmt.Let let) {
            count.accept(let.target());
            if (let.expr() instanceof Expr.Get get) {
              count.accept(get.variable());
            }
          }
        });
    return counts;
  }
}
