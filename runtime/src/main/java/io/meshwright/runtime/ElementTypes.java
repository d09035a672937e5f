package io.meshwright.runtime;

import io.meshwright.compiler.ClassSource;
import io.meshwright.compiler.ShaderCompiler;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.layout.DataType;

/** Asks the compiler, once for each class, what a record is as an element of a storage. */
final class ElementTypes {
  private static final ClassValue<DataType> TYPES =
      new ClassValue<>() {
        @Override
        protected DataType computeValue(Class<?> type) {
          return compile(type);
        }
      };

  private ElementTypes() {}

  static DataType of(Class<?> type) {
    return TYPES.get(type);
  }

  private static DataType compile(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    if (!type.isRecord() || loader == null) {
      throw new IllegalArgumentException(
          ("%s cannot be the element of a storage, because it is not a record. Wrap it in one, or"
                  + " use Device.ints or Device.floats for numbers.")
              .formatted(type.getTypeName()));
    }
    try {
      return new ShaderCompiler(ClassSource.of(loader)).dataType(type.getName());
    } catch (CompileException e) {
      throw new IllegalArgumentException(
          type.getName() + " cannot be the element of a storage: " + e.getMessage(), e);
    }
  }
}
