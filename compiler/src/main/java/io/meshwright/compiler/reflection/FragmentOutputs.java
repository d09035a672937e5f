package io.meshwright.compiler.reflection;

/**
 * What a fragment shader gives.
 *
 * @param colors how many colour attachments it writes, from the first
 * @param depth whether it replaces the depth
 * @param discards whether it may drop a fragment
 */
public record FragmentOutputs(int colors, boolean depth, boolean discards) {
  /** One colour and nothing else. */
  public static final FragmentOutputs ONE_COLOR = new FragmentOutputs(1, false, false);
}
