package io.meshwright.compiler.lower;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Leaves only the jumps that GLSL has: out of the innermost loop. For any other break, a flag is
 * set and the code up to its label tests the flag. No block remains.
 */
public final class SingleExits {
  private final Ids ids;
  private final Map<Integer, Variable> flags = new HashMap<>();

  /** The labels inside the innermost loop, that loop's own first; outside all loops, a -1 first. */
  private List<Integer> open = new ArrayList<>(List.of(-1));

  private SingleExits(Ids ids) {
    this.ids = ids;
  }

  public static List<Stmt> run(Shader shader) {
    return new SingleExits(new Ids(shader.body())).body(shader.body(), new TreeSet<>());
  }

  /** Lowers {@code body}, and adds to {@code flagged} the labels whose flags it may leave set. */
  private List<Stmt> body(List<Stmt> body, Set<Integer> flagged) {
    List<Stmt> result = new ArrayList<>();
    List<Stmt> code = result;
    for (int i = 0; i < body.size(); i++) {
      Stmt stmt = body.get(i);
      Set<Integer> set = new TreeSet<>();
      lower(stmt, code, set);
      flagged.addAll(set);
      // A flag for a label beyond the loop comes with a break, so only the others reach the next
      // line.
      set.retainAll(open.subList(1, open.size()));
      if (!set.isEmpty() && i + 1 < body.size()) {
        List<Stmt> rest = new ArrayList<>();
        Value skip = any(set, code, stmt.location());
        code.add(new Stmt.If(skip, List.of(), rest, stmt.location()));
        code = rest;
      }
    }
    return result;
  }

  private void lower(Stmt stmt, List<Stmt> code, Set<Integer> flagged) {
    Location at = stmt.location();
    if (stmt instanceof Stmt.Break jump) {
      if (jump.label() != open.get(0)) {
        code.add(new Stmt.Assign(flag(jump.label()), Const.TRUE, at));
        flagged.add(jump.label());
      }
      if (open.indexOf(jump.label()) <= 0) {
        code.add(new Stmt.Break(open.get(0), at));
      }
    } else if (stmt instanceof Stmt.Block block) {
      open.add(block.label());
      code.add(new Stmt.Assign(flag(block.label()), Const.FALSE, at));
      code.addAll(body(block.body(), flagged));
      open.remove(open.size() - 1);
      flagged.remove(block.label());
    } else if (stmt instanceof Stmt.Loop loop) {
      lowerLoop(loop, code, flagged);
    } else {
      code.add(stmt.mapBodies(nested -> body(nested, flagged)));
    }
  }

  private void lowerLoop(Stmt.Loop loop, List<Stmt> code, Set<Integer> flagged) {
    Location at = loop.location();
    List<Integer> outer = open;
    open = new ArrayList<>(List.of(loop.label()));
    List<Stmt> body = body(loop.body(), flagged);
    open = outer;
    if (flagged.remove(loop.label())) {
      code.add(new Stmt.Assign(flag(loop.label()), Const.FALSE, at));
    }
    code.add(new Stmt.Loop(loop.label(), body, at));
    Set<Integer> beyond = new TreeSet<>(flagged);
    beyond.removeAll(open.subList(1, open.size()));
    if (!beyond.isEmpty()) {
      Value leave = any(beyond, code, at);
      code.add(new Stmt.If(leave, List.of(new Stmt.Break(open.get(0), at)), List.of(), at));
    }
  }

  private Variable flag(int label) {
    return flags.computeIfAbsent(label, key -> new Variable(ids.next(), ValueType.BOOL));
  }

  private Value any(Set<Integer> labels, List<Stmt> code, Location at) {
    Value any = Const.FALSE;
    for (int label : labels) {
      any = ids.apply(code, at, Op.OR, any, ids.let(code, new Expr.Get(flag(label)), at));
    }
    return any;
  }
}
