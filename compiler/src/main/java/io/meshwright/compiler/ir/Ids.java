package io.meshwright.compiler.ir;

import io.meshwright.compiler.diagnostic.Location;
import java.util.List;

/** Hands out numbers that no temporary, variable or label of a shader has. */
public final class Ids {
  private int next;

  /** Starts after the highest number in {@code body}. */
  public Ids(List<Stmt> body) {
    Stmt.walk(
        body,
        stmt -> {
          if (stmt instanceof Stmt.Let let) {
            see(let.target().id());
            see(let.expr() instanceof Expr.Get get ? get.variable().id() : 0);
          } else if (stmt instanceof Stmt.Assign assign) {
            see(assign.variable().id());
          } else if (stmt instanceof Stmt.Block block) {
            see(block.label());
          } else if (stmt instanceof Stmt.Loop loop) {
            see(loop.label());
          }
        });
  }

  private void see(int id) {
    next = Math.max(next, id + 1);
  }

  /** Returns a new number. */
  public int next() {
    return next++;
  }

  /** Adds a statement that computes {@code expr} to {@code code}, and returns the result. */
  public Value.Temp let(List<Stmt> code, Expr expr, Location location) {
    Value.Temp temp = new Value.Temp(next(), expr.type());
    code.add(new Stmt.Let(temp, expr, location));
    return temp;
  }

  /** Adds a statement that applies {@code op} to {@code code}, unless its result is known. */
  public Value apply(List<Stmt> code, Location location, Op op, Value... operands) {
    Value known = Identities.known(op, List.of(operands));
    return known != null ? known : let(code, new Expr.Apply(op, List.of(operands)), location);
  }
}
