package io.meshwright.dsl.command;

/** One indirect draw of vertices by index. Only {@code vertexOffset} is signed. */
public record DrawIndexedCommand(
    int indexCount, int instanceCount, int firstIndex, int vertexOffset, int firstInstance) {
  /** Its size, and its stride in a storage. */
  public static final int BYTES = 20;
}
