package io.meshwright.compiler.lift;

/** Unwinds to the last branch, because the present path does not go on. */
final class DeadEnd extends RuntimeException {
  private static final long serialVersionUID = 1;

  DeadEnd() {
    super(null, null, false, false);
  }
}
