package io.meshwright.runtime;

import io.meshwright.compiler.ClassSource;
import io.meshwright.compiler.ShaderCompiler;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;

/** Asks the compiler, once for each class, what a record is as an element of a storage. */
final class ElementTypes {
  /** A type with the layout that a storage gives it. */
  record ElementType(DataType shape, Layout layout) {
    static final ElementType INT = new ElementType(DataType.Scalar.INT, Layout.STD430);
    static final ElementType FLOAT = new ElementType(DataType.Scalar.FLOAT, Layout.STD430);

    int stride() {
      return layout.stride(shape);
    }
  }

  private static final ClassValue<ElementType> TYPES =
      new ClassValue<>() {
        @Override
        protected ElementType computeValue(Class<?> type) {
          return compile(type);
        }
      };

  private ElementTypes() {}

  static ElementType of(Class<?> type) {
    return TYPES.get(type);
  }

  private static ElementType compile(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    if (!type.isRecord() || loader == null) {
      throw new IllegalArgumentException(
          ("%s cannot be the element of a storage, because it is not a record. Wrap it in one, or"
                  + " use Device.ints or Device.floats for numbers.")
              .formatted(type.getTypeName()));
    }
    try {
      ShaderCompiler compiler = new ShaderCompiler(ClassSource.of(loader));
      DataType shape = compiler.dataType(type.getName());
      return new ElementType(shape, compiler.storageLayout(shape));
    } catch (CompileException e) {
      throw new IllegalArgumentException(
          type.getName() + " cannot be the element of a storage: " + e.getMessage(), e);
    }
  }
}
