package io.meshwright.dsl.codec;

/**
 * Takes a record apart and puts it together, one component at a time, in order of declaration.
 *
 * @param <T> the record
 */
public interface RecordCodec<T> {
  /** Hands each component of {@code value} to {@code out}. */
  void write(T value, ComponentWriter out);

  /** Calls the canonical constructor with components taken from {@code in}. */
  T read(ComponentReader in);
}
