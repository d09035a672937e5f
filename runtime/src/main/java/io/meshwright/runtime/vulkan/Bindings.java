package io.meshwright.runtime.vulkan;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.StageBindings;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is bound to each stage. */
final class Bindings {
  private final Map<Stage, @Nullable StageBindings> stages = new EnumMap<>(Stage.class);
  private @Nullable BufferRange firstTasks;

  void set(Stage stage, @Nullable StageBindings bindings) {
    stages.put(stage, bindings);
  }

  /** Sets the storage that a first-task variant has beyond those of its shader. */
  void setFirstTasks(BufferRange range) {
    firstTasks = range;
  }

  StageBindings of(Stage stage) {
    return requireNonNull(stages.get(stage));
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
