package io.meshwright.compiler.ir;

import io.meshwright.compiler.diagnostic.Location;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A step of a shader. Labels are unique within a shader. */
public sealed interface Stmt {

  /** Returns the Java code that this came from. */
  Location location();

  /** Returns the values that this statement itself reads, not those of nested statements. */
  default List<Value> operands() {
    return List.of();
  }

  /** Returns this statement with each of its {@link #operands} replaced. */
  default Stmt map(UnaryOperator<Value> replace) {
    return this;
  }

  /** Returns the lists of statements nested directly in this one. */
  default List<List<Stmt>> bodies() {
    return List.of();
  }

  /** Returns this statement with each of its {@link #bodies} replaced, in order. */
  default Stmt mapBodies(UnaryOperator<List<Stmt>> replace) {
    return this;
  }

  /** Visits every statement of {@code body}, each before those nested in it. */
  static void walk(List<Stmt> body, Consumer<Stmt> visitor) {
    for (Stmt stmt : body) {
      visitor.accept(stmt);
      for (List<Stmt> nested : stmt.bodies()) {
        walk(nested, visitor);
      }
    }
  }

  /** Defines a temporary. */
  record Let(Value.Temp target, Expr expr, Location location) implements Stmt {
    @Override
    public List<Value> operands() {
      return expr.operands();
    }

    @Override
    public Stmt map(UnaryOperator<Value> replace) {
      return new Let(target, expr.map(replace), location);
    }
  }

  /** Sets a variable. */
  record Assign(Variable variable, Value value, Location location) implements Stmt {
    @Override
    public List<Value> operands() {
      return List.of(value);
    }

    @Override
    public Stmt map(UnaryOperator<Value> replace) {
      return new Assign(variable, replace.apply(value), location);
    }
  }

  /**
   * Writes a scalar, or all components of a vector. Each value is in the range of its place's type.
   * Outside a storage it does nothing, or writes somewhere within that storage.
   */
  record Store(Place place, List<Value> values, Location location) implements Stmt {
    @Override
    public List<Value> operands() {
      return Stream.concat(place.path().stream(), values.stream()).toList();
    }

    @Override
    public Stmt map(UnaryOperator<Value> replace) {
      return new Store(place.map(replace), values.stream().map(replace).toList(), location);
    }
  }

  /** Runs one of two bodies. */
  record If(Value condition, List<Stmt> then, List<Stmt> otherwise, Location location)
      implements Stmt {
    @Override
    public List<Value> operands() {
      return List.of(condition);
    }

    @Override
    public Stmt map(UnaryOperator<Value> replace) {
      return new If(replace.apply(condition), then, otherwise, location);
    }

    @Override
    public List<List<Stmt>> bodies() {
      return List.of(then, otherwise);
    }

    @Override
    public Stmt mapBodies(UnaryOperator<List<Stmt>> replace) {
      return new If(condition, replace.apply(then), replace.apply(otherwise), location);
    }
  }

  /** Runs a body once. Java's {@code continue} and {@code return} are breaks out of blocks. */
  record Block(int label, List<Stmt> body, Location location) implements Stmt {
    @Override
    public List<List<Stmt>> bodies() {
      return List.of(body);
    }

    @Override
    public Stmt mapBodies(UnaryOperator<List<Stmt>> replace) {
      return new Block(label, replace.apply(body), location);
    }
  }

  /** Runs a body again and again, until a break leaves it. */
  record Loop(int label, List<Stmt> body, Location location) implements Stmt {
    @Override
    public List<List<Stmt>> bodies() {
      return List.of(body);
    }

    @Override
    public Stmt mapBodies(UnaryOperator<List<Stmt>> replace) {
      return new Loop(label, replace.apply(body), location);
    }
  }

  /** Goes on after the enclosing block or loop with this label. It is the last of its list. */
  record Break(int label, Location location) implements Stmt {}

  /** Marks where Java would throw. It is the last of its list. */
  record Trap(Location location) implements Stmt {}

  /** Waits for the workgroup, and makes its writes visible within it. */
  record Barrier(Location location) implements Stmt {}

  /** Sets the size of the workgroup's mesh, which is otherwise empty. */
  record SetCounts(Value vertices, Value primitives, Location location) implements Stmt {
    @Override
    public List<Value> operands() {
      return List.of(vertices, primitives);
    }

    @Override
    public Stmt map(UnaryOperator<Value> replace) {
      return new SetCounts(replace.apply(vertices), replace.apply(primitives), location);
    }
  }

  /** Writes the one, two or three vertex numbers of a primitive. */
  record SetPrimitive(Value index, List<Value> vertices, Location location) implements Stmt {
    @Override
    public List<Value> operands() {
      return Stream.concat(Stream.of(index), vertices.stream()).toList();
    }

    @Override
    public Stmt map(UnaryOperator<Value> replace) {
      return new SetPrimitive(
          replace.apply(index), vertices.stream().map(replace).toList(), location);
    }
  }

  /**
   * Sets the three counts of mesh workgroups to launch when this workgroup has ended, which are
   * otherwise zero. The first invocation's counts are taken. The invocation goes on.
   */
  record EmitMeshTasks(List<Value> counts, Location location) implements Stmt {
    @Override
    public List<Value> operands() {
      return counts;
    }

    @Override
    public Stmt map(UnaryOperator<Value> replace) {
      return new EmitMeshTasks(counts.stream().map(replace).toList(), location);
    }
  }

  /** Drops this fragment's outputs when the shader has ended. The invocation goes on. */
  record Discard(Location location) implements Stmt {}

  /**
   * Reads a texture.
   *
   * @param coordinates two, then an array's layer; or the three of a cube's direction
   * @param levels see {@link SampleMode}
   * @param result a private vector of four floats, which nothing else writes
   */
  record Sample(
      Place texture,
      SampleMode mode,
      List<Value> coordinates,
      List<Value> levels,
      Memory result,
      Location location)
      implements Stmt {
    @Override
    public List<Value> operands() {
      return Stream.of(texture.path(), coordinates, levels).flatMap(List::stream).toList();
    }

    @Override
    public Stmt map(UnaryOperator<Value> replace) {
      return new Sample(
          texture.map(replace),
          mode,
          coordinates.stream().map(replace).toList(),
          levels.stream().map(replace).toList(),
          result,
          location);
    }
  }
}
