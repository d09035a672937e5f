package io.meshwright.runtime.reference;

import io.meshwright.dsl.FragmentInvocation;

/** Tells textures and storages which fragment is using them. */
public final class Quads {
  private static final ThreadLocal<Pixel> CURRENT = new ThreadLocal<>();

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

  /** Returns whether the calling thread runs a helper pixel, which must write no storage. */
  public static boolean inHelper() {
    Pixel pixel = CURRENT.get();
    return pixel != null && pixel.isHelper();
  }

  static void enter(Pixel invocation) {
    CURRENT.set(invocation);
  }

  static void leave() {
    CURRENT.remove();
  }
}
