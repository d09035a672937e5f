package io.meshwright.compiler.opt;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Stmt;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Separates loops that start at the same instruction.
 *
 * <p>In {@code while (true) { while (a) {...} barrier(); ... }} both loops jump back to one place,
 * so bytecode shows one loop with an early {@code continue}. Taken so, invocations would reach the
 * barrier in different turns. Where a turn can end before the loop's first barrier, this pass makes
 * an inner loop of the code up to there. Each invocation still does the same things in the same
 * order, and if the source had a real {@code continue}, all invocations agreed on it anyway.
 */
final class InnerLoops {
  private final Ids ids;

  private InnerLoops(Ids ids) {
    this.ids = ids;
  }

  static List<Stmt> separate(List<Stmt> body) {
    InnerLoops pass = new InnerLoops(new Ids(body));
    return Flow.rewrite(
        body, stmt -> List.of(stmt instanceof Stmt.Loop loop ? pass.separate(loop) : stmt));
  }

  private Stmt separate(Stmt.Loop loop) {
    if (!hasBarrier(loop.body())) {
      return loop;
    }
    int again = ids.next();
    List<Stmt> code = straighten(loop.body(), again);
    int barrier = 0;
    while (!hasBarrier(code.subList(barrier, barrier + 1))) {
      barrier++;
    }
    int end = barrier;
    while (end > 0 && !Flow.breaksTo(code.subList(end - 1, end), again)) {
      end--;
    }
    if (end == 0) {
      return loop;
    }
    Location at = loop.location();
    int inner = ids.next();
    int innerAgain = ids.next();
    List<Stmt> turn = new ArrayList<>(Flow.retarget(code.subList(0, end), again, innerAgain));
    turn.add(new Stmt.Break(inner, at));
    return new Stmt.Loop(
        loop.label(),
        List.of(
            new Stmt.Loop(inner, List.of(new Stmt.Block(innerAgain, turn, at)), at),
            new Stmt.Block(again, code.subList(end, code.size()), at)),
        at);
  }

  /** Brings the barriers at the end of a turn to the top level, by breaking to {@code again}. */
  private static List<Stmt> straighten(List<Stmt> body, int again) {
    List<Stmt> code = new ArrayList<>(body);
    while (!code.isEmpty() && !hasBarrier(code.subList(0, code.size() - 1))) {
      Stmt last = code.get(code.size() - 1);
      List<Stmt> opened = new ArrayList<>();
      if (last instanceof Stmt.Block block) {
        opened.addAll(Flow.retarget(block.body(), block.label(), again));
      } else if (last instanceof Stmt.If branch
          && hasBarrier(branch.then()) != hasBarrier(branch.otherwise())) {
        Stmt leave = new Stmt.Break(again, branch.location());
        opened.add(
            branch.mapBodies(
                arm ->
                    hasBarrier(arm)
                        ? List.of()
                        : Stream.concat(arm.stream(), Stream.of(leave)).toList()));
        opened.addAll(hasBarrier(branch.then()) ? branch.then() : branch.otherwise());
      } else {
        break;
      }
      code.remove(code.size() - 1);
      code.addAll(opened);
    }
    return code;
  }

  private static boolean hasBarrier(List<Stmt> code) {
    return Flow.contains(code, Stmt.Barrier.class::isInstance);
  }
}
