package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.lift.Val.Num;
import java.util.List;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The uses of {@code invokedynamic} that Java compilers make. */
final class Bootstraps {
  private Bootstraps() {}

  static Val invoke(Machine machine, InvokeDynamicInsnNode call, List<Val> arguments) {
    return switch (Names.simple(call.bsm.getOwner()) + "." + call.bsm.getName()) {
      case "LambdaMetafactory.metafactory", "LambdaMetafactory.altMetafactory" -> {
        Obj lambda = machine.value(Type.getReturnType(call.desc), arguments.toArray(Val[]::new));
        lambda.lambda = call;
        // Whether a lambda expression gives a new object each time is up to the JVM.
        lambda.copy = true;
        yield lambda;
      }
      case "StringConcatFactory.makeConcat", "StringConcatFactory.makeConcatWithConstants" ->
          Val.TEXT;
      case "ObjectMethods.bootstrap" ->
          switch (call.name) {
            case "equals" -> fieldsEqual(machine, arguments.get(0), arguments.get(1));
            case "toString" -> Val.TEXT;
            default ->
                throw machine.error(
                    ShaderProblem.UNSUPPORTED_CODE,
                    "a record's implicit hashCode, whose result Java leaves open",
                    "Write the hash out");
          };
      case "SwitchBootstraps.typeSwitch", "SwitchBootstraps.enumSwitch" ->
          firstMatch(machine, call, arguments.get(0), machine.number(arguments.get(1)));
      default ->
          throw machine.calls.unsupported(
              call.bsm.getOwner(), Names.simple(call.bsm.getOwner()) + "." + call.bsm.getName());
    };
  }

  /** Returns whether {@code other} has the class of {@code self} and equal fields. */
  static Val fieldsEqual(Machine machine, Val self, Val other) {
    Type type = ObjectAccess.typeOf(Val.options(self).get(0).reference());
    Value sameType = machine.objects.isInstance(other, type);
    return requireNonNull(
        machine.branch(
            2,
            i -> sameType,
            i -> {
              if (i == 1) {
                return Num.of(0);
              }
              Val that = machine.objects.cast(other, type);
              Value equal = Const.TRUE;
              for (Field field : machine.classes.fields(type.getInternalName())) {
                equal =
                    machine.out.apply(
                        Op.AND,
                        equal,
                        equal(
                            machine,
                            machine.objects.get(self, field),
                            machine.objects.get(that, field)));
              }
              return machine.flag(equal);
            }));
  }

  /** Compares as a record does: floats by their bits, and objects by {@code equals}. */
  private static Value equal(Machine machine, Val a, Val b) {
    Emitter out = machine.out;
    if (!(a instanceof Num)) {
      return machine.isTrue(
          requireNonNull(
              machine.calls.invoke(
                  Opcodes.INVOKESTATIC,
                  "java/util/Objects",
                  "equals",
                  "(Ljava/lang/Object;Ljava/lang/Object;)Z",
                  List.of(a, b))));
    }
    Value x = machine.number(a);
    Value y = machine.number(b);
    if (!x.type().isFloating()) {
      return out.apply(Op.EQ, x, y);
    }
    Value bothNaN = out.apply(Op.AND, out.apply(Op.NE, x, x), out.apply(Op.NE, y, y));
    return out.apply(
        Op.OR, bothNaN, out.apply(Op.EQ, out.apply(Op.TO_BITS, x), out.apply(Op.TO_BITS, y)));
  }

  /**
   * Returns the number of the first case, from {@code restart} on, that a pattern switch matches.
   */
  private static Val firstMatch(
      Machine machine, InvokeDynamicInsnNode call, Val selector, Value restart) {
    Emitter out = machine.out;
    Value result = Const.of(call.bsmArgs.length);
    for (int i = call.bsmArgs.length - 1; i >= 0; i--) {
      Value matches = matches(machine, call, selector, call.bsmArgs[i]);
      result =
          out.apply(
              Op.SELECT,
              out.apply(Op.AND, matches, out.apply(Op.LE, restart, Const.of(i))),
              Const.of(i),
              result);
    }
    return new Num(
        out.apply(Op.SELECT, machine.objects.same(selector, Val.NULL), Const.of(-1), result));
  }

  private static Value matches(
      Machine machine, InvokeDynamicInsnNode call, Val selector, Object label) {
    if (selector instanceof Num) {
      throw machine.error(
          ShaderProblem.UNSUPPORTED_CODE, "a primitive pattern", "Use a comparison");
    } else if (label instanceof Type type) {
      return machine.objects.isInstance(selector, type);
    } else if (label instanceof Integer constant) {
      Value isNull = machine.objects.same(selector, Val.NULL);
      return machine.isTrue(
          requireNonNull(
              machine.branch(
                  2,
                  i -> isNull,
                  i ->
                      i == 0
                          ? Num.of(0)
                          : machine.flag(
                              machine.out.apply(
                                  Op.EQ,
                                  machine.number(Boxes.as(machine, selector, Type.INT_TYPE)),
                                  Const.of(constant))))));
    } else if (label instanceof String name && call.name.equals("enumSwitch")) {
      return isConstant(
          machine, selector, Type.getArgumentTypes(call.desc)[0].getInternalName(), name);
    } else if (label instanceof ConstantDynamic description
        && description.getDescriptor().equals("Ljava/lang/Enum$EnumDesc;")) {
      // The label is EnumDesc.of(ClassDesc.of(className), constantName).
      String className =
          (String)
              ((ConstantDynamic) description.getBootstrapMethodArgument(1))
                  .getBootstrapMethodArgument(1);
      return isConstant(
          machine,
          selector,
          Names.internal(className),
          (String) description.getBootstrapMethodArgument(2));
    }
    throw machine.objects.textError();
  }

  private static Value isConstant(Machine machine, Val selector, String enumName, String name) {
    Field constant = machine.classes.field(enumName, name);
    return constant == null
        ? Const.FALSE
        : machine.objects.same(selector, machine.program.statics.get(machine, constant));
  }
}
