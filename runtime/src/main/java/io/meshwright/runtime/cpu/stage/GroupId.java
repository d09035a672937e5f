package io.meshwright.runtime.cpu.stage;

/** The place of a workgroup among those launched together. */
public final class GroupId {
  private final int[] id = new int[3];
  private final int[] count = new int[3];
  private int drawIndex;
  private int firstX;

  /** Starts as a workgroup of an empty launch. */
  public GroupId() {}

  /** Becomes workgroup {@code index} of a launch of that size, with x running fastest. */
  public void set(long index, int countX, int countY, int countZ) {
    count[0] = countX;
    count[1] = countY;
    count[2] = countZ;
    long row = index < countX ? 0 : index / countX;
    long slice = row < countY ? 0 : row / countY;
    id[0] = (int) (index - row * countX);
    id[1] = (int) (row - slice * countY);
    id[2] = (int) slice;
  }

  /** Sets the number of the launch's draw, and the place along x of its first workgroup. */
  public void setDraw(int drawIndex, int firstX) {
    this.drawIndex = drawIndex;
    this.firstX = firstX;
  }

  /** Returns the number of the draw among those of one call. */
  public int drawIndex() {
    return drawIndex;
  }

  /** Returns the place along axis 0, 1 or 2. */
  public int id(int axis) {
    return axis == 0 ? firstX + id[0] : id[axis];
  }

  /** Returns the size of the launch along axis 0, 1 or 2. */
  public int count(int axis) {
    return count[axis];
  }
}
