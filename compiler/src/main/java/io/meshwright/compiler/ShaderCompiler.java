package io.meshwright.compiler;

import io.meshwright.compiler.analysis.Usage;
import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.declaration.DataTypes;
import io.meshwright.compiler.declaration.Declaration;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Verifier;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.lift.Lifter;
import io.meshwright.compiler.opt.Optimizer;

/**
 * Compiles shader classes to IR. An instance remembers the classes it has parsed, and serves one
 * thread at a time. Class names are binary names.
 */
public final class ShaderCompiler {
  private final Classes classes;
  private final DataTypes types;
  private final Lifter lifter;

  /** Reads classes from {@code source}, and those of Meshwright that it lacks from our own jars. */
  public ShaderCompiler(ClassSource source) {
    classes = new Classes(source);
    types = new DataTypes(classes);
    lifter = new Lifter(classes, types);
  }

  /**
   * Returns the optimized, guarded IR of a shader.
   *
   * @throws CompileException if the class is not a valid shader
   */
  public Shader compile(String className) {
    Location location = Location.declaration(className, "");
    try {
      Shader lifted = lifter.lift(Declaration.read(classes, types, Names.internal(className)));
      Shader shader = Usage.record(Optimizer.guard(Optimizer.optimize(lifted)));
      Verifier.verify(shader);
      return shader;
    } catch (Classes.Unavailable missing) {
      throw missing.at(location);
    } catch (StackOverflowError e) {
      throw new CompileException(
          ShaderProblem.TOO_DEEP, location, Anchor.WHOLE, Names.simple(className));
    }
  }

  /**
   * Returns the type that a record has as an element of a storage.
   *
   * @throws CompileException if it cannot be one
   */
  public DataType dataType(String className) {
    Location location = Location.declaration(className, "");
    try {
      return types.of(Names.internal(className), location, Anchor.WHOLE);
    } catch (Classes.Unavailable missing) {
      throw missing.at(location);
    }
  }

  /** Returns the layout of a storage of {@code element}, which {@link #dataType} gave. */
  public Layout storageLayout(DataType element) {
    return types.storageLayout(element);
  }
}
