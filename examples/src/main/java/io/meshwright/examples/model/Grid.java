package io.meshwright.examples.model;

import io.meshwright.dsl.math.Vec3;

/**
 * A square wall of copies of a model, centred on the origin. It is usable in shaders.
 *
 * @param side the number of copies in a row, and of rows
 * @param across the step from one copy to the next in a row
 * @param down the step from one row to the next
 */
public record Grid(int side, Vec3 across, Vec3 down) {

  /** Returns the number of copies. */
  public int count() {
    return side * side;
  }

  /** Returns where a copy is. They are numbered row by row from the top left. */
  public Vec3 offset(int copy) {
    int row = copy / side;
    float middle = (side - 1) / 2f;
    return across.mul(copy % side - middle).add(down.mul(row - middle));
  }
}
