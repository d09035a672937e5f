package io.meshwright.compiler.opt;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.analysis.Ranges;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Reflection;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a shader inside its arrays and away from division by zero, where Java would throw and a GPU
 * might do anything. A value whose range is known to be safe gets no guard.
 */
final class Guards {
  private final Reflection shader;
  private final Ranges ranges;
  private final Ids ids;

  private Guards(Shader shader) {
    this.shader = shader.reflection();
    ranges = Ranges.of(shader);
    ids = new Ids(shader.body());
  }

  static List<Stmt> insert(Shader shader) {
    return new Guards(shader).body(shader.body());
  }

  private List<Stmt> body(List<Stmt> body) {
    List<Stmt> code = new ArrayList<>();
    for (Stmt stmt : body) {
      Stmt guarded = guard(stmt, code);
      code.add(guarded.mapBodies(this::body));
    }
    return code;
  }

  /** Adds the guards of {@code stmt} to {@code code}, and returns the statement that uses them. */
  private Stmt guard(Stmt stmt, List<Stmt> code) {
    Location at = stmt.location();
    if (stmt instanceof Stmt.Let let) {
      return new Stmt.Let(let.target(), guard(let, let.expr(), code), at);
    } else if (stmt instanceof Stmt.Store store) {
      return new Stmt.Store(guard(stmt, store.place(), code), store.values(), at);
    } else if (stmt instanceof Stmt.Sample sample) {
      return new Stmt.Sample(
          guard(stmt, sample.texture(), code),
          sample.mode(),
          sample.coordinates(),
          sample.levels(),
          sample.result(),
          at);
    } else if (stmt instanceof Stmt.SetCounts counts) {
      MeshShape mesh = requireNonNull(shader.mesh());
      return new Stmt.SetCounts(
          atMost(stmt, counts.vertices(), mesh.maxVertices(), code),
          atMost(stmt, counts.primitives(), mesh.maxPrimitives(), code),
          at);
    } else if (stmt instanceof Stmt.SetPrimitive primitive) {
      return new Stmt.SetPrimitive(
          atMost(stmt, primitive.index(), requireNonNull(shader.mesh()).maxPrimitives() - 1, code),
          primitive.vertices(),
          at);
    }
    return stmt;
  }

  private Expr guard(Stmt stmt, Expr expr, List<Stmt> code) {
    if (expr instanceof Expr.Load load) {
      return new Expr.Load(guard(stmt, load.place(), code));
    } else if (expr instanceof Expr.TextureSize size) {
      return new Expr.TextureSize(guard(stmt, size.texture(), code), size.extent(), size.level());
    } else if (expr instanceof Expr.Atomic atomic) {
      return new Expr.Atomic(atomic.op(), guard(stmt, atomic.place(), code), atomic.arguments());
    } else if (expr instanceof Expr.Apply apply
        && apply.op().divides()
        && apply.type().isInteger()) {
      Value divisor = apply.operands().get(1);
      if (ranges.at(stmt, divisor).contains(0)) {
        Value isZero = ids.apply(code, stmt.location(), Op.EQ, divisor, Const.zero(divisor.type()));
        Value safe =
            ids.apply(
                code, stmt.location(), Op.SELECT, isZero, new Const(divisor.type(), 1), divisor);
        return new Expr.Apply(apply.op(), List.of(apply.operands().get(0), safe));
      }
    }
    return expr;
  }

  private Place guard(Stmt stmt, Place place, List<Stmt> code) {
    List<Value> path = new ArrayList<>();
    for (Value step : place.path()) {
      boolean sized =
          place.typeAfter(path.size()) instanceof DataType.Array array
              && array.length() != DataType.Array.UNSIZED;
      path.add(
          sized ? atMost(stmt, step, place.typeAfter(path.size()).childCount() - 1, code) : step);
    }
    return new Place(place.memory(), path);
  }

  private Value atMost(Stmt stmt, Value value, int max, List<Stmt> code) {
    return ranges.at(stmt, value).within(0, max)
        ? value
        : ids.apply(code, stmt.location(), Op.UMIN, value, Const.of(max));
  }
}
