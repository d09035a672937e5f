package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Stmt;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Cuts long code into parts, each of which becomes a method. A part is a block that is known here
 * by its identity; nothing breaks to it.
 */
final class Outliner {
  private static final int PART_LABEL = Integer.MIN_VALUE;

  private final int budget;
  private final IdentityHashMap<Stmt, Integer> callWeights = new IdentityHashMap<>();

  /** Takes the weight that a method may have: one for each statement and each operand. */
  Outliner(int budget) {
    this.budget = budget;
  }

  boolean isPart(Stmt stmt) {
    return callWeights.containsKey(stmt);
  }

  /** Returns whether code has at most half the weight of a method. */
  boolean isLight(List<Stmt> body) {
    return weight(body) <= budget / 2;
  }

  /** Returns a plan in which no step and no part is above the budget. */
  Plan outline(Plan plan) {
    return new Plan(
        plan.kind(), shrink(plan.prologue(), budget), outline(plan.steps()), plan.perLane());
  }

  private List<Plan.Step> outline(List<Plan.Step> steps) {
    List<Plan.Step> result = new ArrayList<>();
    for (Plan.Step step : steps) {
      if (step instanceof Plan.Once once) {
        result.add(new Plan.Once(shrink(once.body(), budget)));
      } else if (step instanceof Plan.Lanes lanes) {
        result.add(new Plan.Lanes(shrink(lanes.body(), budget)));
      } else if (step instanceof Plan.Scope scope) {
        result.add(new Plan.Scope(scope.label(), scope.loop(), outline(scope.steps())));
      } else {
        result.add(step);
      }
    }
    return result;
  }

  private List<Stmt> shrink(List<Stmt> body, int limit) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt stmt : body) {
      result.add(
          weight(stmt) > budget ? stmt.mapBodies(nested -> shrink(nested, budget / 2)) : stmt);
    }
    while (weight(result) > limit && !(result.size() == 1 && isPart(result.get(0)))) {
      result = group(result);
    }
    return result;
  }

  private List<Stmt> group(List<Stmt> body) {
    List<Stmt> parts = new ArrayList<>();
    for (int start = 0, end; start < body.size(); start = end) {
      int weight = weight(body.get(start));
      // Two calls always go together, so that every round shortens a list of calls.
      for (end = start + 1; end < body.size(); end++) {
        weight += weight(body.get(end));
        if (weight > budget
            && !(end == start + 1 && isPart(body.get(start)) && isPart(body.get(end)))) {
          break;
        }
      }
      List<Stmt> run = List.copyOf(body.subList(start, end));
      Stmt part = new Stmt.Block(PART_LABEL, run, run.get(0).location());
      callWeights.put(part, 3 + 3 * Labels.exits(run).size());
      parts.add(part);
    }
    return parts;
  }

  private int weight(List<Stmt> body) {
    int sum = 0;
    for (Stmt stmt : body) {
      sum += weight(stmt);
    }
    return sum;
  }

  private int weight(Stmt stmt) {
    Integer call = callWeights.get(stmt);
    if (call != null) {
      return call;
    }
    int sum = 1 + stmt.operands().size();
    for (List<Stmt> body : stmt.bodies()) {
      sum += weight(body);
    }
    return sum;
  }
}
