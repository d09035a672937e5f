package io.meshwright.runtime.cpu.stage;

/**
 * Runs a fragment shader. One whose reflection says that it writes a storage gets every covered
 * fragment, in primitive order for each pixel. Any other may be spared the hidden ones.
 */
public interface FragmentKernel extends Kernel {

  /**
   * For each fragment, discards it or sets all that the shader's reflection lists as outputs: its
   * colours, and perhaps its depth.
   */
  void run(Fragments fragments);

  /** Brings the JIT closer to compiling the code, by calls that do nothing. */
  default void rehearse() {}
}
