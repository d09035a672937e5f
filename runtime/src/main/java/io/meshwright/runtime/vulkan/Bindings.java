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

  void set(Stage stage, @Nullable StageBindings bindings) {
    stages.put(stage, bindings);
  }

  StageBindings of(Stage stage) {
    return requireNonNull(stages.get(stage));
  }

  VulkanBuffer storage(Slot.Storage slot) {
    return (VulkanBuffer) of(slot.stage()).storage(slot.index());
  }

  BoundTexture texture(Slot.Textures slot, int element) {
    return of(slot.stage()).texture(slot.index(), element);
  }
}
