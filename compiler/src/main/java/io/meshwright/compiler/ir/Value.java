package io.meshwright.compiler.ir;

/** An operand. */
public sealed interface Value {
  /** Returns its type. */
  ValueType type();

  /** A value computed by one {@link Stmt.Let}. Ids are unique within a shader. */
  record Temp(int id, ValueType type) implements Value {}

  /**
   * A constant.
   *
   * @param bits 0 or 1, a sign-extended integer, or the sign-extended bits of a float or double
   */
  record Const(ValueType type, long bits) implements Value {
    public static final Const TRUE = new Const(ValueType.BOOL, 1);
    public static final Const FALSE = new Const(ValueType.BOOL, 0);

    public static Const of(boolean value) {
      return value ? TRUE : FALSE;
    }

    public static Const of(int value) {
      return new Const(ValueType.INT, value);
    }

    public static Const of(long value) {
      return new Const(ValueType.LONG, value);
    }

    public static Const of(float value) {
      return new Const(ValueType.FLOAT, Float.floatToRawIntBits(value));
    }

    public static Const of(double value) {
      return new Const(ValueType.DOUBLE, Double.doubleToRawLongBits(value));
    }

    public static Const zero(ValueType type) {
      return new Const(type, 0);
    }

    public int asInt() {
      return (int) bits;
    }

    public float asFloat() {
      return Float.intBitsToFloat((int) bits);
    }

    /** Returns the value of a double or, widened, of a float. */
    public double asDouble() {
      return type == ValueType.FLOAT ? asFloat() : Double.longBitsToDouble(bits);
    }
  }
}
