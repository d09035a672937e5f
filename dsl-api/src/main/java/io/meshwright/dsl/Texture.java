package io.meshwright.dsl;

/**
 * An image with its mipmaps and the way it is sampled. As a component of a shader it stands alone,
 * or in an array with a {@link Length}, whose subscript may differ between invocations.
 *
 * <p>Coordinates run from 0 to 1 from the top left. A channel that the format lacks reads as 0, and
 * alpha as 1. {@code sample} takes the level of detail from derivatives, so it is for fragment
 * shaders only, and all four pixels of a quad must reach the same call.
 */
public interface Texture {
  /** Returns the number of mipmap levels. */
  int levels();

  /** Returns the width of a level, in texels. */
  int width(int level);

  /** Returns the height of a level, in texels. */
  int height(int level);
}
