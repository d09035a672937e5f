package io.meshwright.runtime.driver;

import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.Viewport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Draws into one target. Arguments have been checked; the contents of buffers have not. A draw sees
 * what earlier draws, of this pass too, wrote to storage.
 */
public interface DriverPass {

  /**
   * Sets what later draws use; a vertex pipeline gets its vertex stage as {@code mesh}. The
   * bindings stay unchanged until the next call, or the end of the pass; after that they may be
   * refilled.
   */
  void bind(
      DriverPipeline pipeline,
      @Nullable StageBindings task,
      StageBindings mesh,
      @Nullable StageBindings fragment);

  /** Launches workgroups of the first stage. No count is zero. */
  void drawMeshTasks(int x, int y, int z);

  /** Ends the pass and starts its work. It is called even when a draw has thrown. */
  void end();

  /**
   * Sets the viewports of later draws: at least one, each within the target. A pass starts with one
   * that covers the target. Where a primitive names a viewport or a layer that is not there, what
   * is drawn is unspecified, but nothing outside the target is touched.
   */
  void setViewports(List<Viewport> viewports);

  /**
   * Sets the scissors of later draws, each within the target: one for each viewport, whose
   * primitives it cuts. A viewport beyond the list, which starts empty, has none.
   */
  void setScissors(List<Scissor> scissors);

  /**
   * Launches {@code taskCount} workgroups of the first stage, at least one, whose ids along x count
   * from {@code firstTask}.
   */
  void drawMeshTasksNV(int taskCount, int firstTask);

  /** Draws vertices in sequence. No count is zero. */
  void draw(int vertexCount, int instanceCount, int firstVertex, int firstInstance);

  /** Sets the indices of later indexed draws: all those that the buffer holds. */
  void bindIndices(DriverBuffer indices, IndexType type);

  /** Draws vertices by index. No count is zero, and the indices lie within their buffer. */
  void drawIndexed(
      int indexCount, int instanceCount, int firstIndex, int vertexOffset, int firstInstance);

  /**
   * Makes the draws that a buffer describes, in order, with draw indices from 0. All commands are
   * read as they were before the first draw. Offsets are in bytes.
   *
   * @param drawCount at least 1; all these commands lie within the buffer
   * @param stride a multiple of 4, and at least the size of a command
   * @param count if given, only for mesh draws: an unsigned number there lowers {@code drawCount}
   */
  void drawIndirect(
      CommandKind kind,
      DriverBuffer commands,
      int offset,
      int drawCount,
      int stride,
      @Nullable DriverBuffer count,
      int countOffset);
}
