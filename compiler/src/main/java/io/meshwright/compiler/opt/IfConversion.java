package io.meshwright.compiler.opt;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Replaces branches that cost more than the work they skip by selects and plain logic. */
final class IfConversion {
  /** The most operations that are run on a path that did not need them. */
  private static final int MAX_SPECULATED = 6;

  private final Ids ids;

  private IfConversion(Ids ids) {
    this.ids = ids;
  }

  static List<Stmt> run(List<Stmt> body) {
    IfConversion pass = new IfConversion(new Ids(body));
    return Flow.rewrite(
        body, stmt -> stmt instanceof Stmt.If branch ? pass.convert(branch) : List.of(stmt));
  }

  private List<Stmt> convert(Stmt.If branch) {
    List<Stmt> both = Stream.concat(branch.then().stream(), branch.otherwise().stream()).toList();
    if (isCheap(branch.then()) && isCheap(branch.otherwise()) && readsNoneThatItAssigns(both)) {
      return selects(branch, both);
    }
    List<Stmt> arm = onlyArm(branch);
    if (!arm.isEmpty()
        && arm.get(arm.size() - 1) instanceof Stmt.If inner
        && !onlyArm(inner).isEmpty()) {
      List<Stmt> before = arm.subList(0, arm.size() - 1);
      if (isCheap(before) && before.stream().allMatch(Stmt.Let.class::isInstance)) {
        List<Stmt> code = new ArrayList<>(before);
        Value taken =
            ids.apply(
                code,
                branch.location(),
                Op.AND,
                entersOnlyArm(branch, code),
                entersOnlyArm(inner, code));
        code.add(new Stmt.If(taken, onlyArm(inner), List.of(), branch.location()));
        return code;
      }
    }
    return List.of(branch);
  }

  private static List<Stmt> onlyArm(Stmt.If branch) {
    return branch.otherwise().isEmpty()
        ? branch.then()
        : branch.then().isEmpty() ? branch.otherwise() : List.of();
  }

  private Value entersOnlyArm(Stmt.If branch, List<Stmt> code) {
    return branch.otherwise().isEmpty()
        ? branch.condition()
        : ids.apply(code, branch.location(), Op.NOT, branch.condition());
  }

  private static boolean isCheap(List<Stmt> arm) {
    int cost = 0;
    for (Stmt stmt : arm) {
      if (stmt instanceof Stmt.Let let && isCheap(let.expr())) {
        cost +=
            let.expr() instanceof Expr.Apply apply
                    && apply.op() != Op.SELECT
                    && apply.op() != Op.NOT
                ? 1
                : 0;
      } else if (!(stmt instanceof Stmt.Assign)) {
        return false;
      }
    }
    return cost <= MAX_SPECULATED && arm.size() <= 16 * MAX_SPECULATED;
  }

  private static boolean isCheap(Expr expr) {
    if (expr instanceof Expr.Apply apply) {
      return !apply.op().divides() && !apply.op().isTranscendental() && apply.op() != Op.SQRT;
    } else if (expr instanceof Expr.Load load) {
      Memory.Space space = load.place().memory().space();
      return (space == Memory.Space.UNIFORM
              || space == Memory.Space.PUSH
              || space == Memory.Space.SPECIALIZED)
          && load.operands().stream().allMatch(Const.class::isInstance);
    }
    return expr instanceof Expr.Get || expr instanceof Expr.Input;
  }

  private static boolean readsNoneThatItAssigns(List<Stmt> code) {
    Set<Variable> assigned = new HashSet<>();
    for (Stmt stmt : code) {
      if (stmt instanceof Stmt.Assign assign) {
        assigned.add(assign.variable());
      } else if (((Stmt.Let) stmt).expr() instanceof Expr.Get get
          && assigned.contains(get.variable())) {
        return false;
      }
    }
    return true;
  }

  private List<Stmt> selects(Stmt.If branch, List<Stmt> both) {
    Location location = branch.location();
    List<Stmt> code = new ArrayList<>(both.stream().filter(Stmt.Let.class::isInstance).toList());
    Map<Variable, Value> then = assignments(branch.then());
    Map<Variable, Value> otherwise = assignments(branch.otherwise());
    for (Variable variable : assignments(both).keySet()) {
      Function<Variable, Value> unchanged = key -> ids.let(code, new Expr.Get(key), location);
      Value value =
          ids.apply(
              code,
              location,
              Op.SELECT,
              branch.condition(),
              then.computeIfAbsent(variable, unchanged),
              otherwise.computeIfAbsent(variable, unchanged));
      code.add(new Stmt.Assign(variable, value, location));
    }
    return code;
  }

  private static Map<Variable, Value> assignments(List<Stmt> code) {
    Map<Variable, Value> values = new LinkedHashMap<>();
    for (Stmt stmt : code) {
      if (stmt instanceof Stmt.Assign assign) {
        values.put(assign.variable(), assign.value());
      }
    }
    return values;
  }
}
