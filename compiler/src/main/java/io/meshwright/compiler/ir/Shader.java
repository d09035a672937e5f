package io.meshwright.compiler.ir;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Varying;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
          } else if (stmt instanceof Stmt.Sample sample) {
            memories.add(sample.texture().memory());
            memories.add(sample.result());
          } else if (stmt instanceof Stmt.Let let) {
            if (let.expr() instanceof Expr.Load load) {
              memories.add(load.place().memory());
            } else if (let.expr() instanceof Expr.Atomic atomic) {
              memories.add(atomic.place().memory());
            } else if (let.expr() instanceof Expr.StorageLength length) {
              memories.add(length.storage());
            } else if (let.expr() instanceof Expr.TextureSize size) {
              memories.add(size.texture().memory());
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
          } else if (stmt instanceof Stmt.Sample sample) {
            written.add(sample.result());
          } else if (stmt instanceof Stmt.Let let && let.expr() instanceof Expr.Atomic atomic) {
            written.add(atomic.place().memory());
          }
        });
    return written;
  }

  /** Returns the varying that a memory of a stage interface holds, or null for other memory. */
  public @Nullable Varying varying(Memory memory) {
    return switch (memory.space()) {
      case VERTEX_OUTPUT, VERTEX_INPUT ->
          requireNonNull(reflection.perVertex()).members().get(memory.index());
      case PRIMITIVE_OUTPUT, PRIMITIVE_INPUT ->
          requireNonNull(reflection.perPrimitive()).members().get(memory.index());
      default -> null;
    };
  }
}
