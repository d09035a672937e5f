package io.meshwright.runtime;

import java.io.IOException;
import java.nio.file.Path;

/** An immutable picture. A pixel is {@code 0xAARRGGBB}, and (0, 0) is at the top left. */
public final class Pixels {
  private final int width;
  private final int height;
  private final int[] argb;

  Pixels(int width, int height, int[] argb) {
    this.width = width;
    this.height = height;
    this.argb = argb;
  }

  /** Returns the width in pixels. */
  public int width() {
    return width;
  }

  /** Returns the height in pixels. */
  public int height() {
    return height;
  }

  /**
   * Returns one pixel.
   *
   * @throws IndexOutOfBoundsException if it is outside the picture
   */
  public int argb(int x, int y) {
    if (x < 0 || x >= width || y < 0 || y >= height) {
      throw new IndexOutOfBoundsException(
          "Pixel (" + x + ", " + y + ") is outside a picture of " + width + "x" + height);
    }
    return argb[y * width + x];
  }

  /** Returns a copy of all pixels, row by row from the top. */
  public int[] toArray() {
    return argb.clone();
  }

  /**
   * Writes the picture, with its alpha, as a PNG file. An existing file is replaced only once the
   * new one is complete.
   *
   * @throws IOException if the file cannot be written; the message names it and says why
   */
  public void writePng(Path path) throws IOException {
    PngFile.write(path, width, height, argb);
  }

  @Override
  public String toString() {
    return "Pixels of " + width + "x" + height;
  }
}
