package io.meshwright.compiler.lift;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.SubgroupOp;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.lift.Val.Num;
import io.meshwright.dsl.Ballot;
import io.meshwright.dsl.Combiner;
import java.util.List;
import org.objectweb.asm.Type;

/** The methods of {@code Subgroup}. Each takes the arguments of its Java method, receiver first. */
final class SubgroupAccess {
  private SubgroupAccess() {}

  static Val vote(Machine machine, SubgroupOp op, List<Val> arguments) {
    return machine.flag(
        machine.out.let(
            new Expr.Subgroup(op, null, arguments.stream().skip(1).map(machine::isTrue).toList())));
  }

  static Val ballot(Machine machine, List<Val> arguments) {
    Value condition = machine.isTrue(arguments.get(1));
    return machine.memory.copyOf(
        Type.getType(Ballot.class),
        4,
        word ->
            new Num(
                machine.out.let(
                    new Expr.Subgroup(
                        SubgroupOp.BALLOT, null, List.of(condition, Const.of(word))))));
  }

  static Val exchange(Machine machine, SubgroupOp op, List<Val> arguments) {
    return new Num(
        machine.out.let(
            new Expr.Subgroup(op, null, arguments.stream().skip(1).map(machine::number).toList())));
  }

  static Val combine(Machine machine, SubgroupOp op, List<Val> arguments) {
    Value ordinal =
        machine.number(
            machine.objects.get(arguments.get(1), machine.classes.fields(Classes.ENUM).get(0)));
    if (!(ordinal instanceof Const constant)) {
      throw machine.error(
          ShaderProblem.UNSUPPORTED_CODE,
          "a Combiner that is chosen at run time",
          "Branch, and name a constant in each call");
    }
    @SuppressWarnings("EnumOrdinal") // the lifter knows an enum constant by its ordinal
    Op combiner = Op.valueOf(Combiner.values()[constant.asInt()].name());
    Value value = machine.number(arguments.get(2));
    if (value.type().isFloating()
        && (combiner == Op.AND || combiner == Op.OR || combiner == Op.XOR)) {
      throw machine.error(
          ShaderProblem.UNSUPPORTED_CODE,
          "Combiner." + combiner + " on floats",
          "Combine their bits as ints");
    }
    return new Num(machine.out.let(new Expr.Subgroup(op, combiner, List.of(value))));
  }
}
