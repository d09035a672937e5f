package io.meshwright.compiler.opt;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Identities;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Computes each value once: simplifies operations, reuses earlier results, and reads a variable's
 * value, or a condition's, from where it is known.
 */
final class ValueNumbering {
  private final Ids ids;
  private final Set<Space> changing = EnumSet.of(Space.SHARED, Space.PRIVATE);
  private final Map<Value, Value> replaced = new HashMap<>();
  private final Map<Value, Expr.Apply> definitions = new HashMap<>();
  private final Map<Variable, Value> onlyValues = new HashMap<>();

  /** What is known here. {@link #scope} lists what to forget at the end of the present body. */
  private final Map<Expr, Value> available = new HashMap<>();

  private final Map<Value, Const> conditions = new HashMap<>();
  private List<Expr> scope = new ArrayList<>();

  private ValueNumbering(Shader shader) {
    ids = new Ids(shader.body());
    // One buffer may be bound twice, so a write to any storage may change all of them.
    shader.written().forEach(memory -> changing.add(memory.space()));
    Set<Variable> varying = new HashSet<>();
    Stmt.walk(
        shader.body(),
        stmt -> {
          if (stmt instanceof Stmt.Assign assign
              && !(assign.value() instanceof Const
                  && assign
                      .value()
                      .equals(
                          onlyValues.computeIfAbsent(assign.variable(), key -> assign.value())))) {
            varying.add(assign.variable());
          }
        });
    onlyValues.keySet().removeAll(varying);
  }

  static List<Stmt> run(Shader shader) {
    return new ValueNumbering(shader).body(shader.body());
  }

  private List<Stmt> body(List<Stmt> body) {
    List<Expr> outer = scope;
    scope = new ArrayList<>();
    List<Stmt> result = new ArrayList<>();
    for (Stmt original : body) {
      Stmt stmt = original.map(this::current);
      if (stmt instanceof Stmt.Let let) {
        Value value = value(let.expr(), let.target(), let.location(), result);
        if (value != let.target()) {
          replaced.put(let.target(), value);
        }
      } else if (stmt instanceof Stmt.Assign assign) {
        Expr read = new Expr.Get(assign.variable());
        if (!assign.value().equals(available.get(read))) {
          result.add(assign);
          remember(read, assign.value());
        }
      } else {
        result.add(stmt.bodies().isEmpty() ? stmt : nested(stmt));
      }
    }
    scope.forEach(available::remove);
    scope = outer;
    return result;
  }

  private Value current(Value value) {
    Value known = replaced.getOrDefault(value, value);
    Const decided = known.type() == ValueType.BOOL ? conditions.get(known) : null;
    return decided == null ? known : decided;
  }

  private Stmt nested(Stmt stmt) {
    if (stmt instanceof Stmt.Loop) {
      // A jump out of the loop hands on every variable, most with the value that they have anyway.
      Stmt.walk(
          List.of(stmt),
          inner -> {
            if (inner instanceof Stmt.Assign assign) {
              Expr read = new Expr.Get(assign.variable());
              if (!current(assign.value()).equals(available.get(read))) {
                available.remove(read);
              }
            }
          });
    }
    // A body forgets each variable that it assigns when it ends, so the next starts with no stale
    // value.
    if (!(stmt instanceof Stmt.If branch)) {
      return stmt.mapBodies(this::body);
    }
    Value condition = branch.condition();
    Expr.Apply definition = definitions.get(condition);
    if (definition != null && definition.op() == Op.NOT) {
      return nested(
          new Stmt.If(
              definition.operands().get(0),
              /* then= */ branch.otherwise(),
              /* otherwise= */ branch.then(),
              branch.location()));
    }
    List<Stmt> then =
        condition.equals(Const.FALSE) ? List.of() : assuming(condition, true, branch.then());
    List<Stmt> otherwise =
        condition.equals(Const.TRUE) ? List.of() : assuming(condition, false, branch.otherwise());
    return new Stmt.If(condition, then, otherwise, branch.location());
  }

  private List<Stmt> assuming(Value condition, boolean holds, List<Stmt> arm) {
    conditions.put(condition, Const.of(holds));
    List<Stmt> result = body(arm);
    conditions.remove(condition);
    return result;
  }

  private void remember(Expr expr, Value value) {
    available.put(expr, value);
    scope.add(expr);
  }

  /** Returns the value of {@code expr}, adding to {@code code} what must be computed for it. */
  private Value value(Expr expr, Value.@Nullable Temp target, Location location, List<Stmt> code) {
    Value known = available.get(expr);
    if (known == null && expr instanceof Expr.Get get) {
      known = onlyValues.get(get.variable());
    } else if (known == null && expr instanceof Expr.Apply apply) {
      known = Identities.known(apply.op(), apply.operands());
      if (known == null) {
        known =
            new Algebra(
                    definitions,
                    (op, operands) -> value(new Expr.Apply(op, operands), null, location, code))
                .simplify(apply);
      }
    }
    if (known != null) {
      return known;
    }
    Value.Temp temp = target != null ? target : new Value.Temp(ids.next(), expr.type());
    code.add(new Stmt.Let(temp, expr, location));
    if (expr instanceof Expr.Apply apply) {
      definitions.put(temp, apply);
    }
    if (expr instanceof Expr.Load load
        ? !changing.contains(load.place().memory().space())
        : !(expr instanceof Expr.Atomic || expr.isCollective())) {
      remember(expr, temp);
    }
    return temp;
  }
}
