package io.meshwright.compiler.opt;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts in the values of specialization constants, for back ends that compile the IR themselves. */
public final class Specializer {
  private Specializer() {}

  /**
   * Returns guarded IR that reads no specialization constant.
   *
   * @param values by the index of each constant: an int, 0 or 1, or a float's bits
   */
  public static Shader apply(Shader shader, List<Integer> values) {
    Map<Value, Value> constants = new HashMap<>();
    Stmt.walk(
        shader.body(),
        stmt -> {
          if (stmt instanceof Stmt.Let let
              && let.expr() instanceof Expr.Load load
              && load.place().memory().space() == Memory.Space.SPECIALIZED) {
            constants.put(
                let.target(), new Const(load.type(), values.get(load.place().memory().index())));
          }
        });
    return constants.isEmpty()
        ? shader
        : Optimizer.optimize(
            shader.withBody(
                Flow.rewrite(
                    shader.body(),
                    stmt -> List.of(stmt.map(value -> constants.getOrDefault(value, value))))));
  }
}
