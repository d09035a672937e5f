package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Calls lambdas and method references, with the conversions that the JVM would put between. */
final class Lambdas {
  private Lambdas() {}

  private static Handle target(InvokeDynamicInsnNode creation) {
    return (Handle) creation.bsmArgs[1];
  }

  /** Returns a name that is the same for lambdas that differ only in the values they captured. */
  static String key(InvokeDynamicInsnNode creation) {
    return target(creation) + creation.desc + creation.bsmArgs[2];
  }

  /** Returns whether {@code object} is a lambda, and {@code method} is what it implements. */
  static boolean implementsMethod(Obj object, Method method) {
    return object.lambda != null
        && method.node().name.equals(object.lambda.name)
        && (method.is(Opcodes.ACC_ABSTRACT)
            || method.node().desc.equals(object.lambda.bsmArgs[0].toString()));
  }

  /** Calls {@code lambda} through an interface method with this descriptor. */
  static @Nullable Val invoke(Machine machine, Obj lambda, String descriptor, List<Val> arguments) {
    InvokeDynamicInsnNode creation = requireNonNull(lambda.lambda);
    Handle target = target(creation);
    Type owner = Type.getObjectType(target.getOwner());
    boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (!constructs && target.getTag() != Opcodes.H_INVOKESTATIC) {
      parameters.add(0, owner);
    }
    Type instantiated = (Type) creation.bsmArgs[2];
    List<Val> all = new ArrayList<>(List.of(requireNonNull(lambda.sealed)));
    for (int i = 0; i < arguments.size(); i++) {
      all.add(
          convert(
              machine,
              arguments.get(i),
              instantiated.getArgumentTypes()[i],
              parameters.get(all.size())));
    }
    if (constructs) {
      all.add(0, machine.objects.create(owner));
    }
    int opcode =
        switch (target.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
          case Opcodes.H_INVOKESPECIAL, Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
          default -> Opcodes.INVOKEVIRTUAL;
        };
    Val result =
        machine.calls.invoke(opcode, target.getOwner(), target.getName(), target.getDesc(), all);
    if (Type.getReturnType(descriptor).getSort() == Type.VOID) {
      return null;
    }
    return constructs
        ? all.get(0)
        : convert(
            machine,
            requireNonNull(result),
            Type.getReturnType(target.getDesc()),
            instantiated.getReturnType());
  }

  private static Val convert(Machine machine, Val value, Type from, Type to) {
    if (to.getSort() >= Type.ARRAY) {
      return from.getSort() >= Type.ARRAY ? value : Boxes.box(machine, from, value);
    }
    return Boxes.as(machine, value, to);
  }
}
