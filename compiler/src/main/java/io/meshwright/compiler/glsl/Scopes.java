package io.meshwright.compiler.glsl;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides where each temporary is declared: at its definition, ahead of everything, or nowhere. */
final class Scopes {
  /** Deeper expressions are no easier to read than a name. */
  private static final int MAX_INLINED_DEPTH = 3;

  private final Map<Value, Integer> uses = new HashMap<>();
  private final Set<Value> visible = new HashSet<>();
  private final Set<Value.Temp> escaping = new LinkedHashSet<>();
  private final Set<Variable> variables = new LinkedHashSet<>();
  private final Set<Value> inlined = new HashSet<>();

  Scopes(List<Stmt> body) {
    Stmt.walk(
        body, stmt -> stmt.operands().forEach(operand -> uses.merge(operand, 1, Integer::sum)));
    scan(body);
  }

  /** Returns the temporaries that are used outside the braces around their definition. */
  Set<Value.Temp> escaping() {
    return escaping;
  }

  Set<Variable> variables() {
    return variables;
  }

  /** Returns whether a temporary's expression is written at its one use instead of being named. */
  boolean isInlined(Value temp) {
    return inlined.contains(temp);
  }

  private void scan(List<Stmt> body) {
    Map<Value, Integer> depths = new HashMap<>();
    List<Value> defined = new ArrayList<>();
    for (Stmt stmt : body) {
      boolean takesExpressions =
          !(stmt instanceof Stmt.Let let
              && let.expr() instanceof Expr.Apply apply
              && Operations.needsNames(apply));
      int depth = 0;
      for (Value operand : stmt.operands()) {
        if (operand instanceof Value.Temp temp && !visible.contains(temp)) {
          escaping.add(temp);
        }
        int below = depths.getOrDefault(operand, MAX_INLINED_DEPTH);
        if (takesExpressions && below < MAX_INLINED_DEPTH && uses.getOrDefault(operand, 0) == 1) {
          inlined.add(operand);
          depth = Math.max(depth, below + 1);
        }
      }
      if (stmt instanceof Stmt.Let let) {
        visible.add(let.target());
        defined.add(let.target());
        if (isUnchanging(let.expr())) {
          depths.put(let.target(), depth);
        } else if (let.expr() instanceof Expr.Get get) {
          variables.add(get.variable());
        }
      } else if (stmt instanceof Stmt.Assign assign) {
        variables.add(assign.variable());
      }
      stmt.bodies().forEach(this::scan);
    }
    defined.forEach(visible::remove);
  }

  private static boolean isUnchanging(Expr expr) {
    return expr instanceof Expr.Apply
        || expr instanceof Expr.Input
        || (expr instanceof Expr.Load load
            && (load.place().memory().space() == Memory.Space.UNIFORM
                || load.place().memory().space() == Memory.Space.PUSH));
  }
}
