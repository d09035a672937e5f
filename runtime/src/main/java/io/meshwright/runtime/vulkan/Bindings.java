package io.meshwright.runtime.vulkan;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.driver.StageBindings;
import org.jspecify.annotations.Nullable;

/** What is bound to each stage. */
final class Bindings {
  private final @Nullable StageBindings[] stages = new StageBindings[Stage.values().length];

  void set(Stage stage, @Nullable StageBindings bindings) {
    stages[stage.ordinal()] = bindings;
  }

  StageBindings of(Stage stage) {
    return requireNonNull(stages[stage.ordinal()]);
  }

  VulkanBuffer storage(Slot.Storage slot) {
    return (VulkanBuffer) of(slot.stage()).storage(slot.index());
  }
}
