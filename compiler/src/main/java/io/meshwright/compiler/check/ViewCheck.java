package io.meshwright.compiler.check;

import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CheckProblem;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.lower.ViewDependence;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a mesh shader's view index reaches nothing but its vertices and per-primitive values.
 */
final class ViewCheck {
  private ViewCheck() {}

  /** Returns the errors of guarded IR. */
  static List<Diagnostic> check(Shader shader) {
    if (!ViewDependence.applies(shader.reflection())) {
      return List.of();
    }
    ViewDependence views = new ViewDependence(shader);
    Map<Location, Diagnostic> found = new LinkedHashMap<>();
    Stmt.walk(
        views.shader().body(),
        stmt -> {
          Shared use = views.dependsOnView(stmt) ? use(stmt, views) : null;
          if (use != null) {
            found.putIfAbsent(
                stmt.location(),
                Diagnostic.of(
                    CheckProblem.VIEW_DEPENDENT,
                    stmt.location(),
                    Anchor.WHOLE,
                    use.what,
                    use.vuid.isEmpty() ? "" : " (VUID-StandaloneSpirv-MeshEXT-" + use.vuid + ")"));
          }
        });
    return List.copyOf(found.values());
  }

  /** What all views have in common. */
  private enum Shared {
    COUNTS("call of setCounts", "07108"),
    PRIMITIVE_INDEX("primitive's place", "07109"),
    PRIMITIVE("primitive", "07110"),
    SUBSCRIPT("subscript of shared memory", "07111"),
    WRITE("write", ""),
    BARRIER("barrier", "");

    final String what;
    final String vuid;

    Shared(String what, String vuid) {
      this.what = what;
      this.vuid = vuid;
    }
  }

  private static @Nullable Shared use(Stmt stmt, ViewDependence views) {
    if (stmt instanceof Stmt.SetCounts) {
      return Shared.COUNTS;
    } else if (stmt instanceof Stmt.SetPrimitive primitive) {
      return views.isPerView(primitive.index()) ? Shared.PRIMITIVE_INDEX : Shared.PRIMITIVE;
    } else if (stmt instanceof Stmt.Barrier) {
      return Shared.BARRIER;
    } else if (stmt instanceof Stmt.Store store) {
      return views.isPerView(store.place().memory()) ? null : Shared.WRITE;
    } else if (stmt instanceof Stmt.Let let && let.expr() instanceof Expr.Load load) {
      return load.place().memory().space() == Memory.Space.SHARED
              && load.operands().stream().anyMatch(views::isPerView)
          ? Shared.SUBSCRIPT
          : null;
    }
    return stmt instanceof Stmt.Let let && let.expr() instanceof Expr.Atomic ? Shared.WRITE : null;
  }
}
