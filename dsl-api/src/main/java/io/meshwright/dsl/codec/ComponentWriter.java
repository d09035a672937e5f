package io.meshwright.dsl.codec;

import org.jspecify.annotations.Nullable;

/** Takes the components of a record, in order. */
public interface ComponentWriter {
  /** Takes a {@code boolean}. */
  void putBoolean(boolean value);

  /** Takes a {@code byte}, {@code short}, {@code char} or {@code int}. */
  void putInt(int value);

  /** Takes a {@code long}. */
  void putLong(long value);

  /** Takes a {@code float}. */
  void putFloat(float value);

  /** Takes a {@code double}. */
  void putDouble(double value);

  /** Takes a record, an array or a resource. */
  void putObject(@Nullable Object value);
}
