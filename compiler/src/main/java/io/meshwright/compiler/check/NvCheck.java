package io.meshwright.compiler.check;

import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CheckProblem;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.profile.Profile;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds what VK_NV_mesh_shader cannot express. */
final class NvCheck {
  private final Shader shader;
  private final Profile profile;
  private final Map<String, Diagnostic> found = new LinkedHashMap<>();

  private NvCheck(Shader shader, Profile profile) {
    this.shader = shader;
    this.profile = profile;
  }

  /** Returns the errors of guarded IR, one of each kind. */
  static List<Diagnostic> check(Shader shader, Profile profile) {
    NvCheck check = new NvCheck(shader, profile);
    Stage stage = shader.reflection().stage();
    if (stage == Stage.TASK || stage == Stage.MESH) {
      Stmt.walk(shader.body(), check::statement);
    }
    return List.copyOf(check.found.values());
  }

  private void statement(Stmt stmt) {
    if (stmt instanceof Stmt.EmitMeshTasks emit) {
      if (!emit.counts().subList(1, 3).stream().allMatch(Value.Const.of(1)::equals)
          && !emit.counts().get(0).equals(Value.Const.of(0))) {
        report(
            stmt,
            "mesh workgroups along y and z",
            "Launch them all along x, and pass 1 for the others");
      }
    } else if (stmt instanceof Stmt.Store store) {
      Varying varying = shader.varying(store.place().memory());
      if (varying != null) {
        output(stmt, varying);
      }
    } else if (stmt instanceof Stmt.Let let) {
      if (let.expr() instanceof Expr.Input input && input.builtIn() == BuiltIn.WORKGROUP_COUNT) {
        report(stmt, "workgroupCount", "Pass the count as a component, or in the payload");
      } else if (let.expr() instanceof Expr.Atomic atomic
          && atomic.place().memory().space() == Memory.Space.PAYLOAD) {
        report(
            stmt,
            "atomics on the payload",
            "Count in a @Shared AtomicInteger, and copy it to the payload after a barrier");
      }
    }
  }

  private void output(Stmt stmt, Varying varying) {
    Varying.Role role = varying.role();
    if (role == Varying.Role.CULL_PRIMITIVE) {
      report(stmt, "@CullPrimitive", "Leave the primitive out, or give it one vertex three times");
    } else if (varying.perView() && role == Varying.Role.VIEWPORT_INDEX) {
      report(stmt, "@ViewportIndex for each view", "Use a @ViewportMask");
    } else if (varying.perView()
        && (role == Varying.Role.POINT_SIZE || role == Varying.Role.PRIMITIVE_ID)) {
      report(
          stmt,
          "point size or primitive id for each view",
          "Compute " + varying.name() + " without viewIndex");
    }
  }

  private void report(Stmt stmt, String what, String advice) {
    found.putIfAbsent(
        what,
        Diagnostic.of(
            CheckProblem.NOT_IN_NV, stmt.location(), Anchor.WHOLE, profile.title(), what, advice));
  }
}
