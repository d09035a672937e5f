package io.meshwright.runtime;

/** A test of a new value against a stored one. */
public enum CompareOp {
  /** Never passes. */
  NEVER,
  /** Passes if the new value is less. */
  LESS,
  /** Passes if the two are equal. */
  EQUAL,
  /** Passes if the new value is less or equal. */
  LESS_OR_EQUAL,
  /** Passes if the new value is greater. */
  GREATER,
  /** Passes if the two differ. */
  NOT_EQUAL,
  /** Passes if the new value is greater or equal. */
  GREATER_OR_EQUAL,
  /** Always passes. */
  ALWAYS
}
