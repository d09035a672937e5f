package io.meshwright.dsl.command;

/** The workgroups of an indirect dispatch. */
public record DispatchCommand(int x, int y, int z) {
  /** Its size, and its stride in a storage. */
  public static final int BYTES = 12;
}
