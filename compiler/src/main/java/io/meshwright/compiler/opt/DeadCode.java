package io.meshwright.compiler.opt;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Stmt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Removes what no effect depends on. Loops stay, since one that never ends is an effect too. */
final class DeadCode {
  /** The statements that give each temporary, variable and private memory its value. */
  private final Map<Object, List<Stmt>> sources = new HashMap<>();

  private final Set<Object> live = new HashSet<>();
  private final Deque<Stmt> work = new ArrayDeque<>();
  private final IdentityHashMap<Stmt, Stmt> parents = new IdentityHashMap<>();
  private final Set<Stmt> needed = Collections.newSetFromMap(new IdentityHashMap<>());

  private DeadCode() {}

  static List<Stmt> run(List<Stmt> body) {
    DeadCode pass = new DeadCode();
    Stmt.walk(body, pass::classify);
    while (!pass.work.isEmpty()) {
      pass.need(pass.work.remove());
    }
    return pass.sweep(body);
  }

  private void classify(Stmt stmt) {
    stmt.bodies().forEach(nested -> nested.forEach(child -> parents.put(child, stmt)));
    Object target = null;
    if (stmt instanceof Stmt.Let let && !(let.expr() instanceof Expr.Atomic)) {
      target = let.target();
    } else if (stmt instanceof Stmt.Assign assign) {
      target = assign.variable();
    } else if (stmt instanceof Stmt.Sample sample) {
      target = sample.result();
    } else if (stmt instanceof Stmt.Store store
        && store.place().memory().space() == Memory.Space.PRIVATE) {
      target = store.place().memory();
    }
    if (target != null) {
      sources.computeIfAbsent(target, key -> new ArrayList<>()).add(stmt);
    } else if (!(stmt instanceof Stmt.If)) {
      work.add(stmt);
    }
  }

  private void need(Stmt stmt) {
    if (!needed.add(stmt)) {
      return;
    }
    Stmt parent = parents.get(stmt);
    if (parent != null) {
      work.add(parent);
    }
    stmt.operands().forEach(this::use);
    if (stmt instanceof Stmt.Let let) {
      if (let.expr() instanceof Expr.Get get) {
        use(get.variable());
      } else if (let.expr() instanceof Expr.Load load) {
        use(load.place().memory());
      }
    }
  }

  private void use(Object source) {
    if (live.add(source)) {
      work.addAll(sources.getOrDefault(source, List.of()));
    }
  }

  private List<Stmt> sweep(List<Stmt> body) {
    List<Stmt> kept = new ArrayList<>();
    for (Stmt stmt : body) {
      if (needed.contains(stmt)) {
        kept.add(stmt.mapBodies(this::sweep));
      }
    }
    return kept;
  }
}
