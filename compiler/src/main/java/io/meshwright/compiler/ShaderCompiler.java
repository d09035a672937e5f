package io.meshwright.compiler;

import io.meshwright.compiler.analysis.Usage;
import io.meshwright.compiler.check.ShaderCheck;
import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.declaration.DataTypes;
import io.meshwright.compiler.declaration.Declaration;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Verifier;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.lift.Lifter;
import io.meshwright.compiler.lower.ViewDependence;
import io.meshwright.compiler.opt.Optimizer;
import io.meshwright.compiler.profile.Profile;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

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
    return located(
        className,
        () -> guard(optimize(Declaration.read(classes, types, Names.internal(className)))));
  }

  /** A shader that has compiled, and the errors and warnings of the checks. */
  public record Checked(Shader shader, List<Diagnostic> diagnostics) {}

  /**
   * As {@link #compile}, and checks the shader against the rules of mesh shading and the profiles.
   *
   * @throws CompileException if it does not compile, with the limits that its declaration exceeds
   */
  public Checked check(String className, List<Profile> profiles) {
    return located(
        className,
        () -> {
          Declaration declaration = Declaration.read(classes, types, Names.internal(className));
          Shader optimized;
          try {
            optimized = optimize(declaration);
          } catch (CompileException e) {
            throw new CompileException(
                Stream.concat(
                        ShaderCheck.limits(declaration.reflection(), profiles).stream(),
                        e.diagnostics().stream())
                    .toList());
          }
          Shader guarded = guard(optimized);
          return new Checked(guarded, ShaderCheck.check(optimized, guarded, profiles));
        });
  }

  private Shader optimize(Declaration declaration) {
    return Optimizer.separateLoops(Optimizer.optimize(lifter.lift(declaration)));
  }

  private static Shader guard(Shader optimized) {
    Shader shader = Usage.record(Optimizer.guard(optimized));
    Verifier.verify(shader);
    return ViewDependence.applies(shader.reflection())
        ? new Shader(new ViewDependence(shader).reflection(), shader.tables(), shader.body())
        : shader;
  }

  private static <T> T located(String className, Supplier<T> work) {
    Location location = Location.declaration(className, "");
    try {
      return work.get();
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
    return located(
        className,
        () ->
            types.of(Names.internal(className), Location.declaration(className, ""), Anchor.WHOLE));
  }

  /** Returns the layout of a storage of {@code element}, which {@link #dataType} gave. */
  public Layout storageLayout(DataType element) {
    return types.storageLayout(element);
  }
}
