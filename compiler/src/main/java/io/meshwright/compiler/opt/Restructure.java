package io.meshwright.compiler.opt;

import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Turns the lifter's blocks and breaks back into plain ifs and loops where it can, and drops
 * unreachable code. No statement moves into or out of a loop, so invocations meet where they did.
 */
final class Restructure {
  private Restructure() {}

  static List<Stmt> run(List<Stmt> body) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt stmt : body) {
      append(stmt.mapBodies(Restructure::run), result);
      if (!Flow.completes(result)) {
        break;
      }
    }
    return result;
  }

  /** Adds a statement whose bodies are tidy. */
  private static void append(Stmt stmt, List<Stmt> result) {
    if (stmt instanceof Stmt.If branch) {
      appendIf(branch, result);
    } else if (stmt instanceof Stmt.Block block) {
      appendBlock(block, result);
    } else {
      result.add(stmt);
    }
  }

  /** An arm that follows one that never completes need not be an arm. */
  private static void appendIf(Stmt.If branch, List<Stmt> result) {
    boolean thenCompletes = Flow.completes(branch.then());
    if (branch.condition() instanceof Value.Const constant) {
      result.addAll(constant.bits() != 0 ? branch.then() : branch.otherwise());
    } else if (!thenCompletes) {
      result.add(new Stmt.If(branch.condition(), branch.then(), List.of(), branch.location()));
      result.addAll(branch.otherwise());
    } else if (!Flow.completes(branch.otherwise())) {
      result.add(new Stmt.If(branch.condition(), List.of(), branch.otherwise(), branch.location()));
      result.addAll(branch.then());
    } else if (!branch.then().isEmpty() || !branch.otherwise().isEmpty()) {
      result.add(branch);
    }
  }

  private static void appendBlock(Stmt.Block block, List<Stmt> result) {
    int label = block.label();
    List<Stmt> body =
        Flow.breaksTo(block.body(), label) ? withoutLastBreaks(block.body(), label) : block.body();
    int first = 0;
    while (first < body.size() && !Flow.breaksTo(body.subList(first, first + 1), label)) {
      first++;
    }
    result.addAll(body.subList(0, first));
    if (first < body.size()) {
      result.add(
          new Stmt.Block(label, List.copyOf(body.subList(first, body.size())), block.location()));
    }
  }

  /** Removes the breaks to {@code label} that are not needed if the label follows {@code body}. */
  private static List<Stmt> withoutLastBreaks(List<Stmt> body, int label) {
    List<Stmt> result = new ArrayList<>();
    for (int i = 0; i < body.size(); i++) {
      Stmt stmt = body.get(i);
      List<Stmt> rest = body.subList(i + 1, body.size());
      if (stmt instanceof Stmt.If branch
          && (rest.isEmpty()
              || leaves(branch.then(), label)
              || leaves(branch.otherwise(), label))) {
        appendIf(
            (Stmt.If)
                branch.mapBodies(
                    arm -> withoutLastBreaks(Flow.completes(arm) ? concat(arm, rest) : arm, label)),
            result);
        break;
      } else if (!rest.isEmpty()
          && !(rest.get(0) instanceof Stmt.Break next && next.label() == label)) {
        result.add(stmt);
      } else {
        appendLast(stmt, label, result);
        break;
      }
    }
    return result;
  }

  /** Adds a statement that {@code label} follows at once. */
  private static void appendLast(Stmt stmt, int label, List<Stmt> result) {
    if (stmt instanceof Stmt.Block inner) {
      appendBlock(
          new Stmt.Block(
              inner.label(), Flow.retarget(inner.body(), label, inner.label()), inner.location()),
          result);
    } else if (stmt instanceof Stmt.Loop loop) {
      result.add(
          new Stmt.Loop(
              loop.label(), Flow.retarget(loop.body(), label, loop.label()), loop.location()));
    } else if (stmt instanceof Stmt.If branch) {
      appendIf((Stmt.If) branch.mapBodies(arm -> withoutLastBreaks(arm, label)), result);
    } else if (!(stmt instanceof Stmt.Break jump && jump.label() == label)) {
      result.add(stmt);
    }
  }

  private static boolean leaves(List<Stmt> arm, int label) {
    return !Flow.completes(arm) && Flow.breaksTo(arm, label);
  }

  private static List<Stmt> concat(List<Stmt> a, List<Stmt> b) {
    return Stream.concat(a.stream(), b.stream()).toList();
  }
}
