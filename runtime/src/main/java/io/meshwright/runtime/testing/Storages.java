package io.meshwright.runtime.testing;

import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Storage;
import java.util.List;

/**
 * Storages for {@link Workgroups} that are views of lists and arrays: what a shader writes shows in
 * the list or the array. A device cannot bind them.
 */
public final class Storages {
  private Storages() {}

  /** Returns a view of {@code elements}, which must be modifiable if the shader writes to it. */
  public static <T> Storage<T> of(List<T> elements) {
    requireNonNull(elements, "elements");
    return new Storage<>() {
      @Override
      public T get(int index) {
        T element = elements.get(check(index, length(), "Storage"));
        return requireNonNull(element, () -> "Element " + index + " of the list is null.");
      }

      @Override
      public void set(int index, T value) {
        try {
          elements.set(
              check(index, length(), "Storage"),
              requireNonNull(value, "A storage cannot hold null."));
        } catch (UnsupportedOperationException e) {
          throw new UnsupportedOperationException(
              "The storage's list is unmodifiable. Give Storages.of an ArrayList.", e);
        }
      }

      @Override
      public int length() {
        return elements.size();
      }
    };
  }

  /** Returns a view of {@code values}. */
  public static IntStorage ints(int... values) {
    requireNonNull(values, "values");
    return new IntStorage() {
      @Override
      public int get(int index) {
        return values[check(index, length(), "IntStorage")];
      }

      @Override
      public void set(int index, int value) {
        values[check(index, length(), "IntStorage")] = value;
      }

      @Override
      public int length() {
        return values.length;
      }
    };
  }

  /** Returns a view of {@code values}. */
  public static FloatStorage floats(float... values) {
    requireNonNull(values, "values");
    return new FloatStorage() {
      @Override
      public float get(int index) {
        return values[check(index, length(), "FloatStorage")];
      }

      @Override
      public void set(int index, float value) {
        values[check(index, length(), "FloatStorage")] = value;
      }

      @Override
      public int length() {
        return values.length;
      }
    };
  }

  private static int check(int index, int length, String kind) {
    if (index < 0 || index >= length) {
      throw new IndexOutOfBoundsException(
          "Index %s is out of bounds for %s of length %s.".formatted(index, kind, length));
    }
    return index;
  }
}
