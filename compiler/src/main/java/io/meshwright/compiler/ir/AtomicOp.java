package io.meshwright.compiler.ir;

/** An indivisible update of an int in memory. Each gives the value that was there before. */
public enum AtomicOp {
  ADD,
  MIN,
  MAX,
  AND,
  OR,
  XOR,
  EXCHANGE,
  /** Takes the expected value, then the new one. */
  COMPARE_EXCHANGE
}
