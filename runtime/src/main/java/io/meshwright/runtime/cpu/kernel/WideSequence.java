package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Gathers statements into steps. A call waits until its result is needed, so that the code around
 * it stays in one step.
 */
final class WideSequence {
  private final int stepSize;
  private final List<Plan.Step> steps = new ArrayList<>();
  private final List<Stmt> body = new ArrayList<>();
  private final List<Plan.Step> calls = new ArrayList<>();
  private final Set<Object> awaited = new HashSet<>();
  private final Set<Value> atHand = new HashSet<>();
  private boolean wide;
  private int size;

  /** Takes the most statements in a wide step, counting the operands that it loads. */
  WideSequence(int stepSize) {
    this.stepSize = stepSize;
  }

  void add(Stmt stmt, boolean isWide) {
    if (isWide != wide
        || (wide && size + weigh(stmt, new HashSet<>(atHand)) > stepSize)
        || (!calls.isEmpty() && Flow.contains(List.of(stmt), this::mustFollowCalls))) {
      cut();
    }
    wide = isWide;
    size += isWide ? weigh(stmt, atHand) : 0;
    body.add(stmt);
  }

  /**
   * Counts the statements and the operands that are not at hand, and adds their values to those.
   */
  private static int weigh(Stmt stmt, Set<Value> atHand) {
    int before = atHand.size();
    int others = 0;
    atHand.addAll(stmt.operands());
    if (stmt instanceof Stmt.Let let) {
      atHand.add(let.target());
    } else {
      others = 2;
    }
    int weight = atHand.size() - before + others;
    for (List<Stmt> body : stmt.bodies()) {
      for (Stmt inner : body) {
        weight += weigh(inner, atHand);
      }
    }
    return weight;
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
    atHand.clear();
    size = 0;
  }
}
