package io.meshwright.runtime.codec;

import io.meshwright.compiler.layout.DataType.Scalar;

/** Where one component of an object goes. A block is one of the buffers being written. */
sealed interface Slot {

  /** Returns the component's name. */
  String name();

  record Primitive(String name, int block, int offset, Scalar type) implements Slot {}

  record Value(String name, int block, int offset, ValueCodec codec) implements Slot {}

  /** A storage, a texture or an array of textures, which is handed on as it is. */
  record Resource(String name, int index) implements Slot {}
}
