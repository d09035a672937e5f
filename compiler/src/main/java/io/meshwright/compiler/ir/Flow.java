package io.meshwright.compiler.ir;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Questions about where control goes in a list of statements. */
public final class Flow {
  private Flow() {}

  /** Returns whether control can reach the end of {@code body}, which has no unreachable code. */
  public static boolean completes(List<Stmt> body) {
    return body.isEmpty() || completes(body.get(body.size() - 1));
  }

  /** Returns whether control can go on after {@code stmt}. */
  public static boolean completes(Stmt stmt) {
    if (stmt instanceof Stmt.If branch) {
      return completes(branch.then()) || completes(branch.otherwise());
    } else if (stmt instanceof Stmt.Block block) {
      return completes(block.body()) || breaksTo(block.body(), block.label());
    } else if (stmt instanceof Stmt.Loop loop) {
      return breaksTo(loop.body(), loop.label());
    }
    return !(stmt instanceof Stmt.Break || stmt instanceof Stmt.Trap);
  }

  /** Returns whether {@code body} holds a break to {@code label}. */
  public static boolean breaksTo(List<Stmt> body, int label) {
    return contains(body, stmt -> stmt instanceof Stmt.Break jump && jump.label() == label);
  }

  /** Returns whether {@code body} holds a matching statement, at any depth. */
  public static boolean contains(List<Stmt> body, Predicate<Stmt> test) {
    for (int i = body.size() - 1; i >= 0; i--) {
      Stmt stmt = body.get(i);
      if (test.test(stmt)) {
        return true;
      }
      for (List<Stmt> nested : stmt.bodies()) {
        if (contains(nested, test)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the variables that {@code stmt} assigns, at any depth. */
  public static Set<Variable> assigned(Stmt stmt) {
    Set<Variable> assigned = new HashSet<>();
    Stmt.walk(
        List.of(stmt),
        inner -> {
          if (inner instanceof Stmt.Assign assign) {
            assigned.add(assign.variable());
          }
        });
    return assigned;
  }

  /**
   * Returns {@code body} with each statement, inner ones first, replaced by any number of others.
   */
  public static List<Stmt> rewrite(List<Stmt> body, Function<Stmt, List<Stmt>> replace) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt stmt : body) {
      result.addAll(replace.apply(stmt.mapBodies(nested -> rewrite(nested, replace))));
    }
    return result;
  }

  /** Returns {@code body} with its breaks to one label going to another. */
  public static List<Stmt> retarget(List<Stmt> body, int from, int to) {
    return rewrite(
        body,
        stmt ->
            List.of(
                stmt instanceof Stmt.Break jump && jump.label() == from
                    ? new Stmt.Break(to, jump.location())
                    : stmt));
  }
}
