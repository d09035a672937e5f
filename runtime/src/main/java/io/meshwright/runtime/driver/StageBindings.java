package io.meshwright.runtime.driver;

import java.nio.ByteBuffer;

/** The values bound to one stage. */
public interface StageBindings {

  /** Returns the user's instance of the shader class. */
  Object shader();

  /** Returns the uniform block: a little-endian direct buffer, empty if the stage has none. */
  ByteBuffer uniforms();

  /** Returns the push block likewise, from the start of its range. */
  ByteBuffer push();

  /** Returns the buffer for the storage at {@code index} in the stage's reflection. */
  DriverBuffer storage(int index);

  /** Returns an element of the texture binding at {@code index} in the stage's reflection. */
  BoundTexture texture(int index, int element);
}
