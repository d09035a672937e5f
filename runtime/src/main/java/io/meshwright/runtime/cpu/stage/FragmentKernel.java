package io.meshwright.runtime.cpu.stage;

/**
 * Runs a fragment shader. One whose reflection says that it writes a storage gets every covered
 * fragment, in primitive order for each pixel. Any other may be spared the hidden ones.
 */
public interface FragmentKernel extends Kernel {

  /** Sets the colour of each of the fragments. */
  void run(Fragments fragments);
}
