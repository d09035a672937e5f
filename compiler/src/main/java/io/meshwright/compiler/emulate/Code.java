package io.meshwright.compiler.emulate;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.Reflection;
import java.util.ArrayList;
import java.util.List;

/** Appends statements to a list: arithmetic, and accesses to the hidden storage. */
final class Code {
  private final List<Stmt> statements = new ArrayList<>();
  private final Ids ids;
  private final Memory scratch;
  private final Location location;

  /** Starts an empty list for a shader whose last storage is the hidden one. */
  Code(Ids ids, Reflection shader, Location location) {
    this.ids = ids;
    this.location = location;
    scratch =
        new Memory(
            Memory.Space.STORAGE,
            shader.resources().storages().size() - 1,
            "scratch",
            new DataType.Array(DataType.Scalar.INT, DataType.Array.UNSIZED));
  }

  List<Stmt> statements() {
    return statements;
  }

  void add(Stmt stmt) {
    statements.add(stmt);
  }

  Value let(Expr expr) {
    return ids.let(statements, expr, location);
  }

  Value input(BuiltIn builtIn, int component) {
    return let(new Expr.Input(builtIn, component));
  }

  Value apply(Op op, Value... operands) {
    return ids.apply(statements, location, op, operands);
  }

  Value apply(Op op, Value operand, int constant) {
    return apply(op, operand, Value.Const.of(constant));
  }

  /** Returns {@code base + index * stride}. */
  Value element(Value base, Value index, int stride) {
    return apply(Op.ADD, base, apply(Op.MUL, index, stride));
  }

  /** Returns the address of a slot. */
  Value slot(Value index, Reflection plain) {
    return element(Value.Const.of(Scratch.FIRST_SLOT), index, Scratch.slotSize(plain));
  }

  Place place(Value address, int offset) {
    return Place.of(scratch).at(apply(Op.ADD, address, offset));
  }

  Value load(Value address, int offset) {
    return let(new Expr.Load(place(address, offset)));
  }

  Value load(Value address, int offset, ValueType type) {
    Value low = load(address, offset);
    if (type == ValueType.INT || type == ValueType.FLOAT) {
      return type == ValueType.INT ? low : apply(Op.FROM_BITS, low);
    }
    Value bits =
        apply(
            Op.OR,
            apply(Op.AND, apply(Op.TO_LONG, low), Value.Const.of(0xFFFF_FFFFL)),
            apply(Op.SHL, apply(Op.TO_LONG, load(address, offset + 1)), Integer.SIZE));
    return type == ValueType.LONG ? bits : apply(Op.FROM_BITS, bits);
  }

  /** Stores values one after the other; a long or a double takes two ints, the low one first. */
  void store(Value address, int offset, List<Value> values) {
    int next = offset;
    for (Value value : values) {
      Value bits = value.type().isFloating() ? apply(Op.TO_BITS, value) : value;
      List<Value> words =
          bits.type() == ValueType.INT
              ? List.of(bits)
              : List.of(
                  apply(Op.TO_INT, bits), apply(Op.TO_INT, apply(Op.SHR, bits, Integer.SIZE)));
      for (Value word : words) {
        add(new Stmt.Store(place(address, next++), List.of(word), location));
      }
    }
  }
}
