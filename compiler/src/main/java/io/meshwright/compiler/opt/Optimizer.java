package io.meshwright.compiler.opt;

import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import java.util.List;

/** Runs the passes in order. */
public final class Optimizer {
  /** One pass opens up work for the next. Real shaders settle in three or four rounds. */
  private static final int MAX_ROUNDS = 8;

  private Optimizer() {}

  /** Returns {@code shader} simplified, and without code that has no effect. */
  public static Shader optimize(Shader shader) {
    Shader current = shader.withBody(Restructure.run(shader.body()));
    int size = Integer.MAX_VALUE;
    for (int round = 0, idle = 0; round < MAX_ROUNDS && idle < 2; round++) {
      List<Stmt> body = ValueNumbering.run(current);
      body = Restructure.run(DeadCode.run(body));
      body = IfConversion.run(Traps.dropTests(body));
      current = current.withBody(body);
      int[] count = {0};
      Stmt.walk(body, stmt -> count[0]++);
      idle = count[0] == size ? idle + 1 : 0;
      size = count[0];
    }
    return current.withBody(Restructure.run(DeadCode.run(ValueNumbering.run(current))));
  }

  /**
   * Returns {@code shader} with each barrier outside the inner loops that the source has before it.
   */
  public static Shader separateLoops(Shader shader) {
    return shader.withBody(Restructure.run(InnerLoops.separate(shader.body())));
  }

  /** Returns optimized IR in the guarded form that back ends take. */
  public static Shader guard(Shader shader) {
    Shader untrapped = shader.withBody(Restructure.run(Traps.lower(shader.body())));
    Shader guarded = untrapped.withBody(Guards.insert(untrapped));
    return guarded.withBody(Restructure.run(DeadCode.run(ValueNumbering.run(guarded))));
  }
}
