package io.meshwright.runtime.reference;

import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.cpu.stage.Fragments;
import org.jspecify.annotations.Nullable;

/** One invocation of a fragment shader. */
final class Pixel implements FragmentInvocation {
  private final Fragments fragments;
  private final int index;
  private final int view;

  /** Absent if the shader takes no derivative. */
  private final @Nullable Quad quad;

  Pixel(Fragments fragments, int index, int view, @Nullable Quad quad) {
    this.view = view;
    this.fragments = fragments;
    this.index = index;
    this.quad = quad;
  }

  Fragments fragments() {
    return fragments;
  }

  /** Returns its number among the {@link #fragments}. */
  int index() {
    return index;
  }

  boolean isHelper() {
    return fragments.isHelper(index);
  }

  /** Returns the words that name this pixel in a message. */
  String place() {
    return "at " + this;
  }

  @Override
  public Vec4 coord() {
    return new Vec4(
        fragments.position(index, 0),
        fragments.position(index, 1),
        fragments.position(index, 2),
        fragments.position(index, 3));
  }

  @Override
  public boolean frontFacing() {
    return fragments.frontFacing(index);
  }

  @Override
  public Vec2 pointCoord() {
    return new Vec2(fragments.pointCoord(index, 0), fragments.pointCoord(index, 1));
  }

  @Override
  public int viewIndex() {
    return view;
  }

  @Override
  public void discard() {
    fragments.discard(index);
  }

  @Override
  public float ddx(float value) {
    return quad().difference(index, Quad.ACROSS, value);
  }

  @Override
  public float ddy(float value) {
    return quad().difference(index, Quad.DOWN, value);
  }

  private Quad quad() {
    if (quad == null) {
      throw new IllegalStateException(
          "It takes a derivative in code that the compiler leaves out, such as a class that only"
              + " an assertion calls. Take the derivative before the assertion.");
    }
    return quad;
  }

  @Override
  public String toString() {
    return "%spixel (%s, %s)"
        .formatted(isHelper() ? "helper " : "", (int) coord().x(), (int) coord().y());
  }
}
