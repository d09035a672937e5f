package io.meshwright.dsl.command;

/** One indirect draw of vertices in sequence. */
public record DrawCommand(int vertexCount, int instanceCount, int firstVertex, int firstInstance) {
  /** Its size, and its stride in a storage. */
  public static final int BYTES = 16;
}
