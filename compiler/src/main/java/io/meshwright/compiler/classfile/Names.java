package io.meshwright.compiler.classfile;

import org.objectweb.asm.Type;

/** Converts between the ways a class is named. */
public final class Names {
  private Names() {}

  /** Returns the binary name for an internal name. */
  public static String binary(String internalName) {
    return internalName.replace('/', '.');
  }

  /** Returns the internal name for a binary name. */
  public static String internal(String binaryName) {
    return binaryName.replace('.', '/');
  }

  /** Returns a binary or internal name as messages show it: without its package. */
  public static String simple(String name) {
    String binary = binary(name);
    return binary.substring(binary.lastIndexOf('.') + 1).replace('$', '.');
  }

  /** Returns a type as messages show it. */
  public static String simple(Type type) {
    return simple(type.getClassName());
  }
}
