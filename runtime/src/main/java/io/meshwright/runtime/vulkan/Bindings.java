package io.meshwright.runtime.vulkan;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.StageBindings;
import org.jspecify.annotations.Nullable;

/** What is bound to each stage. */
final class Bindings {
  private @Nullable StageBindings task;
  private @Nullable StageBindings main;
  private @Nullable StageBindings fragment;
  private @Nullable BufferRange firstTasks;

  /** Takes the mesh, the vertex or the compute stage as {@code newMain}. */
  @SuppressWarnings("ReferenceEquality") // storing a reference costs a memory fence under G1
  void set(
      @Nullable StageBindings newTask, StageBindings newMain, @Nullable StageBindings newFragment) {
    if (task != newTask) {
      task = newTask;
    }
    if (main != newMain) {
      main = newMain;
    }
    if (fragment != newFragment) {
      fragment = newFragment;
    }
  }

  /** Sets the storage that a first-task variant has beyond those of its shader. */
  void setFirstTasks(BufferRange range) {
    firstTasks = range;
  }

  StageBindings of(Stage stage) {
    return requireNonNull(stage == Stage.TASK ? task : stage == Stage.FRAGMENT ? fragment : main);
  }

  BufferRange storage(Slot.Storage slot) {
    return slot.index() == Slot.Storage.FIRST_TASKS
        ? requireNonNull(firstTasks)
        : (VulkanBuffer) of(slot.stage()).storage(slot.index());
  }

  BoundTexture texture(Slot.Textures slot, int element) {
    return of(slot.stage()).texture(slot.index(), element);
  }
}
