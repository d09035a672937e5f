package io.meshwright.runtime.cpu.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Evaluator;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OpTest {
  private static final long[] INTEGERS = {
    0,
    1,
    -1,
    2,
    -7,
    31,
    32,
    63,
    64,
    16_777_217,
    Integer.MIN_VALUE,
    Integer.MAX_VALUE,
    0x1_0000_0001L,
    (1L << 53) + 1,
    Long.MIN_VALUE,
    Long.MAX_VALUE
  };
  private static final double[] FLOATS = {
    0,
    -0.0,
    1,
    -1,
    0.5,
    2.5,
    -3.5,
    0.1,
    3e9,
    -1e19,
    Float.MIN_VALUE,
    Float.MAX_VALUE,
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.NaN
  };

  @ParameterizedTest
  @EnumSource(Op.class)
  void agreesWithTheEvaluatorAtEdgeValues(Op op) {
    for (ValueType type : typesOf(op)) {
      List<List<Const>> cases = List.of(List.of());
      for (int i = 0; i < op.arity(); i++) {
        boolean shift = i == 1 && (op == Op.SHL || op == Op.SHR || op == Op.USHR);
        ValueType operand = i == 0 && op == Op.SELECT ? ValueType.BOOL : type;
        List<Const> edges = edges(shift ? ValueType.INT : operand);
        cases =
            cases.stream()
                .flatMap(
                    c -> edges.stream().map(e -> Stream.concat(c.stream(), Stream.of(e)).toList()))
                .toList();
      }
      check(
          op,
          cases.stream()
              .filter(c -> !op.divides() || type.isFloating() || c.get(1).bits() != 0)
              .toList());
    }
  }

  /** Operands come from memory, one case to each workgroup, so that nothing can fold them. */
  private static void check(Op op, List<List<Const>> cases) {
    Ir ir = new Ir();
    Place memory =
        ir.storage(new DataType.Array(Scalar.LONG, 4)).at(ir.input(BuiltIn.WORKGROUP_ID));
    Value[] operands = new Value[op.arity()];
    Arrays.setAll(operands, i -> decode(ir, ir.load(memory.at(i)), cases.get(0).get(i).type()));
    ir.store(memory.at(3), encode(ir, ir.apply(op, operands)));
    CpuBuffer buffer = new CpuBuffer(32 * cases.size());
    ByteBuffer bytes = ByteBuffer.allocate(buffer.size()).order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < cases.size(); n++) {
      for (int i = 0; i < op.arity(); i++) {
        bytes.putLong(32 * n + 8 * i, cases.get(n).get(i).bits());
      }
    }
    buffer.write(0, bytes);
    ir.run(1, cases.size(), buffer);
    buffer.read(0, bytes);
    for (int n = 0; n < cases.size(); n++) {
      Const expected = Evaluator.evaluate(op, cases.get(n));
      Const actual = new Const(expected.type(), bytes.getLong(32 * n + 24));
      if (!expected.type().isFloating() || !Double.isNaN(expected.asDouble())) {
        // Math may be 2.5 ulps of a double from the exact result, and so may StrictMath.
        long ulps = op.isTranscendental() && expected.type() == ValueType.DOUBLE ? 5 : 0;
        assertThat(actual.bits()).as("%s", cases.get(n)).isCloseTo(expected.bits(), within(ulps));
      } else {
        assertThat(actual.asDouble()).as("%s", cases.get(n)).isNaN();
      }
    }
  }

  private static Value decode(Ir ir, Value bits, ValueType type) {
    return switch (type) {
      case BOOL -> ir.apply(Op.NE, bits, Const.of(0L));
      case INT -> ir.apply(Op.TO_INT, bits);
      case LONG -> bits;
      case FLOAT -> ir.apply(Op.FROM_BITS, ir.apply(Op.TO_INT, bits));
      case DOUBLE -> ir.apply(Op.FROM_BITS, bits);
    };
  }

  private static Value encode(Ir ir, Value value) {
    return switch (value.type()) {
      case BOOL -> ir.apply(Op.SELECT, value, Const.of(1L), Const.of(0L));
      case INT -> ir.apply(Op.TO_LONG, value);
      case LONG -> value;
      case FLOAT -> ir.apply(Op.TO_LONG, ir.apply(Op.TO_BITS, value));
      case DOUBLE -> ir.apply(Op.TO_BITS, value);
    };
  }

  private static List<Const> edges(ValueType type) {
    return switch (type) {
      case BOOL -> List.of(Const.FALSE, Const.TRUE);
      case INT -> Arrays.stream(INTEGERS).mapToObj(v -> Const.of((int) v)).toList();
      case LONG -> Arrays.stream(INTEGERS).mapToObj(Const::of).toList();
      case FLOAT -> Arrays.stream(FLOATS).mapToObj(v -> Const.of((float) v)).toList();
      case DOUBLE -> Arrays.stream(FLOATS).mapToObj(Const::of).toList();
    };
  }

  private static List<ValueType> typesOf(Op op) {
    List<ValueType> numbers =
        List.of(ValueType.INT, ValueType.LONG, ValueType.FLOAT, ValueType.DOUBLE);
    return switch (op) {
      case ADD, SUB, MUL, DIV, REM, NEG, ABS, MIN, MAX, EQ, NE, LT, LE -> numbers;
      case TO_INT, TO_LONG, TO_FLOAT, TO_DOUBLE ->
          numbers.stream().filter(type -> !op.name().endsWith(type.name())).toList();
      case UDIV, UREM, UMIN, ULT, SHL, SHR, USHR, FROM_BITS -> numbers.subList(0, 2);
      case AND, OR, XOR -> List.of(ValueType.BOOL, ValueType.INT, ValueType.LONG);
      case NOT -> List.of(ValueType.BOOL);
      case SELECT -> List.of(ValueType.values());
      case BIT_COUNT, LEADING_ZEROS, TRAILING_ZEROS, REVERSE_BITS -> List.of(ValueType.INT);
      default -> numbers.subList(2, 4);
    };
  }
}
