package io.meshwright.runtime.codec;

import io.meshwright.dsl.codec.RecordCodec;
import java.nio.ByteBuffer;
import java.util.List;

/** A record or a class. No type contains itself, so one cursor is enough. */
final class StructCodec extends ValueCodec {
  private final RecordCodec<Object> components;
  private final Cursor cursor;

  StructCodec(Class<?> type, RecordCodec<Object> components, List<Slot> slots) {
    super(type);
    this.components = components;
    this.cursor = new Cursor(slots, 1, 0);
  }

  @Override
  void put(ByteBuffer bytes, int offset, Object value) {
    cursor.blocks[0] = bytes;
    components.write(value, cursor.start(offset));
  }

  @Override
  Object read(ByteBuffer bytes, int offset) {
    cursor.blocks[0] = bytes;
    return components.read(cursor.start(offset));
  }
}
