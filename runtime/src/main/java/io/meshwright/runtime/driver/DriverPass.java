package io.meshwright.runtime.driver;

import io.meshwright.runtime.Viewport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws into one target. A draw sees what earlier draws, of this pass too, wrote to storage. */
public interface DriverPass {

  /**
   * Sets what later draws use. The bindings stay unchanged until the next call, or the end of the
   * pass; after that they may be refilled.
   */
  void bind(
      DriverPipeline pipeline,
      @Nullable StageBindings task,
      StageBindings mesh,
      StageBindings fragment);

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
}
