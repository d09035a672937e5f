package io.meshwright.runtime.codec;

import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.codec.ComponentReader;
import io.meshwright.dsl.codec.ComponentWriter;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps through the slots of one class as its record codec lists the components. */
final class Cursor implements ComponentWriter, ComponentReader {
  /** The buffers that the slots refer to. */
  final ByteBuffer[] blocks;

  /** What was last written to each resource slot. */
  final @Nullable Object[] resources;

  private final Slot[] slots;
  private int base;
  private int next;

  Cursor(List<Slot> slots, int blocks, int resources) {
    this.slots = slots.toArray(Slot[]::new);
    this.blocks = new ByteBuffer[blocks];
    this.resources = new Object[resources];
  }

  /** Starts on an object that lies {@code offset} bytes into the blocks. */
  Cursor start(int offset) {
    base = offset;
    next = 0;
    return this;
  }

  private Slot.Primitive primitive() {
    return (Slot.Primitive) slots[next++];
  }

  @Override
  public void putBoolean(boolean value) {
    putInt(value ? 1 : 0);
  }

  @Override
  public void putInt(int value) {
    Slot.Primitive slot = primitive();
    Scalars.putInt(blocks[slot.block()], base + slot.offset(), slot.type(), value);
  }

  @Override
  public void putLong(long value) {
    Slot.Primitive slot = primitive();
    blocks[slot.block()].putLong(base + slot.offset(), value);
  }

  @Override
  public void putFloat(float value) {
    putInt(Float.floatToRawIntBits(value));
  }

  @Override
  public void putDouble(double value) {
    putLong(Double.doubleToRawLongBits(value));
  }

  @Override
  public void putObject(@Nullable Object value) {
    Slot slot = slots[next++];
    if (slot instanceof Slot.Value place) {
      try {
        place.codec().write(blocks[place.block()], base + place.offset(), value);
      } catch (BadValue bad) {
        throw bad.inComponent(place.name());
      }
    } else {
      resources[((Slot.Resource) slot).index()] = value;
    }
  }

  @Override
  public boolean getBoolean() {
    return getInt() != 0;
  }

  @Override
  public int getInt() {
    Slot.Primitive slot = primitive();
    return Scalars.getInt(blocks[slot.block()], base + slot.offset(), slot.type());
  }

  @Override
  public long getLong() {
    Slot.Primitive slot = primitive();
    return blocks[slot.block()].getLong(base + slot.offset());
  }

  @Override
  public float getFloat() {
    return Float.intBitsToFloat(getInt());
  }

  @Override
  public double getDouble() {
    return Double.longBitsToDouble(getLong());
  }

  @Override
  public Object getObject() {
    Slot slot = slots[next++];
    return slot instanceof Slot.Value place
        ? place.codec().read(blocks[place.block()], base + place.offset())
        : requireNonNull(resources[((Slot.Resource) slot).index()]);
  }
}
