package io.meshwright.dsl.codec;

/** Gives the components of a record, in order. */
public interface ComponentReader {
  /** Returns a {@code boolean}. */
  boolean getBoolean();

  /** Returns a {@code byte}, {@code short}, {@code char} or {@code int}. */
  int getInt();

  /** Returns a {@code long}. */
  long getLong();

  /** Returns a {@code float}. */
  float getFloat();

  /** Returns a {@code double}. */
  double getDouble();

  /** Returns a record, an array or a resource. */
  Object getObject();
}
