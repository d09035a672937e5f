package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Op;
import io.meshwright.runtime.cpu.math.FunctionShader;
import io.meshwright.runtime.cpu.math.Functions;
import java.util.List;

/** Applies one of {@link Functions} to rows. */
final class FunctionCall implements RowCall {
  private final int function;
  private final int[] arguments;
  private final int[] results;
  private final Routines.Call routine;

  FunctionCall(Op op, int[] arguments, int[] results) {
    function = Functions.OPS.indexOf(op);
    this.arguments = arguments;
    this.results = results;
    routine =
        new Routines.Call(
            new Routines.Key(FunctionShader.class, List.of(function), 1), arguments, results);
  }

  @Override
  public void run(WideKernel caller) {
    routine.run(caller, null);
    float[] rows = caller.floats;
    for (int lane = caller.nextLeftOver(0); lane >= 0; lane = caller.nextLeftOver(lane)) {
      float a = rows[arguments[0] + lane];
      float b = rows[arguments[arguments.length - 1] + lane];
      rows[results[0] + lane] = Functions.apply(function, a, b);
    }
  }
}
