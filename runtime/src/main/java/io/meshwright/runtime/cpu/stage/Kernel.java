package io.meshwright.runtime.cpu.stage;

import io.meshwright.runtime.driver.StageBindings;

/** The code of one stage, with the scratch memory of one worker. */
public interface Kernel {

  /** Takes the view that the next draw is for, before {@link #bind}. It is otherwise 0. */
  default void setView(int view) {}

  /** Takes the values for the next draw. Each storage is a {@link CpuBuffer}. */
  void bind(StageBindings bindings);

  /** Lets go of the bindings when the draw has ended, however it ended. */
  default void unbind() {}
}
