package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;

import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Steering;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** One binding of a descriptor set, and the stage that fills it. */
sealed interface Slot {
  Stage stage();

  int set();

  int binding();

  /** Returns the {@code VkDescriptorType}. */
  int descriptorType();

  /** Returns the number of descriptors. */
  default int count() {
    return 1;
  }

  /** A stage's uniform block of {@code size} bytes. */
  record Uniforms(Stage stage, int set, int binding, int size) implements Slot {
    @Override
    public int descriptorType() {
      return VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    }
  }

  /** The storage at {@code index} in a stage's reflection. */
  record Storage(
      Stage stage, int set, int binding, int index, String name, int stride, boolean written)
      implements Slot {
    /** The index of the storage that a first-task variant adds. */
    static final int FIRST_TASKS = -1;

    @Override
    public int descriptorType() {
      return VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    }
  }

  /** The texture, or array of textures, at {@code index} in a stage's reflection. */
  record Textures(Stage stage, int set, int binding, int index, String name, int count)
      implements Slot {
    @Override
    public int descriptorType() {
      return VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    }
  }

  /** Returns the number of descriptors in the slots of one type. */
  static long count(List<Slot> slots, Class<? extends Slot> type) {
    return slots.stream().filter(type::isInstance).mapToLong(Slot::count).sum();
  }

  /** Returns the slots of a pipeline, if asked with that of its first stage's first tasks. */
  static List<Slot> of(List<Reflection> shaders, boolean firstTasks) {
    List<Slot> slots = new ArrayList<>();
    shaders.forEach(shader -> slots.addAll(of(shader)));
    if (firstTasks) {
      Reflection first = shaders.get(0);
      slots.add(
          new Storage(
              first.stage(),
              Steering.SET,
              firstTasksBinding(shaders),
              Storage.FIRST_TASKS,
              "firstTasks",
              Integer.BYTES,
              false));
    }
    return slots;
  }

  /**
   * Returns the binding of the first tasks: the stored one, unless a later stage has taken that.
   */
  static int firstTasksBinding(List<Reflection> shaders) {
    Set<Integer> taken =
        shaders.stream()
            .flatMap(shader -> Steering.bindings(shader.resources()))
            .collect(Collectors.toSet());
    int binding = Steering.freeBinding(shaders.get(0).resources());
    while (taken.contains(binding)) {
      binding++;
    }
    return binding;
  }

  /** Returns the slots of one shader. */
  static List<Slot> of(Reflection shader) {
    List<Slot> slots = new ArrayList<>();
    Resources.UniformBlock uniforms = shader.resources().uniforms();
    if (uniforms != null) {
      slots.add(
          new Uniforms(
              shader.stage(),
              uniforms.set(),
              uniforms.binding(),
              Layout.STD140.size(uniforms.type())));
    }
    List<Resources.StorageBinding> storages = shader.resources().storages();
    for (int i = 0; i < storages.size(); i++) {
      Resources.StorageBinding storage = storages.get(i);
      slots.add(
          new Storage(
              shader.stage(),
              storage.set(),
              storage.binding(),
              i,
              shader.className() + "." + storage.name(),
              storage.stride(),
              storage.written()));
    }
    List<Resources.TextureBinding> textures = shader.resources().textures();
    for (int i = 0; i < textures.size(); i++) {
      Resources.TextureBinding texture = textures.get(i);
      slots.add(
          new Textures(
              shader.stage(),
              texture.set(),
              texture.binding(),
              i,
              shader.className() + "." + texture.name(),
              texture.count()));
    }
    return slots;
  }
}
