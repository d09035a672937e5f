package io.meshwright.compiler.check;

import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CheckProblem;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns of double arithmetic in a shader that has no double data, and so seems to mean floats. */
final class PrecisionCheck {
  private PrecisionCheck() {}

  /** Returns a warning at the first operation on a float that was widened. */
  static List<Diagnostic> check(Shader shader) {
    Set<Value> widened = new HashSet<>();
    List<Diagnostic> found = new ArrayList<>();
    boolean intended =
        Flow.contains(
            shader.body(),
            stmt ->
                (stmt instanceof Stmt.Let let
                        && let.expr() instanceof Expr.Load
                        && let.target().type() == ValueType.DOUBLE)
                    || (stmt instanceof Stmt.Store store
                        && store.values().get(0).type() == ValueType.DOUBLE));
    Stmt.walk(
        intended ? List.of() : shader.body(),
        stmt -> {
          if (stmt instanceof Stmt.Let let && let.expr() instanceof Expr.Apply apply) {
            if (apply.op() == Op.TO_DOUBLE && apply.operands().get(0).type() == ValueType.FLOAT) {
              widened.add(let.target());
            } else if (found.isEmpty() && !Collections.disjoint(widened, apply.operands())) {
              found.add(
                  Diagnostic.of(CheckProblem.DOUBLE_ARITHMETIC, stmt.location(), Anchor.WHOLE));
            }
          }
        });
    return found;
  }
}
