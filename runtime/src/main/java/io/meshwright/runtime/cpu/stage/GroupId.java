package io.meshwright.runtime.cpu.stage;

/** The place of a workgroup among those launched together. */
public final class GroupId {
  private final int[] id = new int[3];
  private final int[] count = new int[3];

  /** Starts as a workgroup of an empty launch. */
  public GroupId() {}

  /** Becomes workgroup {@code index} of a launch of that size, with x running fastest. */
  public void set(int index, int countX, int countY, int countZ) {
    count[0] = countX;
    count[1] = countY;
    count[2] = countZ;
    int row = index / countX;
    id[0] = index - row * countX;
    id[1] = row % countY;
    id[2] = row / countY;
  }

  /** Returns the place along axis 0, 1 or 2. */
  public int id(int axis) {
    return id[axis];
  }

  /** Returns the size of the launch along axis 0, 1 or 2. */
  public int count(int axis) {
    return count[axis];
  }
}
