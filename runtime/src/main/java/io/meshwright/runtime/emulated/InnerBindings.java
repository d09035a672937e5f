package io.meshwright.runtime.emulated;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.driver.BoundTexture;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.StageBindings;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * A stage's bindings as the inner driver takes them.
 *
 * @param outer those of the application, if the stage has any
 * @param scratchIndex which storage is the hidden one, or -1
 */
record InnerBindings(
    @Nullable StageBindings outer, int scratchIndex, @Nullable DriverBuffer scratch)
    implements StageBindings {
  static final ByteBuffer NO_BYTES = ByteBuffer.allocateDirect(0).order(ByteOrder.LITTLE_ENDIAN);

  InnerBindings(StageBindings outer) {
    this(outer, -1, null);
  }

  @Override
  public Object shader() {
    return outer == null ? this : outer.shader();
  }

  @Override
  public ByteBuffer uniforms() {
    return outer == null ? NO_BYTES : outer.uniforms();
  }

  @Override
  public ByteBuffer push() {
    return outer == null ? NO_BYTES : outer.push();
  }

  @Override
  public DriverBuffer storage(int index) {
    return index == scratchIndex
        ? requireNonNull(scratch)
        : CheckedBuffer.inner(requireNonNull(outer).storage(index));
  }

  @Override
  public BoundTexture texture(int index, int element) {
    return requireNonNull(outer).texture(index, element);
  }
}
