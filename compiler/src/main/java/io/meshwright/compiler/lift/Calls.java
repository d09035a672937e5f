package io.meshwright.compiler.lift;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.JdkClasses;
import io.meshwright.compiler.classfile.Method;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds what a call runs, and inlines it. */
final class Calls {
  private final Machine machine;
  private final Deque<Method> active = new ArrayDeque<>();

  private final Deque<Obj> constructing = new ArrayDeque<>();

  Calls(Machine machine) {
    this.machine = machine;
  }

  /** Evaluates one of the invoke instructions. */
  void execute(AbstractInsnNode instruction, Frame frame) {
    machine.site = new Site(instruction, machine.site);
    Val result;
    if (instruction instanceof MethodInsnNode call) {
      machine.anchor = new Anchor.Name(call.name);
      int receivers = call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1;
      result =
          invoke(
              call.getOpcode(),
              call.owner,
              call.name,
              call.desc,
              frame.pop(Type.getArgumentCount(call.desc) + receivers));
    } else {
      InvokeDynamicInsnNode call = (InvokeDynamicInsnNode) instruction;
      result = Bootstraps.invoke(machine, call, frame.pop(Type.getArgumentCount(call.desc)));
    }
    if (result != null) {
      frame.push(result);
    }
  }

  /** Calls a method as an instruction would. The receiver, if any, is the first argument. */
  @Nullable Val invoke(
      int opcode, String owner, String name, String descriptor, List<Val> arguments) {
    if (name.equals("<init>")) {
      construct(owner, descriptor, arguments);
      return null;
    }
    Method resolved =
        machine.classes.resolve(owner.startsWith("[") ? Classes.OBJECT : owner, name, descriptor);
    if (resolved == null && opcode == Opcodes.INVOKESTATIC) {
      resolved = JdkModels.find(machine.classes, owner, name, descriptor);
    }
    return dispatch(opcode, resolved, owner, name, descriptor, arguments);
  }

  private @Nullable Val dispatch(
      int opcode,
      @Nullable Method resolved,
      String owner,
      String name,
      String descriptor,
      List<Val> arguments) {
    if (resolved == null) {
      throw machine.error(
          JdkClasses.contains(owner)
              ? ShaderProblem.UNSUPPORTED_CALL
              : ShaderProblem.MISSING_MEMBER,
          Names.simple(owner) + "." + name);
    } else if (opcode == Opcodes.INVOKESTATIC) {
      return run(resolved, arguments);
    }
    return machine.onEach(
        arguments.get(0),
        receiver -> {
          List<Val> bound = new ArrayList<>(arguments);
          bound.set(0, receiver);
          Type type = ObjectAccess.typeOf(receiver);
          if (opcode == Opcodes.INVOKESPECIAL
              || type.getSort() == Type.ARRAY
              || receiver == Val.TEXT) {
            return run(resolved, bound);
          }
          Method selected = machine.classes.select(type.getInternalName(), resolved);
          return receiver instanceof Obj object && Lambdas.implementsMethod(object, selected)
              ? Lambdas.invoke(machine, object, descriptor, arguments.subList(1, arguments.size()))
              : run(selected, bound);
        });
  }

  private void construct(String owner, String descriptor, List<Val> arguments) {
    Obj object = (Obj) arguments.get(0);

    Intrinsics.Intrinsic intrinsic = Intrinsics.find(owner, "<init>", descriptor);
    Method constructor = machine.classes.declared(owner, "<init>", descriptor);
    if (intrinsic != null) {
      intrinsic.apply(machine, arguments);
    } else if (constructor == null) {
      throw machine.error(
          JdkClasses.contains(owner)
              ? ShaderProblem.UNSUPPORTED_CALL
              : ShaderProblem.MISSING_MEMBER,
          "new " + Names.simple(owner));
    } else {
      constructing.push(object);
      try {
        inline(constructor, arguments, false);
      } finally {
        constructing.pop();
      }
    }
    if (!constructing.contains(object)
        && machine.classes.isImmutable(object.type.getInternalName())) {
      machine.heap.seal(object);
    }
  }

  private @Nullable Val run(Method method, List<Val> arguments) {
    String owner = method.owner().name;
    Intrinsics.Intrinsic intrinsic = Intrinsics.find(owner, method.node().name, method.node().desc);
    // A user's own class that implements a stage type inherits its default methods as they are.
    boolean inherited =
        owner.startsWith("io/meshwright/")
            && !arguments.isEmpty()
            && arguments.get(0) instanceof Obj;
    if (intrinsic != null && !inherited) {
      return intrinsic.apply(machine, arguments);
    }
    Method body = method.size() > 0 ? method : JdkModels.find(machine.classes, method);
    if (body == null) {
      throw arguments.contains(Val.TEXT) && owner.startsWith("java/lang/")
          ? machine.objects.textError()
          : machine.error(ShaderProblem.UNSUPPORTED_CALL, method.describe());
    } else if (body.is(Opcodes.ACC_SYNCHRONIZED)) {
      throw machine.error(
          ShaderProblem.UNSUPPORTED_CODE,
          "the synchronized method " + method.describe(),
          "Use an AtomicInteger, or a barrier");
    }
    return inline(body, arguments, false);
  }

  /** Evaluates a method's code, and returns its result if it has one. */
  @Nullable Val inline(Method method, List<Val> arguments, boolean outermost) {
    if (active.size() >= Budget.MAX_CALL_DEPTH) {
      throw active.contains(method)
          ? recursion(method)
          : machine.error(
              ShaderProblem.TOO_LARGE,
              "This shader",
              Budget.MAX_CALL_DEPTH,
              "calls inside one another",
              "Flatten the helpers");
    }
    Anchor anchor = machine.anchor;
    active.push(method);
    try {
      return new MethodRunner(machine, method, outermost).run(arguments);
    } finally {
      active.pop();
      machine.anchor = anchor;
    }
  }

  /** Reports recursion at its first repeated call, not with the whole chain up to the limit. */
  private CompileException recursion(Method method) {
    Location first = machine.out.location;
    for (Location at = first; at != null; at = at.caller()) {
      if (at.className().equals(machine.out.location.className())
          && at.member().equals(machine.out.location.member())
          && at.line() == machine.out.location.line()) {
        first = at;
      }
    }
    return new CompileException(ShaderProblem.RECURSION, first, machine.anchor, method.describe());
  }
}
