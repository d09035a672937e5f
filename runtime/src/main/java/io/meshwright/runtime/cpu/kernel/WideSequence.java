package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Stmt;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Gathers statements into steps. A call waits until its result is needed, so that the code around
 * it stays in one step.
 */
final class WideSequence {
  /**
   * The most statements in a wide step. The JIT must inline all of a step's calls of the Vector
   * API, or its vectors go to the heap.
   */
  private static final int STEP_STATEMENTS = 64;

  private final List<Plan.Step> steps = new ArrayList<>();
  private final List<Stmt> body = new ArrayList<>();
  private final List<Plan.Step> calls = new ArrayList<>();
  private final Set<Object> awaited = new HashSet<>();
  private boolean wide;
  private int size;

  void add(Stmt stmt, boolean isWide) {
    int weight = Widener.count(List.of(stmt), inner -> true);
    if (isWide != wide
        || (wide && size + weight > STEP_STATEMENTS)
        || (!calls.isEmpty() && Flow.contains(List.of(stmt), this::mustFollowCalls))) {
      cut();
    }
    wide = isWide;
    size += weight;
    body.add(stmt);
  }

  private boolean mustFollowCalls(Stmt stmt) {
    return stmt instanceof Stmt.Break
        || stmt.operands().stream().anyMatch(awaited::contains)
        || (stmt instanceof Stmt.Let let
            && let.expr() instanceof Expr.Get get
            && awaited.contains(get.variable()));
  }

  void addCall(Plan.Step call, List<?> results) {
    calls.add(call);
    awaited.addAll(results);
  }

  void addStep(Plan.Step step) {
    cut();
    steps.add(step);
  }

  List<Plan.Step> finish() {
    cut();
    return steps;
  }

  private void cut() {
    if (!body.isEmpty()) {
      steps.add(wide ? new Plan.Wide(List.copyOf(body)) : new Plan.Lanes(List.copyOf(body)));
    }
    steps.addAll(calls);
    body.clear();
    calls.clear();
    awaited.clear();
    size = 0;
  }
}
