package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.analysis.Uniformity;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Splits a shader at its barriers and collective operations, and hoists uniform values out of the
 * loops over lanes.
 *
 * <p>Only statements that hold one of those are opened up. Their control flow becomes a mask of
 * active lanes, which is right however it diverges; uniformity serves speed alone.
 */
final class Splitter {
  private final Uniformity uniformity;
  private final Predicate<Stmt> opens;
  private final Set<Object> perLane = new HashSet<>();
  private final Set<Value> perDraw = new HashSet<>();
  private final List<Stmt> prologue = new ArrayList<>();
  private int nextLabel;

  private Splitter(Shader shader, Predicate<Stmt> opens) {
    this.opens = opens;
    uniformity = Uniformity.despiteRaces(shader);
    nextLabel = Labels.firstFree(shader.body());
  }

  static Plan split(Shader shader) {
    return split(shader, stmt -> false);
  }

  /** Also opens up the branches, blocks and loops that {@code opens} picks. */
  static Plan split(Shader shader, Predicate<Stmt> opens) {
    Splitter splitter = new Splitter(shader, opens);
    // A variable that turns out to be assigned by lanes takes along all that was hoisted with it.
    while (true) {
      int known = splitter.perLane.size();
      splitter.perDraw.clear();
      splitter.prologue.clear();
      List<Plan.Step> steps = splitter.steps(shader.body());
      if (splitter.perLane.size() == known) {
        return new Plan(Plan.Kind.SCALAR, splitter.prologue, steps, splitter.perLane);
      }
    }
  }

  /** Gathers steps. Uniform code moves ahead of the lanes' code that is being gathered. */
  private static final class Sequence {
    final List<Plan.Step> steps = new ArrayList<>();
    final List<Stmt> once = new ArrayList<>();
    final List<Stmt> lanes = new ArrayList<>();
    boolean lanesMayLeave;

    void cut() {
      if (!once.isEmpty()) {
        steps.add(new Plan.Once(List.copyOf(once)));
      }
      if (!lanes.isEmpty()) {
        steps.add(new Plan.Lanes(List.copyOf(lanes)));
      }
      once.clear();
      lanes.clear();
      lanesMayLeave = false;
    }
  }

  private List<Plan.Step> steps(List<Stmt> body) {
    Sequence sequence = new Sequence();
    for (Stmt stmt : body) {
      if (needsOthers(stmt) || (opens.test(stmt) && !isUniform(stmt))) {
        sequence.cut();
        if (stmt instanceof Stmt.Let let) {
          perLane.add(let.target());
          sequence.steps.add(new Plan.Exchange(let));
        } else if (!(stmt instanceof Stmt.Barrier)) {
          sequence.steps.add(open(stmt));
        }
      } else if (!hoist(stmt, sequence)) {
        boolean leaves = !Labels.exits(List.of(stmt)).isEmpty();
        if (leaves && isUniform(stmt)) {
          sequence.cut();
          sequence.steps.add(new Plan.Once(List.of(stmt)));
        } else if (isUniform(stmt)) {
          if (sequence.lanesMayLeave) {
            sequence.cut();
          }
          sequence.once.add(stmt);
        } else {
          sequence.lanes.add(forLanes(stmt, sequence));
          sequence.lanesMayLeave |= leaves;
        }
      }
    }
    sequence.cut();
    return sequence.steps;
  }

  private Plan.Scope open(Stmt stmt) {
    if (stmt instanceof Stmt.Block block) {
      return new Plan.Scope(block.label(), false, steps(block.body()));
    } else if (stmt instanceof Stmt.Loop loop) {
      return new Plan.Scope(loop.label(), true, steps(loop.body()));
    }
    Stmt.If branch = (Stmt.If) stmt;
    Location at = branch.location();
    int otherwise = nextLabel++;
    int end = nextLabel++;
    List<Stmt> then = new ArrayList<>();
    then.add(
        new Stmt.If(branch.condition(), List.of(), List.of(new Stmt.Break(otherwise, at)), at));
    then.addAll(branch.then());
    then.add(new Stmt.Break(end, at));
    List<Plan.Step> both = new ArrayList<>();
    both.add(new Plan.Scope(otherwise, false, steps(then)));
    both.addAll(steps(branch.otherwise()));
    return new Plan.Scope(end, false, both);
  }

  /** Returns a statement without what can be hoisted from it. */
  private Stmt forLanes(Stmt stmt, Sequence sequence) {
    if (stmt instanceof Stmt.Let let) {
      perLane.add(let.target());
    } else if (stmt instanceof Stmt.Assign assign) {
      perLane.add(assign.variable());
    }
    return stmt.mapBodies(
        body -> {
          List<Stmt> kept = new ArrayList<>();
          for (Stmt nested : body) {
            if (!hoist(nested, sequence)) {
              kept.add(forLanes(nested, sequence));
            }
          }
          return kept;
        });
  }

  /** Hoists a uniform definition that does no harm if no lane would have reached it. */
  private boolean hoist(Stmt stmt, Sequence sequence) {
    if (!(stmt instanceof Stmt.Let let) || !isUniform(stmt) || mayFail(let.expr())) {
      return false;
    }
    if (isFixedInDraw(let.expr())) {
      perDraw.add(let.target());
      prologue.add(stmt);
    } else {
      sequence.once.add(stmt);
    }
    return true;
  }

  /** A subscript or a divisor may be safe only because of the branch that it is in. */
  private static boolean mayFail(Expr expr) {
    Place place =
        expr instanceof Expr.Load load
            ? load.place()
            : expr instanceof Expr.TextureSize size ? size.texture() : null;
    if (place != null) {
      for (int i = place.memory().space() == Space.STORAGE ? 1 : 0; i < place.path().size(); i++) {
        if (!(place.path().get(i) instanceof Const step)
            || Integer.compareUnsigned(step.asInt(), place.typeAfter(i).childCount()) >= 0) {
          return true;
        }
      }
    }
    return expr instanceof Expr.Apply apply
        && apply.op().divides()
        && apply.type().isInteger()
        && !(apply.operands().get(1) instanceof Const divisor && divisor.bits() != 0);
  }

  private boolean isFixedInDraw(Expr expr) {
    if (expr instanceof Expr.Load load) {
      Space space = load.place().memory().space();
      return space == Space.UNIFORM || space == Space.PUSH || space == Space.CONSTANT;
    }
    return expr instanceof Expr.StorageLength
        || (expr instanceof Expr.Apply
            && expr.operands().stream().allMatch(v -> v instanceof Const || perDraw.contains(v)));
  }

  /** Returns whether running a statement once does the same as running it for each lane. */
  private boolean isUniform(Stmt stmt) {
    if (!stmt.operands().stream().allMatch(this::isUniform)) {
      return false;
    } else if (stmt instanceof Stmt.Let let) {
      Expr expr = let.expr();
      return isUniform(let.target())
          && !(expr instanceof Expr.Get get && !isUniform(get.variable()))
          && !(expr instanceof Expr.Load load && load.place().memory().space() == Space.PRIVATE);
    } else if (stmt instanceof Stmt.Assign assign) {
      return isUniform(assign.variable());
    }
    return stmt instanceof Stmt.Break
        || (!stmt.bodies().isEmpty()
            && stmt.bodies().stream().allMatch(body -> body.stream().allMatch(this::isUniform)));
  }

  private boolean isUniform(Value value) {
    return uniformity.divergence(value).isEmpty() && !perLane.contains(value);
  }

  private boolean isUniform(Variable variable) {
    return uniformity.divergence(variable).isEmpty() && !perLane.contains(variable);
  }

  private static boolean needsOthers(Stmt stmt) {
    for (List<Stmt> body : stmt.bodies()) {
      for (Stmt nested : body) {
        if (needsOthers(nested)) {
          return true;
        }
      }
    }
    return stmt instanceof Stmt.Barrier
        || (stmt instanceof Stmt.Let let && let.expr().isCollective());
  }
}
