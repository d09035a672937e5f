package io.meshwright.runtime.driver;

import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Variant;
import io.meshwright.runtime.DeviceException;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** A shader class that the build has processed, in the forms that back ends run. */
public interface ShaderCode {

  /** Returns the class. */
  Class<?> type();

  /** Returns a lookup with private access to the class. */
  MethodHandles.Lookup lookup();

  /** Returns the reflection that the build stored. */
  Reflection reflection();

  /** Returns the SPIR-V that the build stored. */
  byte[] spirv();

  /** Returns the guarded IR, lifted from the class files on first use. */
  Shader ir();

  /**
   * Returns the value of each specialization constant, by its id: an int, 0 or 1, or a float's
   * bits. {@link #ir} has them put in already.
   */
  default List<Integer> specialization() {
    return List.of();
  }

  /**
   * Returns another form of the SPIR-V.
   *
   * @throws DeviceException if the build did not store it
   */
  default byte[] spirv(Variant variant) {
    if (variant != Variant.PLAIN) {
      throw new DeviceException(type().getName() + " has no SPIR-V in the form " + variant + ".");
    }
    return spirv();
  }
}
