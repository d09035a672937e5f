package io.meshwright.compiler.layout;

import io.meshwright.dsl.math.Vec4;
import java.util.List;

/**
 * The shape of data in memory. Class names are binary names. A matrix is a struct of its columns,
 * which has the layout of GLSL's column-major matrix.
 */
public sealed interface DataType {

  /** A number. A boolean is stored as four bytes, 0 or 1; a char is unsigned. */
  enum Scalar implements DataType {
    BOOLEAN(4),
    BYTE(1),
    SHORT(2),
    CHAR(2),
    INT(4),
    LONG(8),
    HALF(2),
    FLOAT(4),
    DOUBLE(8);

    private final int bytes;

    Scalar(int bytes) {
      this.bytes = bytes;
    }

    /** Returns the size. */
    public int bytes() {
      return bytes;
    }
  }

  /** One of the math package's vectors, or its quaternion. */
  record Vector(String className, Scalar component, int length) implements DataType {
    /** The type of a position, a colour and a texel. */
    public static final Vector VEC4 = new Vector(Vec4.class.getName(), Scalar.FLOAT, 4);
  }

  /** An array. Only the outermost array of a storage is {@link #UNSIZED}. */
  record Array(DataType element, int length) implements DataType {
    /** The length of an array whose size is known only when it is bound. */
    public static final int UNSIZED = -1;
  }

  /**
   * A record or a class, with superclass fields first. An {@code AtomicInteger} is a struct with
   * one int.
   */
  record Struct(String className, List<Member> members) implements DataType {
    /** Copies the list. */
    public Struct {
      members = List.copyOf(members);
    }
  }

  /** A field of a struct, by its Java name. */
  record Member(String name, DataType type) {}

  /** Returns the class of a vector or a struct; other types have an empty name. */
  default String className() {
    return "";
  }

  /** Returns how many components, elements or members this type has. */
  default int childCount() {
    if (this instanceof Vector vector) {
      return vector.length();
    } else if (this instanceof Array array) {
      return array.length();
    }
    return this instanceof Struct struct ? struct.members().size() : 0;
  }

  /** Returns the type of a component, an element or a member. */
  default DataType child(int index) {
    if (this instanceof Vector vector) {
      return vector.component();
    } else if (this instanceof Array array) {
      return array.element();
    }
    return ((Struct) this).members().get(index).type();
  }
}
