package io.meshwright.compiler.check;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.analysis.Range;
import io.meshwright.compiler.analysis.Ranges;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CheckProblem;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.Problem;
import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.profile.Limit;
import io.meshwright.compiler.profile.Profile;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Varying;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Finds the counts, subscripts and vertex numbers that are out of range whenever they are reached.
 */
final class ValueCheck {
  private final Shader shader;
  private final List<Profile> profiles;
  private final Ranges ranges;
  private final Map<Value, Expr> definitions = new HashMap<>();
  private final Set<Stmt> unconditional = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Location, Diagnostic> found = new LinkedHashMap<>();
  private long vertices = -1;
  private long primitives = -1;

  private ValueCheck(Shader shader, List<Profile> profiles) {
    this.shader = shader;
    this.profiles = profiles;
    ranges = Ranges.of(shader);
    for (Stmt stmt : shader.body()) {
      unconditional.add(stmt);
    }
    Stmt.walk(
        shader.body(),
        stmt -> {
          if (stmt instanceof Stmt.Let let) {
            definitions.put(let.target(), let.expr());
          } else if (stmt instanceof Stmt.SetCounts counts) {
            vertices = Math.max(vertices, ranges.at(stmt, counts.vertices()).max());
            primitives = Math.max(primitives, ranges.at(stmt, counts.primitives()).max());
          }
        });
  }

  /** Returns at most one error a line, as one Java expression makes many statements. */
  static List<Diagnostic> check(Shader shader, List<Profile> profiles) {
    ValueCheck check = new ValueCheck(shader, profiles);
    Stmt.walk(
        shader.body(),
        stmt -> {
          if (check.ranges.isReachable(stmt)) {
            check.statement(stmt);
          }
        });
    return List.copyOf(check.found.values());
  }

  private void statement(Stmt stmt) {
    MeshShape mesh = shader.reflection().mesh();
    if (stmt instanceof Stmt.SetCounts counts && mesh != null) {
      within(
          stmt,
          counts.vertices(),
          mesh.maxVertices(),
          "The vertex count",
          ", which is maxVertices (VUID-RuntimeSpirv-MeshEXT-07332)");
      within(
          stmt,
          counts.primitives(),
          mesh.maxPrimitives(),
          "The primitive count",
          ", which is maxPrimitives (VUID-RuntimeSpirv-MeshEXT-07333)");
    } else if (stmt instanceof Stmt.SetPrimitive primitive && mesh != null) {
      element(stmt, primitive.index(), false, "The primitive's index");
      primitive.vertices().forEach(vertex -> element(stmt, vertex, true, "A vertex number"));
    } else if (stmt instanceof Stmt.EmitMeshTasks emit) {
      groups(emit);
    } else if (stmt instanceof Stmt.Store store) {
      store(store);
    } else if (stmt instanceof Stmt.Sample sample) {
      subscripts(stmt, sample.texture());
    } else if (stmt instanceof Stmt.Let let && let.expr() instanceof Expr.Load load) {
      subscripts(stmt, load.place());
    } else if (stmt instanceof Stmt.Let let && let.expr() instanceof Expr.Atomic atomic) {
      subscripts(stmt, atomic.place());
    }
  }

  private void store(Stmt.Store store) {
    Varying varying = shader.varying(store.place().memory());
    if (varying == null) {
      subscripts(store, store.place());
      return;
    } else if (shader.reflection().mesh() == null) {
      return;
    }
    boolean vertex = store.place().memory().space() == Memory.Space.VERTEX_OUTPUT;
    element(
        store,
        store.place().path().get(0),
        vertex,
        vertex ? "The vertex's index" : "The primitive's index");
    if (varying.role() == Varying.Role.LAYER || varying.role() == Varying.Role.VIEWPORT_INDEX) {
      boolean layer = varying.role() == Varying.Role.LAYER;
      Value value = store.values().get(0);
      within(store, value, Integer.MAX_VALUE, layer ? "The layer" : "The viewport index", "");
      fits(
          CheckProblem.LAYER_OR_VIEWPORT,
          store,
          layer ? Limit.LAYERS : Limit.VIEWPORTS,
          reached(store, value).max() + 1,
          layer ? "layers" : "viewports",
          "Draw the rest in another pass.");
    }
  }

  private void element(Stmt stmt, Value index, boolean vertex, String what) {
    MeshShape mesh = requireNonNull(shader.reflection().mesh());
    long declared = vertex ? mesh.maxVertices() : mesh.maxPrimitives();
    long set = vertex ? vertices : primitives;
    boolean bySetCounts = set >= 0 && set < declared;
    within(
        stmt,
        index,
        (bySetCounts ? set : declared) - 1,
        what,
        ", below "
            + (bySetCounts
                ? "the count given to setCounts"
                : vertex ? "maxVertices" : "maxPrimitives"));
  }

  private void subscripts(Stmt stmt, Place place) {
    for (int i = 0; i < place.path().size(); i++) {
      if (place.typeAfter(i) instanceof DataType.Array array) {
        within(
            stmt,
            place.path().get(i),
            array.length() == DataType.Array.UNSIZED ? Integer.MAX_VALUE : array.length() - 1,
            "The subscript",
            "");
      }
    }
  }

  private void groups(Stmt.EmitMeshTasks emit) {
    String advice = "Launch them from more task workgroups.";
    double total = 1;
    for (int axis = 0; axis < 3; axis++) {
      within(emit, emit.counts().get(axis), Integer.MAX_VALUE, "A group count", "");
      long count = Math.max(0, ranges.at(emit, emit.counts().get(axis)).min());
      fits(
          CheckProblem.GROUP_COUNT,
          emit,
          Limit.valueOf("MESH_GROUPS_" + "XYZ".charAt(axis)),
          count,
          "mesh workgroups along " + "xyz".charAt(axis),
          advice);
      total *= count;
    }
    for (Limit limit : List.of(Limit.MESH_GROUPS, Limit.NV_MESH_GROUPS)) {
      fits(
          CheckProblem.GROUP_COUNT,
          emit,
          limit,
          (long) total,
          "mesh workgroups from one task",
          advice);
    }
  }

  /**
   * Returns values that some invocation is sure to reach or pass: the least is at most {@code min},
   * and the greatest at least {@code max}. That is the whole range only for the invocation's index,
   * give or take constants, where every invocation gets; otherwise it is the range turned round.
   */
  private Range reached(Stmt stmt, Value value) {
    Range range = ranges.at(stmt, value);
    return unconditional.contains(stmt) && followsIndex(value) && range.within(-1 << 30, 1 << 30)
        ? range
        : new Range(/* min= */ range.max(), /* max= */ range.min());
  }

  private boolean followsIndex(Value value) {
    Expr expr = definitions.get(value);
    if (expr instanceof Expr.Apply apply
        && (apply.op() == Op.ADD || apply.op() == Op.SUB || apply.op() == Op.MUL)) {
      List<Value> unknown = apply.operands().stream().filter(Value.Temp.class::isInstance).toList();
      return unknown.size() == 1 && followsIndex(unknown.get(0));
    }
    return expr instanceof Expr.Input input
        && (input.builtIn() == BuiltIn.LOCAL_INDEX || input.builtIn() == BuiltIn.LOCAL_ID);
  }

  private void within(Stmt stmt, Value value, long max, String what, String why) {
    Range reached = reached(stmt, value);
    if (reached.min() < 0 || reached.max() > max) {
      Range range = ranges.at(stmt, value);
      String text =
          range.min() == range.max()
              ? String.format(Locale.ROOT, "%,d", range.min())
              : range.max() == Integer.MAX_VALUE
                  ? String.format(Locale.ROOT, "at least %,d", range.min())
                  : range.min() == Integer.MIN_VALUE
                      ? "negative"
                      : String.format(Locale.ROOT, "%,d to %,d", range.min(), range.max());
      report(CheckProblem.OUT_OF_RANGE, stmt, what, text, max, why);
    }
  }

  private void fits(
      Problem problem, Stmt stmt, Limit limit, long need, String what, String advice) {
    for (Profile profile : profiles) {
      long allowed = profile.get(limit, Long.MAX_VALUE);
      if (need > allowed) {
        report(
            problem,
            stmt,
            Names.simple(shader.reflection().className()),
            need,
            what,
            profile.title(),
            allowed,
            advice,
            limit.reference());
      }
    }
  }

  private void report(Problem problem, Stmt stmt, Object... arguments) {
    found.putIfAbsent(
        stmt.location(), Diagnostic.of(problem, stmt.location(), Anchor.WHOLE, arguments));
  }
}
