package io.meshwright.compiler.opt;

import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Stmt;
import java.util.ArrayList;
import java.util.List;

/**
 * Deals with the places where Java would throw. What happens there is unspecified, so a test that
 * only guards a throw can go. In a loop it stays, and ends the invocation: it may be all that keeps
 * the loop from running for ever, which would hang a GPU.
 */
final class Traps {
  private Traps() {}

  /** Removes the branches, outside loops, that lead to nothing but a trap. */
  static List<Stmt> dropTests(List<Stmt> body) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt original : body) {
      Stmt stmt = original instanceof Stmt.Loop ? original : original.mapBodies(Traps::dropTests);
      if (stmt instanceof Stmt.If branch
          && (onlyTraps(branch.then()) || onlyTraps(branch.otherwise()))) {
        result.addAll(onlyTraps(branch.then()) ? branch.otherwise() : branch.then());
      } else {
        result.add(stmt);
      }
      if (!Flow.completes(result)) {
        break;
      }
    }
    // Here the way to the trap is the code after an arm that jumps.
    for (int i = result.size() - 2;
        i >= 0 && onlyTraps(result.subList(i + 1, result.size()));
        i--) {
      if (result.get(i) instanceof Stmt.If branch
          && !(Flow.completes(branch.then()) && Flow.completes(branch.otherwise()))) {
        List<Stmt> kept = new ArrayList<>(result.subList(0, i));
        kept.addAll(Flow.completes(branch.then()) ? branch.otherwise() : branch.then());
        return kept;
      }
    }
    return result;
  }

  private static boolean onlyTraps(List<Stmt> code) {
    return !code.isEmpty()
        && code.get(code.size() - 1) instanceof Stmt.Trap
        && !Flow.contains(code, Stmt.Break.class::isInstance);
  }

  /** Makes each remaining trap end the invocation. */
  static List<Stmt> lower(List<Stmt> body) {
    if (body.isEmpty()) {
      return body;
    }
    int end = new Ids(body).next();
    List<Stmt> lowered =
        Flow.rewrite(
            body,
            stmt ->
                List.of(stmt instanceof Stmt.Trap ? new Stmt.Break(end, stmt.location()) : stmt));
    return List.of(new Stmt.Block(end, lowered, body.get(0).location()));
  }
}
