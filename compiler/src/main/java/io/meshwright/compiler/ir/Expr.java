package io.meshwright.compiler.ir;

import io.meshwright.compiler.layout.DataType;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@link Stmt.Let} computes. Only an {@link Atomic} has an effect. */
public sealed interface Expr {

  /** Returns the type of the result. */
  ValueType type();

  /** Returns the values that this reads, subscripts included. */
  default List<Value> operands() {
    return List.of();
  }

  /** Returns this expression with each operand replaced. */
  default Expr map(UnaryOperator<Value> replace) {
    return this;
  }

  /** Returns whether the result depends on which other invocations compute it at the same time. */
  default boolean isCollective() {
    return this instanceof Subgroup || this instanceof Derivative;
  }

  /** A pure operation. */
  record Apply(Op op, List<Value> operands) implements Expr {
    /** Copies the list. */
    public Apply {
      operands = List.copyOf(operands);
    }

    @Override
    public ValueType type() {
      return op.resultType(operands);
    }

    @Override
    public Expr map(UnaryOperator<Value> replace) {
      return new Apply(op, operands.stream().map(replace).toList());
    }
  }

  /** The present value of a variable. */
  record Get(Variable variable) implements Expr {
    @Override
    public ValueType type() {
      return variable.type();
    }
  }

  /** The scalar at a place. Outside a storage it is unspecified, and nothing fails. */
  record Load(Place place) implements Expr {
    @Override
    public ValueType type() {
      return ValueType.of((DataType.Scalar) place.type());
    }

    @Override
    public List<Value> operands() {
      return place.path();
    }

    @Override
    public Expr map(UnaryOperator<Value> replace) {
      return new Load(place.map(replace));
    }
  }

  /** The number of elements in a storage. */
  record StorageLength(Memory storage) implements Expr {
    @Override
    public ValueType type() {
      return ValueType.INT;
    }
  }

  /** One component of a built-in; 0 if it is a scalar. */
  record Input(BuiltIn builtIn, int component) implements Expr {
    @Override
    public ValueType type() {
      return builtIn.type();
    }
  }

  /** An atomic update of shared memory, the payload or a storage. */
  record Atomic(AtomicOp op, Place place, List<Value> arguments) implements Expr {
    /** Copies the list. */
    public Atomic {
      arguments = List.copyOf(arguments);
    }

    @Override
    public ValueType type() {
      return ValueType.INT;
    }

    @Override
    public List<Value> operands() {
      return Stream.concat(place.path().stream(), arguments.stream()).toList();
    }

    @Override
    public Expr map(UnaryOperator<Value> replace) {
      return new Atomic(op, place.map(replace), arguments.stream().map(replace).toList());
    }
  }

  /**
   * An operation among the active lanes of a subgroup.
   *
   * @param combiner for a reduction or a scan: one of ADD, MUL, MIN, MAX, AND, OR and XOR
   */
  record Subgroup(SubgroupOp op, @Nullable Op combiner, List<Value> operands) implements Expr {
    @Override
    public ValueType type() {
      return switch (op) {
        case ELECT, ALL, ANY -> ValueType.BOOL;
        case BALLOT -> ValueType.INT;
        default -> operands.get(0).type();
      };
    }

    @Override
    public Expr map(UnaryOperator<Value> replace) {
      return new Subgroup(op, combiner, operands.stream().map(replace).toList());
    }
  }

  /** The difference of a float across this fragment's own row (axis 0) or column of its quad. */
  record Derivative(int axis, Value value) implements Expr {
    @Override
    public ValueType type() {
      return ValueType.FLOAT;
    }

    @Override
    public List<Value> operands() {
      return List.of(value);
    }

    @Override
    public Expr map(UnaryOperator<Value> replace) {
      return new Derivative(axis, replace.apply(value));
    }
  }

  /** A measure of a texture. For a level that it lacks, the result is unspecified. */
  record TextureSize(Place texture, Extent extent, Value level) implements Expr {
    /** What is measured. */
    public enum Extent {
      WIDTH,
      HEIGHT,
      LAYERS,
      LEVELS
    }

    @Override
    public ValueType type() {
      return ValueType.INT;
    }

    @Override
    public List<Value> operands() {
      return List.of(texture.path().get(0), level);
    }

    @Override
    public Expr map(UnaryOperator<Value> replace) {
      return new TextureSize(texture.map(replace), extent, replace.apply(level));
    }
  }
}
