package io.meshwright.compiler.lift;

import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Value;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * An object or array that exists only in the lifter. Its fields or elements are in the {@link Heap}
 * of each path until it is sealed, after which they never change.
 */
final class Obj implements Val {
  final int id;
  final Type type;

  /** The fields, once no path can change them. */
  Val @Nullable [] sealed;

  /** The static field that this is reached from, if it is a constant. */
  @Nullable String constantOf;

  /**
   * Which constant this is, or 0 if it is none; null if unknown. Merging keeps only an immutable
   * object's value, and this is what still lets enums and sentinels be compared with {@code ==}.
   */
  @Nullable Value tag = Value.Const.of(0);

  /** Whether this stands for some other object with the same value. */
  boolean copy;

  /** The memory that this was loaded from, if Java would have had a null there at first. */
  @Nullable Memory nullableIn;

  /** For an array, where it was created. */
  @Nullable Site site;

  /** For a lambda, what created it. Its fields are what it captured. */
  @Nullable InvokeDynamicInsnNode lambda;

  Obj(int id, Type type) {
    this.id = id;
    this.type = type;
  }

  boolean isArray() {
    return type.getSort() == Type.ARRAY;
  }
}
