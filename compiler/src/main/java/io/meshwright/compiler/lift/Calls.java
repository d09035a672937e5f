package io.meshwright.compiler.lift;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.JdkClasses;
import io.meshwright.compiler.classfile.Method;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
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
      throw missing(owner, Names.simple(owner) + "." + name);
    } else if (opcode == Opcodes.INVOKESTATIC) {
      return run(resolved, arguments);
    }
    List<Val.Option> groups = byMethod(opcode, resolved, machine.use(arguments.get(0)));
    if (groups.isEmpty()) {
      throw machine.out.trap();
    }
    IntFunction<@Nullable Val> call =
        i -> {
          List<Val> bound = new ArrayList<>(arguments);
          bound.set(0, groups.get(i).reference());
          Val receiver = Val.options(bound.get(0)).get(0).reference();
          Method selected = select(opcode, resolved, receiver);
          return isLambda(receiver, selected)
              ? Lambdas.invoke(
                  machine, (Obj) receiver, descriptor, arguments.subList(1, arguments.size()))
              : run(selected, bound);
        };
    return groups.size() == 1
        ? call.apply(0)
        : machine.branch(groups.size(), i -> groups.get(i).condition(), call);
  }

  private Method select(int opcode, Method resolved, Val receiver) {
    Type type = ObjectAccess.typeOf(receiver);
    return opcode == Opcodes.INVOKESPECIAL || type.getSort() == Type.ARRAY || receiver == Val.TEXT
        ? resolved
        : machine.classes.select(type.getInternalName(), resolved);
  }

  private static boolean isLambda(Val receiver, Method selected) {
    return receiver instanceof Obj object && Lambdas.implementsMethod(object, selected);
  }

  /**
   * Splits a receiver, less its null, by the code that a call runs. Objects that run the same code
   * stay one choice: the source has no branch between them, so a subgroup must not part there.
   */
  private List<Val.Option> byMethod(int opcode, Method resolved, Val receiver) {
    if (!(receiver instanceof Val.Choice)) {
      return receiver == Val.NULL ? List.of() : Val.options(receiver);
    }
    Map<Object, List<Val.Option>> groups = new LinkedHashMap<>();
    for (Val.Option option : Val.options(receiver)) {
      Val reference = machine.use(option.reference());
      if (reference != Val.NULL) {
        Method selected = select(opcode, resolved, reference);
        boolean inlined =
            selected.size() > 0
                && !isLambda(reference, selected)
                && !(reference instanceof Val.Port);
        groups.computeIfAbsent(inlined ? selected : option, key -> new ArrayList<>()).add(option);
      }
    }
    return groups.values().stream()
        .map(
            group ->
                group.size() == 1
                    ? group.get(0)
                    : new Val.Option(
                        group.stream()
                            .map(Val.Option::condition)
                            .reduce((a, b) -> machine.out.apply(Op.OR, a, b))
                            .orElseThrow(),
                        new Val.Choice(group)))
        .toList();
  }

  private void construct(String owner, String descriptor, List<Val> arguments) {
    Obj object = (Obj) machine.use(arguments.get(0));

    Intrinsics.Intrinsic intrinsic = Intrinsics.find(owner, "<init>", descriptor);
    Method constructor = machine.classes.declared(owner, "<init>", descriptor);
    if (intrinsic != null) {
      intrinsic.apply(machine, arguments);
    } else if (constructor == null) {
      machine.recovery.abandon(object);
      throw missing(owner, "new " + Names.simple(owner));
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
            && !(arguments.get(0) instanceof Val.Port)
            && method.size() > 0
            && !method.is(Opcodes.ACC_STATIC);
    if (intrinsic != null && !inherited) {
      return intrinsic.apply(machine, arguments);
    }
    Method body = method.size() > 0 ? method : JdkModels.find(machine.classes, method);
    if (body == null) {
      arguments.forEach(machine::use);
      throw arguments.contains(Val.TEXT) && owner.startsWith("java/lang/")
          ? machine.objects.textError()
          : unsupported(owner, method.describe());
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

  private CompileException missing(String owner, String member) {
    return JdkClasses.contains(owner)
        ? unsupported(owner, member)
        : machine.error(ShaderProblem.MISSING_MEMBER, member);
  }

  CompileException unsupported(String owner, String member) {
    boolean collection =
        owner.startsWith("java/util/stream/")
            || machine.classes.inherits(owner, "java/util/Collection")
            || machine.classes.inherits(owner, "java/util/Map");
    return machine.error(
        ShaderProblem.UNSUPPORTED_CALL,
        member,
        collection
            ? "Use an array and a loop"
            : "Compute the value on the host and pass it in as a component of the shader");
  }
}
