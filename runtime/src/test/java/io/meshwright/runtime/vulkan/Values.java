package io.meshwright.runtime.vulkan;

import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.StageBindings;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/** The bindings of one stage. */
record Values(
    ByteBuffer uniforms,
    ByteBuffer push,
    List<DriverBuffer> storages,
    List<List<BoundTexture>> textures)
    implements StageBindings {
  static final Values NONE = of();

  static Values of(DriverBuffer... storages) {
    return new Values(Rig.bytes(), Rig.bytes(), List.of(storages), List.of());
  }

  Values uniforms(int... values) {
    return new Values(Rig.bytes(values), push, storages, textures);
  }

  Values push(ByteBuffer bytes) {
    return new Values(uniforms, bytes, storages, textures);
  }

  /** Adds the elements of the next texture binding. */
  Values with(BoundTexture... elements) {
    return new Values(
        uniforms,
        push,
        storages,
        Stream.concat(textures.stream(), Stream.of(List.of(elements))).toList());
  }

  @Override
  public BoundTexture texture(int index, int element) {
    return textures.get(index).get(element);
  }

  @Override
  public Object shader() {
    return this;
  }

  @Override
  public DriverBuffer storage(int index) {
    return storages.get(index);
  }
}
