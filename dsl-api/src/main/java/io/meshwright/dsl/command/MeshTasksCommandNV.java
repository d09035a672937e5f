package io.meshwright.dsl.command;

/**
 * The workgroups of one indirect mesh draw in NV's form: their ids count from {@code firstTask}.
 */
public record MeshTasksCommandNV(int taskCount, int firstTask) {
  /** Its size, and its stride in a storage. */
  public static final int BYTES = 8;
}
