package io.meshwright.compiler.ir;

import io.meshwright.compiler.reflection.Reflection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One stage: what each invocation does.
 *
 * @param tables the contents of each constant memory: its scalars, depth first
 */
public record Shader(Reflection reflection, List<List<Value.Const>> tables, List<Stmt> body) {

  /** Returns this shader with another body. */
  public Shader withBody(List<Stmt> newBody) {
    return new Shader(reflection, tables, newBody);
  }

  /** Returns the memories that the body uses, in order of first use. */
  public Set<Memory> memories() {
    Set<Memory> memories = new LinkedHashSet<>();
    Stmt.walk(
        body,
        stmt -> {
          if (stmt instanceof Stmt.Store store) {
            memories.add(store.place().memory());
          } else if (stmt instanceof Stmt.Let let) {
            if (let.expr() instanceof Expr.Load load) {
              memories.add(load.place().memory());
            } else if (let.expr() instanceof Expr.Atomic atomic) {
              memories.add(atomic.place().memory());
            } else if (let.expr() instanceof Expr.StorageLength length) {
              memories.add(length.storage());
            }
          }
        });
    return memories;
  }

  /** Returns the memories that the body writes. */
  public Set<Memory> written() {
    Set<Memory> written = new LinkedHashSet<>();
    Stmt.walk(
        body,
        stmt -> {
          if (stmt instanceof Stmt.Store store) {
            written.add(store.place().memory());
          } else if (stmt instanceof Stmt.Let let && let.expr() instanceof Expr.Atomic atomic) {
            written.add(atomic.place().memory());
          }
        });
    return written;
  }
}
