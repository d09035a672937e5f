package io.meshwright.runtime;

/**
 * A bound vertex pipeline, which follows the rules of {@link MeshDraw}. Vertices make primitives by
 * the pipeline's {@link RenderState#topology}; instances are drawn one after the other.
 */
public final class VertexDraw {
  private final DeviceState device;
  private long bind;

  VertexDraw(DeviceState device) {
    this.device = device;
  }

  /** Makes this the draw of a new bind. */
  VertexDraw of(long newBind) {
    bind = newBind;
    return this;
  }

  /** Draws one instance of the vertices from 0. */
  public void draw(int vertexCount) {
    draw(vertexCount, 1, 0, 0);
  }

  /** Draws vertices in sequence. The sum of each count and its first number must fit an int. */
  public void draw(int vertexCount, int instanceCount, int firstVertex, int firstInstance) {
    device.lastPass().draw(bind, vertexCount, instanceCount, firstVertex, firstInstance);
  }

  /** Draws one instance of the vertices that the first {@code indexCount} indices name. */
  public void drawIndexed(DeviceBuffer indices, IndexType type, int indexCount) {
    drawIndexed(indices, type, indexCount, 1, 0, 0, 0);
  }

  /**
   * Draws vertices by index.
   *
   * @param indices from {@link Device#ints(int[])} or {@link Device#shortIndices}, say
   * @param firstIndex counts indices, not bytes
   * @param vertexOffset added to each index that is not a restart; it may be negative
   */
  public void drawIndexed(
      DeviceBuffer indices,
      IndexType type,
      int indexCount,
      int instanceCount,
      int firstIndex,
      int vertexOffset,
      int firstInstance) {
    device
        .lastPass()
        .drawIndexed(
            bind,
            indices,
            type,
            indexCount,
            instanceCount,
            firstIndex,
            vertexOffset,
            firstInstance);
  }

  /**
   * Makes a draw for each of {@code drawCount} {@link io.meshwright.dsl.command.DrawCommand}s, in
   * order, with draw indices from 0.
   *
   * @param stride from one command to the next; ignored if there are fewer than two
   */
  public void drawIndirect(DeviceBuffer commands, int byteOffset, int drawCount, int stride) {
    device
        .lastPass()
        .drawIndirect(bind, IndirectDraw.VERTICES, commands, byteOffset, drawCount, stride);
  }

  /**
   * Does what {@link #drawIndirect} does, with {@link
   * io.meshwright.dsl.command.DrawIndexedCommand}s.
   */
  public void drawIndexedIndirect(
      DeviceBuffer indices,
      IndexType type,
      DeviceBuffer commands,
      int byteOffset,
      int drawCount,
      int stride) {
    device
        .lastPass()
        .drawIndexedIndirect(bind, indices, type, commands, byteOffset, drawCount, stride);
  }
}
