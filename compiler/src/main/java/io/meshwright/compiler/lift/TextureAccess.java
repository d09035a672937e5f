package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.SampleMode;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.lift.Val.Num;
import io.meshwright.compiler.lift.Val.View;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.TextureCube;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Type;

/**
 * The methods of the textures. A texture is a view of one element of a texture memory, so that one
 * chosen at run time is only a subscript.
 */
final class TextureAccess {
  private TextureAccess() {}

  static Val sample(Machine machine, SampleMode mode, List<Val> arguments) {
    if (mode == SampleMode.IMPLICIT && !requireNonNull(machine.stage).isFragment()) {
      throw machine.error(
          ShaderProblem.UNSUPPORTED_CODE,
          "sample outside a fragment shader, since only pixels have neighbours",
          "Use sampleLod");
    }
    View texture = (View) arguments.get(0);
    List<Value> operands = new ArrayList<>();
    for (Val argument : arguments.subList(1, arguments.size())) {
      if (machine.use(argument) instanceof Num number) {
        operands.add(
            mode == SampleMode.FETCH
                ? number.value()
                : machine.out.apply(Op.TO_FLOAT, number.value()));
      } else {
        boolean cube = texture.type().equals(Type.getType(TextureCube.class));
        machine
            .classes
            .fields(Type.getInternalName(cube ? Vec3.class : Vec2.class))
            .forEach(field -> operands.add(machine.number(machine.objects.get(argument, field))));
      }
    }
    int coordinates = texture.type().equals(Type.getType(Texture2D.class)) ? 2 : 3;
    Memory result =
        new Memory(Memory.Space.PRIVATE, machine.out.newId(), "texel", DataType.Vector.VEC4);
    machine.out.add(
        new Stmt.Sample(
            texture.place(),
            mode,
            List.copyOf(operands.subList(0, coordinates)),
            List.copyOf(operands.subList(coordinates, operands.size())),
            result,
            machine.out.location));
    return machine.memory.copyOf(
        Type.getType(Vec4.class),
        4,
        i -> new Num(machine.out.let(new Expr.Load(Place.of(result).at(i)))));
  }

  static Val size(Machine machine, Expr.TextureSize.Extent extent, List<Val> arguments) {
    Value level = arguments.size() > 1 ? machine.number(arguments.get(1)) : Const.of(0);
    return new Num(
        machine.out.let(new Expr.TextureSize(((View) arguments.get(0)).place(), extent, level)));
  }
}
