package io.meshwright.compiler.declaration;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.Method;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.reflection.Reflection;
import java.util.List;

/**
 * What a shader class declares.
 *
 * @param reflection still lacks what only the code tells: the payload, the shared objects, which
 *     storages are written, and the features
 */
public record Declaration(Reflection reflection, Method main, List<Parameter> parameters) {

  /**
   * Reads the declaration of a shader.
   *
   * @throws CompileException with every error in it
   */
  public static Declaration read(Classes classes, DataTypes types, String className) {
    return new DeclarationReader(classes, types, classes.get(className)).read();
  }

  /** Returns the declaration of {@code main}. */
  public Location location() {
    return Location.declaration(reflection.className(), "main");
  }
}
