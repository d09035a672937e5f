package io.meshwright.runtime.reference;

import static org.objectweb.asm.Type.INT_TYPE;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Puts a call to {@link Accesses} before each instruction of a method that may touch shared memory.
 * The operands wait in new locals, which are dead at every frame.
 */
final class AccessWriter {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type STRING = Type.getType(String.class);
  private static final String ATOMIC = "java/util/concurrent/atomic/AtomicInteger";
  private static final Set<String> ATOMIC_READS = Set.of("get", "getPlain", "intValue");
  private static final Set<String> ATOMIC_WRITES = Set.of("set", "setPlain");

  /** In the order of the opcodes from IASTORE on. */
  private static final List<Type> ELEMENTS =
      List.of(
          INT_TYPE,
          Type.LONG_TYPE,
          Type.FLOAT_TYPE,
          Type.DOUBLE_TYPE,
          OBJECT,
          INT_TYPE,
          INT_TYPE,
          INT_TYPE);

  /** Stands for an operand among the arguments of a call, where other values are constants. */
  private record Operand(int index, boolean isValue) {}

  private final ClassNode owner;
  private final MethodNode method;
  private final int firstFree;
  private int line;

  private AccessWriter(ClassNode owner, MethodNode method) {
    this.owner = owner;
    this.method = method;
    this.firstFree = method.maxLocals;
  }

  /** Leaves out the methods in {@code unwatched}, which holds names with descriptors. */
  static void watch(ClassNode owner, Set<String> unwatched) {
    // Method references add methods, which get their turn too.
    for (int i = 0; i < owner.methods.size(); i++) {
      MethodNode method = owner.methods.get(i);
      if (!unwatched.contains(method.name + method.desc)) {
        AccessWriter writer = new AccessWriter(owner, method);
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
          writer.visit(instruction);
        }
      }
    }
  }

  private void visit(AbstractInsnNode at) {
    int opcode = at.getOpcode();
    if (at instanceof LineNumberNode number) {
      line = number.line;
    } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      tell(at, List.of(OBJECT, INT_TYPE), "read", operand(0), operand(1));
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      tell(
          at,
          List.of(OBJECT, INT_TYPE, ELEMENTS.get(opcode - Opcodes.IASTORE)),
          "write",
          operand(0),
          operand(1),
          value(2));
    } else if (at instanceof FieldInsnNode field) {
      field(field);
    } else if (at instanceof MethodInsnNode call) {
      call(call);
    } else if (at instanceof InvokeDynamicInsnNode lambda
        && lambda.bsm.getName().equals("metafactory")
        && lambda.bsmArgs[1] instanceof Handle target
        && isWatched(target.getOwner(), target.getName())) {
      lambda.bsmArgs[1] = bridge(target);
    }
  }

  private void field(FieldInsnNode field) {
    String name = field.owner.replace('/', '.') + "." + field.name;
    boolean own = field.owner.equals(owner.name);
    if (field.getOpcode() == Opcodes.GETFIELD
        && !(own && "java/lang/Record".equals(owner.superName))) {
      tell(field, List.of(OBJECT), "read", operand(0), name);
    } else if (field.getOpcode() == Opcodes.PUTFIELD && !(own && method.name.equals("<init>"))) {
      // An object under construction cannot be passed on, and is not shared yet.
      tell(field, List.of(OBJECT, Type.getType(field.desc)), "write", operand(0), name, value(1));
    }
  }

  /** Returns whether a method of the JDK or of Meshwright touches its arguments' contents. */
  private static boolean isWatched(String type, String name) {
    return switch (type) {
      case ATOMIC ->
          ATOMIC_READS.contains(name) || ATOMIC_WRITES.contains(name) || name.contains("And");
      case "java/util/Arrays" -> name.equals("fill") || name.equals("copyOf");
      case "java/lang/System" -> name.equals("arraycopy");
      case "io/meshwright/dsl/math/Mat3", "io/meshwright/dsl/math/Mat4" -> name.equals("ofColumns");
      default -> type.startsWith("[") && name.equals("clone");
    };
  }

  private void call(MethodInsnNode call) {
    if (!isWatched(call.owner, call.name)) {
      return;
    }
    List<Type> types = operands(call.owner, call.desc, call.getOpcode() == Opcodes.INVOKESTATIC);
    Operand first = operand(0);
    if (call.owner.equals(ATOMIC)) {
      if (ATOMIC_READS.contains(call.name)) {
        tell(call, types, "read", first, 0);
      } else if (ATOMIC_WRITES.contains(call.name)) {
        tell(call, types, "write", first, 0, value(1));
      } else {
        tell(call, types, "update", first);
      }
      return;
    }
    switch (call.name) {
      case "clone" -> tell(call, types, "copyOf", first, Integer.MAX_VALUE);
      case "copyOf" -> tell(call, types, "copyOf", first, operand(1));
      case "arraycopy" ->
          tell(call, types, "arraycopy", first, operand(1), operand(2), operand(3), operand(4));
      case "ofColumns" ->
          tell(call, types, "readAll", first, operand(1), call.owner.endsWith("3") ? 9 : 16);
      default -> {
        boolean whole = types.size() == 2;
        tell(
            call,
            types,
            "fill",
            first,
            whole ? 0 : operand(1),
            whole ? Integer.MAX_VALUE : operand(2),
            value(types.size() - 1));
      }
    }
  }

  private static List<Type> operands(String type, String descriptor, boolean isStatic) {
    List<Type> types = new ArrayList<>(List.of(Type.getArgumentTypes(descriptor)));
    if (!isStatic) {
      types.add(0, Type.getObjectType(type));
    }
    return types;
  }

  /** Adds a method that calls {@code target}, so that the call is made where it can be watched. */
  private Handle bridge(Handle target) {
    boolean isStatic = target.getTag() == Opcodes.H_INVOKESTATIC;
    Method bridge =
        new Method(
            "watched$" + owner.methods.size(),
            Type.getReturnType(target.getDesc()),
            operands(target.getOwner(), target.getDesc(), isStatic).toArray(Type[]::new));
    GeneratorAdapter code =
        new GeneratorAdapter(
            Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC,
            bridge,
            null,
            null,
            owner);
    code.visitCode();
    code.visitLineNumber(line, code.mark());
    code.loadArgs();
    code.visitMethodInsn(
        isStatic ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL,
        target.getOwner(),
        target.getName(),
        target.getDesc(),
        false);
    code.returnValue();
    code.visitMaxs(0, Type.getArgumentsAndReturnSizes(bridge.getDescriptor()) >> 2);
    code.visitEnd();
    return new Handle(
        Opcodes.H_INVOKESTATIC,
        owner.name,
        bridge.getName(),
        bridge.getDescriptor(),
        (owner.access & Opcodes.ACC_INTERFACE) != 0);
  }

  private static Operand operand(int index) {
    return new Operand(index, false);
  }

  /** Returns an operand that is passed in a box. */
  private static Operand value(int index) {
    return new Operand(index, true);
  }

  private void tell(AbstractInsnNode at, List<Type> operands, String name, Object... arguments) {
    MethodNode code = new MethodNode();
    for (int i = operands.size() - 1; i >= 0; i--) {
      code.visitVarInsn(operands.get(i).getOpcode(Opcodes.ISTORE), firstFree + 2 * i);
    }
    List<Type> parameters = new ArrayList<>();
    for (Object argument : arguments) {
      if (argument instanceof Operand operand) {
        Type type = operands.get(operand.index);
        code.visitVarInsn(type.getOpcode(Opcodes.ILOAD), firstFree + 2 * operand.index);
        if (operand.isValue) {
          new GeneratorAdapter(code, Opcodes.ACC_STATIC, "", "()V").valueOf(type);
        }
        parameters.add(type.equals(INT_TYPE) && !operand.isValue ? INT_TYPE : OBJECT);
      } else {
        code.visitLdcInsn(argument);
        parameters.add(argument instanceof String ? STRING : INT_TYPE);
      }
    }
    code.visitLdcInsn(
        owner.sourceFile == null || line == 0
            ? owner.name.replace('/', '.') + "." + method.name
            : owner.sourceFile + ":" + line);
    parameters.add(STRING);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(Accesses.class),
        name,
        Type.getMethodDescriptor(Type.VOID_TYPE, parameters.toArray(Type[]::new)),
        false);
    for (int i = 0; i < operands.size(); i++) {
      code.visitVarInsn(operands.get(i).getOpcode(Opcodes.ILOAD), firstFree + 2 * i);
    }
    method.instructions.insertBefore(at, code.instructions);
  }
}
