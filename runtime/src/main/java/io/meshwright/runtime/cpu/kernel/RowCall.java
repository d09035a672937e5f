package io.meshwright.runtime.cpu.kernel;

/** A place where a wide kernel has a routine work on its rows. Each kernel has its own. */
interface RowCall {

  /** Sets the results in the active lanes. */
  void run(WideKernel caller);
}
