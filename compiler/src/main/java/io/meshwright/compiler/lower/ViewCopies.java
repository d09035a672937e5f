package io.meshwright.compiler.lower;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.compiler.layout.DataType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Makes one run of a mesh shader serve all views, as NV has it. Each statement that depends on the
 * view is repeated for each slot, with values of its own, and the rest runs once.
 *
 * <p>In the result, the component of a view index is the slot, and a per-view output has the slot
 * as its second subscript.
 */
public final class ViewCopies {
  /** The length of NV's per-view arrays. More views than these are drawn one at a time. */
  private static final int MAX_SLOTS = 4;

  private final ViewDependence views;
  private final Ids ids;
  private final int slots;

  /** By what is copied and the slot. */
  private final Map<List<Object>, Integer> numbers = new HashMap<>();

  private int nextMemory;

  private ViewCopies(ViewDependence views) {
    this.views = views;
    Shader shader = views.shader();
    ids = new Ids(shader.body());
    slots = Math.min(MAX_SLOTS, requireNonNull(shader.reflection().mesh()).maxViews());
    nextMemory = 1 + shader.memories().stream().mapToInt(Memory::index).max().orElse(0);
  }

  /** Lowers a shader in which only computations and outputs depend on the view. */
  public static Shader lower(Shader shader) {
    ViewDependence views = new ViewDependence(shader);
    return shader.withBody(new ViewCopies(views).shared(views.shader().body()));
  }

  private List<Stmt> shared(List<Stmt> body) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt stmt : body) {
      if (views.dependsOnView(stmt)) {
        IntStream.range(0, slots).forEach(slot -> result.add(copy(stmt, slot)));
      } else {
        result.add(stmt.mapBodies(this::shared));
      }
    }
    return result;
  }

  private Stmt copy(Stmt original, int slot) {
    Stmt stmt =
        original
            .map(value -> value instanceof Value.Temp temp ? copy(temp, slot) : value)
            .mapBodies(body -> body.stream().map(nested -> copy(nested, slot)).toList());
    Location at = stmt.location();
    if (stmt instanceof Stmt.Let let) {
      return new Stmt.Let(copy(let.target(), slot), copy(let.expr(), slot), at);
    } else if (stmt instanceof Stmt.Assign assign) {
      return new Stmt.Assign(copy(assign.variable(), slot), assign.value(), at);
    } else if (stmt instanceof Stmt.Store store) {
      return new Stmt.Store(copy(store.place(), slot), store.values(), at);
    } else if (stmt instanceof Stmt.Sample s) {
      return new Stmt.Sample(
          s.texture(),
          s.mode(),
          s.coordinates(),
          s.levels(),
          copy(Place.of(s.result()), slot).memory(),
          at);
    } else if (stmt instanceof Stmt.Loop loop) {
      return new Stmt.Loop(number(loop.label(), slot), loop.body(), at);
    }
    return stmt instanceof Stmt.Break exit ? new Stmt.Break(number(exit.label(), slot), at) : stmt;
  }

  private Expr copy(Expr expr, int slot) {
    if (expr instanceof Expr.Input input && input.builtIn() == BuiltIn.VIEW_INDEX) {
      return new Expr.Input(BuiltIn.VIEW_INDEX, slot);
    } else if (expr instanceof Expr.Get get) {
      return new Expr.Get(copy(get.variable(), slot));
    }
    return expr instanceof Expr.Load load ? new Expr.Load(copy(load.place(), slot)) : expr;
  }

  private Place copy(Place place, int slot) {
    Memory memory = place.memory();
    if (!views.isPerView(memory)) {
      return place;
    } else if (memory.space() == Memory.Space.PRIVATE) {
      int index = numbers.computeIfAbsent(List.of(memory, slot), key -> nextMemory++);
      return new Place(
          new Memory(memory.space(), index, memory.name(), memory.type()), place.path());
    }
    DataType type =
        new DataType.Array(new DataType.Array(place.type(), MAX_SLOTS), memory.type().childCount());
    return new Place(new Memory(memory.space(), memory.index(), memory.name(), type), place.path())
        .at(slot);
  }

  private Value.Temp copy(Value.Temp temp, int slot) {
    return views.isPerView(temp) ? new Value.Temp(number(temp, slot), temp.type()) : temp;
  }

  private Variable copy(Variable variable, int slot) {
    return views.isPerView(variable)
        ? new Variable(number(variable, slot), variable.type())
        : variable;
  }

  private int number(Object original, int slot) {
    return numbers.computeIfAbsent(List.of(original, slot), key -> ids.next());
  }
}
