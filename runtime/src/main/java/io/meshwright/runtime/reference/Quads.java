package io.meshwright.runtime.reference;

import io.meshwright.dsl.FragmentInvocation;

/** Lets textures find the fragment that samples them, whose quad gives the level of detail. */
public final class Quads {
  private static final ThreadLocal<FragmentInvocation> CURRENT = new ThreadLocal<>();

  private Quads() {}

  /**
   * Returns the fragment invocation that the calling thread runs.
   *
   * @throws IllegalStateException if it runs none
   */
  public static FragmentInvocation current() {
    FragmentInvocation invocation = CURRENT.get();
    if (invocation == null) {
      throw new IllegalStateException(
          "Only a fragment shader has neighbouring pixels from which to choose a mipmap level."
              + " Elsewhere, give the level.");
    }
    return invocation;
  }

  static void enter(FragmentInvocation invocation) {
    CURRENT.set(invocation);
  }

  static void leave() {
    CURRENT.remove();
  }
}
