package io.meshwright.compiler.lower;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Keeps a subgroup operation on the way out of a loop within its turn. Code that can only leave a
 * loop is not part of the loop's cycle, and some drivers run it once after the last turn, with the
 * lanes of all turns together. So such a loop notes each break, and takes it at the end of the
 * turn.
 *
 * <p>Like {@link SingleExits}, it is for the GLSL writer alone: a temporary of the result need not
 * be defined on every path that seems to lead to its use.
 */
public final class LateBreaks {
  private LateBreaks() {}

  /** Returns {@code shader} with the breaks of such loops put off. */
  public static Shader run(Shader shader) {
    Ids ids = new Ids(shader.body());
    return shader.withBody(
        Flow.rewrite(
            shader.body(),
            stmt ->
                List.of(
                    stmt instanceof Stmt.Loop loop && leavesAfterSubgroupOperation(loop)
                        ? putOff(loop, ids)
                        : stmt)));
  }

  private static boolean leavesAfterSubgroupOperation(Stmt.Loop loop) {
    return Flow.contains(
        List.of(loop),
        stmt ->
            stmt.bodies().stream()
                .anyMatch(
                    body ->
                        !Flow.completes(body)
                            && Flow.contains(
                                body,
                                inner ->
                                    inner instanceof Stmt.Let let
                                        && let.expr() instanceof Expr.Subgroup)));
  }

  private static Stmt putOff(Stmt.Loop loop, Ids ids) {
    Set<Integer> inside = new HashSet<>();
    Stmt.walk(
        loop.body(),
        stmt -> {
          if (stmt instanceof Stmt.Block block) {
            inside.add(block.label());
          } else if (stmt instanceof Stmt.Loop inner) {
            inside.add(inner.label());
          }
        });
    int turn = ids.next();
    Map<Integer, Variable> flags = new TreeMap<>();
    List<Stmt> noted =
        Flow.rewrite(
            loop.body(),
            stmt -> {
              if (!(stmt instanceof Stmt.Break jump) || inside.contains(jump.label())) {
                return List.of(stmt);
              }
              Variable flag =
                  flags.computeIfAbsent(
                      jump.label(), label -> new Variable(ids.next(), ValueType.BOOL));
              return List.of(
                  new Stmt.Assign(flag, Value.Const.TRUE, jump.location()),
                  new Stmt.Break(turn, jump.location()));
            });
    Location at = loop.location();
    List<Stmt> body = new ArrayList<>();
    flags.values().forEach(flag -> body.add(new Stmt.Assign(flag, Value.Const.FALSE, at)));
    body.add(new Stmt.Block(turn, noted, at));
    flags.forEach(
        (label, flag) -> {
          Value leave = ids.let(body, new Expr.Get(flag), at);
          body.add(new Stmt.If(leave, List.of(new Stmt.Break(label, at)), List.of(), at));
        });
    return new Stmt.Loop(loop.label(), body, at);
  }
}
