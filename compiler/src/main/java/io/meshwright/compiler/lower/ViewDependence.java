package io.meshwright.compiler.lower;

import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varyings;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the statements of a mesh shader that must run once for each view. A variable, a private
 * array and an output each have one answer for the whole shader.
 */
public final class ViewDependence {
  private final Shader shader;

  /** Temporaries, variables, memories, and the labels of loops. */
  private final Set<Object> dependent = new HashSet<>();

  private final Set<Stmt> statements = Collections.newSetFromMap(new IdentityHashMap<>());

  /**
   * Analyzes a shader. With single exits, all that a branch controls lies inside it or its loop.
   */
  public ViewDependence(Shader original) {
    shader = original.withBody(SingleExits.run(original));
    int known;
    do {
      known = dependent.size();
      visit(shader.body(), false);
    } while (dependent.size() != known);
  }

  /** Returns whether a shader is a mesh shader that reads the view index. */
  public static boolean applies(Reflection shader) {
    return shader.stage() == Stage.MESH && shader.features().contains(Feature.MULTIVIEW);
  }

  /** Returns the form of the shader whose statements {@link #dependsOnView} knows. */
  public Shader shader() {
    return shader;
  }

  /** Returns whether what a statement does, or whether it runs, may depend on the view. */
  public boolean dependsOnView(Stmt stmt) {
    return statements.contains(stmt);
  }

  /** Returns whether a temporary, a variable or a memory has a value for each view. */
  public boolean isPerView(Object holder) {
    return dependent.contains(key(holder));
  }

  /** Returns the reflection with the outputs marked that depend on the view. */
  public Reflection reflection() {
    Reflection reflection = shader.reflection();
    return reflection.withVaryings(mark(reflection.perVertex()), mark(reflection.perPrimitive()));
  }

  private @Nullable Varyings mark(@Nullable Varyings varyings) {
    return varyings == null
        ? null
        : new Varyings(
            varyings.type(),
            varyings.members().stream()
                .map(member -> dependent.contains(key(member)) ? member.forEachView() : member)
                .toList());
  }

  /** A built-in is known by its role, since all distances of a kind lie in one array. */
  private Object key(Object holder) {
    Object named = holder instanceof Memory memory ? shader.varying(memory) : holder;
    if (named instanceof Varying varying) {
      return varying.role() == Varying.Role.USER
          ? "location " + varying.location()
          : varying.role();
    }
    return holder;
  }

  private void visit(List<Stmt> body, boolean controlled) {
    for (Stmt stmt : body) {
      Object target = target(stmt);
      boolean depends =
          controlled
              || stmt.operands().stream().anyMatch(dependent::contains)
              || (target != null && isPerView(target))
              || (stmt instanceof Stmt.Let let && reads(let.expr()));
      if (depends) {
        statements.add(stmt);
        if (target != null) {
          dependent.add(key(target));
        }
      }
      stmt.bodies().forEach(nested -> visit(nested, depends));
    }
  }

  private boolean reads(Expr expr) {
    return (expr instanceof Expr.Input input && input.builtIn() == BuiltIn.VIEW_INDEX)
        || (expr instanceof Expr.Get get && isPerView(get.variable()))
        || (expr instanceof Expr.Load load && isPerView(load.place().memory()));
  }

  /** Returns what a statement gives a value to, if that can have one for each view. */
  private static @Nullable Object target(Stmt stmt) {
    if (stmt instanceof Stmt.Let let) {
      return let.target();
    } else if (stmt instanceof Stmt.Assign assign) {
      return assign.variable();
    } else if (stmt instanceof Stmt.Sample sample) {
      return sample.result();
    } else if (stmt instanceof Stmt.Store store) {
      Space space = store.place().memory().space();
      return space == Space.SHARED || space == Space.STORAGE ? null : store.place().memory();
    } else if (stmt instanceof Stmt.Loop loop) {
      return loop.label();
    }
    return stmt instanceof Stmt.Break exit ? exit.label() : null;
  }
}
