package io.meshwright.compiler.ir;

import io.meshwright.compiler.layout.DataType;

/** The type of a value. As on the JVM, booleans, bytes, shorts and chars in memory load as ints. */
public enum ValueType {
  /** The result of a comparison. */
  BOOL,
  INT,
  LONG,
  FLOAT,
  DOUBLE;

  /** Returns the type that {@code scalar} is loaded as and stored from. */
  public static ValueType of(DataType.Scalar scalar) {
    return switch (scalar) {
      case BOOLEAN, BYTE, SHORT, CHAR, INT -> INT;
      case LONG -> LONG;
      case HALF, FLOAT -> FLOAT;
      case DOUBLE -> DOUBLE;
    };
  }

  /** Returns whether this is {@link #INT} or {@link #LONG}. */
  public boolean isInteger() {
    return this == INT || this == LONG;
  }

  /** Returns whether this is {@link #FLOAT} or {@link #DOUBLE}. */
  public boolean isFloating() {
    return this == FLOAT || this == DOUBLE;
  }
}
