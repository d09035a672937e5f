package io.meshwright.runtime.cpu.kernel;

import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;
import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.SampleMode;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.TextureKind;
import java.util.ArrayList;
import java.util.List;

/** Derivatives: differences between the lanes of a quad, in the order of {@link Fragments}. */
final class Quads {
  private Quads() {}

  /** Returns whether a shader looks at neighbouring fragments. */
  static boolean neededBy(Shader shader) {
    return Flow.contains(
        shader.body(),
        stmt ->
            (stmt instanceof Stmt.Let let && let.expr() instanceof Expr.Derivative)
                || (stmt instanceof Stmt.Sample sample && sample.mode() == SampleMode.IMPLICIT));
  }

  /** Returns a shader that samples by the derivatives of its coordinates, and never implicitly. */
  static Shader withGradients(Shader shader) {
    if (!neededBy(shader)) {
      return shader;
    }
    Ids ids = new Ids(shader.body());
    return shader.withBody(
        Flow.rewrite(
            shader.body(),
            stmt ->
                stmt instanceof Stmt.Sample sample && sample.mode() == SampleMode.IMPLICIT
                    ? withGradients(sample, shader.reflection(), ids)
                    : List.of(stmt)));
  }

  private static List<Stmt> withGradients(Stmt.Sample sample, Reflection reflection, Ids ids) {
    boolean cube = TextureEmitter.kind(reflection, sample.texture()) == TextureKind.CUBE;
    List<Stmt> code = new ArrayList<>();
    List<Value> gradients = new ArrayList<>();
    for (int axis = 0; axis < 2; axis++) {
      for (Value coordinate : sample.coordinates().subList(0, cube ? 3 : 2)) {
        gradients.add(ids.let(code, new Expr.Derivative(axis, coordinate), sample.location()));
      }
    }
    code.add(
        new Stmt.Sample(
            sample.texture(),
            SampleMode.GRADIENT,
            sample.coordinates(),
            gradients,
            sample.result(),
            sample.location()));
    return code;
  }

  /**
   * Sets a row, as {@link Subgroups} has them, to the derivative of another. Generated code finds
   * this by name. Beside an inactive lane the derivative is 0, so that draws are repeatable.
   */
  static void derive(GeneratedKernel kernel, int result, int value, int axis) {
    int[] words = kernel.scratch;
    int[] waiting = kernel.waiting;
    int bit = 1 << axis;
    for (int i = 0, count = requireNonNull(kernel.fragments).count(); i < count; i++) {
      if (waiting[i] == 0) {
        float change =
            intBitsToFloat(words[value + (i | bit)]) - intBitsToFloat(words[value + (i & ~bit)]);
        words[result + i] = waiting[i ^ bit] == 0 ? floatToRawIntBits(change) : 0;
      }
    }
  }
}
