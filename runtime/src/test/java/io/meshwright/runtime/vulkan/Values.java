package io.meshwright.runtime.vulkan;

import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.StageBindings;
import java.nio.ByteBuffer;
import java.util.List;

/** The bindings of one stage. */
record Values(ByteBuffer uniforms, ByteBuffer push, List<DriverBuffer> storages)
    implements StageBindings {
  static final Values NONE = of();

  static Values of(DriverBuffer... storages) {
    return new Values(Rig.bytes(), Rig.bytes(), List.of(storages));
  }

  Values uniforms(int... values) {
    return new Values(Rig.bytes(values), push, storages);
  }

  Values push(ByteBuffer bytes) {
    return new Values(uniforms, bytes, storages);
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
