package io.meshwright.compiler.lower;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Steering;
import java.util.ArrayList;
import java.util.List;

/** Makes the IR of {@link io.meshwright.compiler.reflection.Variant#FIRST_TASK}. */
public final class FirstTask {
  private FirstTask() {}

  /** Returns whether a draw can launch this shader's workgroups itself. */
  public static boolean applies(Reflection shader) {
    return shader.stage() == Stage.TASK
        || (shader.stage() == Stage.MESH && shader.payload() == null);
  }

  /** Returns a shader whose workgroup ids along x start at its draw's first task. */
  public static Shader lower(Shader shader) {
    Reflection reflection = Steering.firstTasks(shader.reflection());
    int last = reflection.resources().storages().size() - 1;
    Place firstTasks =
        Place.of(
            new Memory(
                Memory.Space.STORAGE,
                last,
                reflection.resources().storages().get(last).name(),
                new DataType.Array(DataType.Scalar.INT, DataType.Array.UNSIZED)));
    Ids ids = new Ids(shader.body());
    Expr id = new Expr.Input(BuiltIn.WORKGROUP_ID, 0);
    return new Shader(
        reflection,
        shader.tables(),
        Flow.rewrite(
            shader.body(),
            stmt -> {
              if (!(stmt instanceof Stmt.Let let) || !let.expr().equals(id)) {
                return List.of(stmt);
              }
              List<Stmt> code = new ArrayList<>();
              Location at = stmt.location();
              Value draw = ids.let(code, new Expr.Input(BuiltIn.DRAW_INDEX, 0), at);
              Value first = ids.let(code, new Expr.Load(firstTasks.at(draw)), at);
              Value sum = ids.apply(code, at, Op.ADD, ids.let(code, id, at), first);
              // The guards rely on an id that is not negative, whatever an indirect command holds.
              code.add(
                  new Stmt.Let(
                      let.target(),
                      new Expr.Apply(Op.AND, List.of(sum, Value.Const.of(Integer.MAX_VALUE))),
                      at));
              return code;
            }));
  }
}
