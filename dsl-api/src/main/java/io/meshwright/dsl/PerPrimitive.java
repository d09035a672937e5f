package io.meshwright.dsl;

/**
 * A mesh shader's values for whole primitives. The fragment shader gets them uninterpolated, as a
 * parameter of type {@code F}.
 *
 * @param <F> a record with no {@link Position}
 */
public interface PerPrimitive<F> {
  /** Writes the value of primitive {@code index}, after {@link MeshOutput#setCounts}. */
  void set(int index, F value);
}
