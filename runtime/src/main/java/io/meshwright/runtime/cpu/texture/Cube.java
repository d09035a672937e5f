package io.meshwright.runtime.cpu.texture;

/** The geometry of a cube, after Vulkan's table of cube map face selection. */
final class Cube {
  private Cube() {}

  /** Returns the face that a direction points at. In a tie z wins over y, and y over x. */
  static int face(double x, double y, double z) {
    if (Math.abs(z) >= Math.abs(y) && Math.abs(z) >= Math.abs(x)) {
      return z < 0 ? 5 : 4;
    }
    if (Math.abs(y) >= Math.abs(x)) {
      return y < 0 ? 3 : 2;
    }
    return x < 0 ? 1 : 0;
  }

  /** Returns the part of a vector that points to the right on a face. */
  static double right(int face, double x, double z) {
    return switch (face) {
      case 0 -> -z;
      case 1 -> z;
      case 5 -> -x;
      default -> x;
    };
  }

  /** Returns the part of a vector that points down on a face. */
  static double down(int face, double y, double z) {
    return switch (face) {
      case 2 -> z;
      case 3 -> -z;
      default -> -y;
    };
  }

  /** Returns the part of a vector that points out of a face. */
  static double outward(int face, double x, double y, double z) {
    double along = face < 2 ? x : face < 4 ? y : z;
    return face % 2 == 0 ? along : -along;
  }

  /**
   * Returns the {@linkplain Texels#at address} of a texel that may be one step off its face: there
   * it is the texel across the edge, or {@link Texels#CORNER}.
   */
  static long texel(int face, int i, int j, int size) {
    boolean withinRow = i >= 0 && i < size;
    boolean withinColumn = j >= 0 && j < size;
    if (withinRow && withinColumn) {
      return Texels.at(face, i, j);
    }
    if (!withinRow && !withinColumn) {
      return Texels.CORNER;
    }
    // In half texels from the centre of the cube, the texel's centre is further out than its own
    // face, and so points at the neighbour. There its old face is one step past the last texel.
    int right = 2 * i + 1 - size;
    int down = 2 * j + 1 - size;
    int outward = face % 2 == 0 ? size : -size;
    int x = face < 2 ? outward : face == 5 ? -right : right;
    int y = face == 2 || face == 3 ? outward : -down;
    int z =
        switch (face) {
          case 0 -> -right;
          case 1 -> right;
          case 2 -> down;
          case 3 -> -down;
          default -> outward;
        };
    int next = face(x, y, z);
    return Texels.at(next, index(right(next, x, z), size), index(down(next, y, z), size));
  }

  private static int index(double halfTexels, int size) {
    return Math.min(((int) halfTexels + size) / 2, size - 1);
  }
}
