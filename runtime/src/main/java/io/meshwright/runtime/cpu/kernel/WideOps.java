package io.meshwright.runtime.cpu.kernel;

import static io.meshwright.compiler.ir.ValueType.BOOL;
import static io.meshwright.compiler.ir.ValueType.FLOAT;
import static io.meshwright.compiler.ir.ValueType.INT;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.runtime.cpu.kernel.WideValues.Lanes;
import java.util.List;
import java.util.Locale;

/** Writes pure operations on vectors, with the results that {@link OpEmitter}'s have. */
final class WideOps {
  private final Bytecode code;
  private final Vectors vectors;
  private final WideValues values;
  private final Homes homes;

  WideOps(Bytecode code, WideValues values, Homes homes) {
    this.code = code;
    this.values = values;
    this.homes = homes;
    vectors = new Vectors(code);
  }

  /** Returns whether vectors have an operation. */
  static boolean has(Expr.Apply apply) {
    if (!fits(apply.type()) || !apply.operands().stream().allMatch(v -> fits(v.type()))) {
      return false;
    }
    boolean floats = apply.operands().get(0).type() == FLOAT;
    return switch (apply.op()) {
      case ADD, SUB, MUL, NEG, ABS, MIN, MAX, AND, OR, XOR, NOT, SHL, SHR, USHR -> true;
      case EQ, NE, LT, LE, SELECT, TO_BITS, FROM_BITS, SQRT, FMA -> true;
      case DIV -> floats;
      case TO_FLOAT -> !floats;
      case TO_INT -> floats && Vectors.CASTS_TO_INT;
      default -> false;
    };
  }

  /** Returns whether a type takes one word, as all lanes do. */
  static boolean fits(ValueType type) {
    return type == INT || type == FLOAT || type == BOOL;
  }

  Lanes emit(Expr.Apply apply) {
    List<Value> operands = apply.operands();
    Value first = operands.get(0);
    Value last = operands.get(operands.size() - 1);
    Op op = apply.op();
    if (op == Op.SELECT) {
      return first.equals(Value.Const.TRUE)
          ? values.of(operands.get(1))
          : values.select(values.of(first), values.of(operands.get(1)), values.of(last));
    } else if (op == Op.TO_BITS || op == Op.FROM_BITS) {
      return values.of(first);
    } else if (first.type() == BOOL) {
      return logic(op, values.of(first), values.of(last));
    }
    ValueType type = first.type();
    values.push(first);
    switch (op) {
      case EQ, NE, LT, LE -> {
        vectors.compare(type, op.name(), () -> values.push(last));
        return values.mask(type);
      }
      case NEG, ABS, SQRT -> vectors.call(type, op.name().toLowerCase(Locale.ROOT), "");
      case FMA -> {
        operands.subList(1, 3).forEach(values::push);
        vectors.call(type, "fma", Vectors.VECTOR.repeat(2));
      }
      case TO_INT, TO_FLOAT -> vectors.convert(type, apply.type());
      case SHL -> shift("LSHL", last);
      case SHR -> shift("ASHR", last);
      case USHR -> shift("LSHR", last);
      default -> vectors.binary(type, op.name(), () -> values.push(last));
    }
    return values.vector(apply.type());
  }

  private void shift(String operator, Value count) {
    if (homes.isPerLane(count)) {
      vectors.binary(INT, operator, () -> values.push(count));
    } else {
      vectors.shift(operator, () -> code.push(count));
    }
  }

  private Lanes logic(Op op, Lanes a, Lanes b) {
    return switch (op) {
      case NOT -> values.not(a);
      case AND -> values.and(a, b);
      case OR -> values.or(a, b);
      case EQ -> values.select(a, b, values.not(b));
      default -> values.select(a, values.not(b), b);
    };
  }
}
