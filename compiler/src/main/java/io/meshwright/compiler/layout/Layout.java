package io.meshwright.compiler.layout;

/** Vulkan's rules for placing data. All figures are bytes. */
public enum Layout {
  /** For uniform blocks: as {@link #STD430}, but arrays and structs are aligned to 16. */
  STD140,
  /** For storage and push constants, and for measuring the payload and shared memory. */
  STD430,
  /**
   * For storage on request: everything is aligned to its largest scalar. Unlike in C, the next
   * member may start in the padding at the end of a struct or an array, as glslang places it.
   */
  SCALAR;

  /** Returns what an offset of {@code type} must be a multiple of. */
  public int alignment(DataType type) {
    if (type instanceof DataType.Scalar scalar) {
      return scalar.bytes();
    } else if (type instanceof DataType.Vector vector) {
      return vector.component().bytes() * (this == SCALAR ? 1 : vector.length() == 2 ? 2 : 4);
    }
    int alignment = this == STD140 ? 16 : 1;
    int children = type instanceof DataType.Array ? 1 : type.childCount();
    for (int i = 0; i < children; i++) {
      alignment = Math.max(alignment, alignment(type.child(i)));
    }
    return alignment;
  }

  /** Returns the size of a type that is not an unsized array. */
  public int size(DataType type) {
    if (type instanceof DataType.Scalar scalar) {
      return scalar.bytes();
    }
    if (this == SCALAR && type instanceof DataType.Array array) {
      return Math.addExact(offset(type, array.length() - 1), size(array.element()));
    }
    int end = offset(type, type.childCount());
    return this != SCALAR && type instanceof DataType.Struct ? roundUp(end, alignment(type)) : end;
  }

  /** Returns the distance between the elements of an array of {@code element}. */
  public int stride(DataType element) {
    return roundUp(size(element), alignment(new DataType.Array(element, 1)));
  }

  /**
   * Returns where a component, an element or a member starts within {@code type}. One past the last
   * gives the end of the last.
   */
  public int offset(DataType type, int index) {
    if (type instanceof DataType.Vector vector) {
      return index * vector.component().bytes();
    } else if (type instanceof DataType.Array array) {
      return Math.multiplyExact(index, stride(array.element()));
    }
    int end = 0;
    for (int i = 0; i < type.childCount(); i++) {
      int start = roundUp(end, alignment(type.child(i)));
      if (i == index) {
        return start;
      }
      end = Math.addExact(start, size(type.child(i)));
    }
    return end;
  }

  private static int roundUp(int value, int multiple) {
    return Math.addExact(value, multiple - 1) / multiple * multiple;
  }
}
