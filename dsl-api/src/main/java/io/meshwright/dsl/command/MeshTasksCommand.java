package io.meshwright.dsl.command;

/** The workgroups of one indirect mesh draw. */
public record MeshTasksCommand(int x, int y, int z) {
  /** Its size, and its stride in a storage. */
  public static final int BYTES = 12;
}
