package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.D2F;
import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.D2L;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.F2D;
import static org.objectweb.asm.Opcodes.F2I;
import static org.objectweb.asm.Opcodes.F2L;
import static org.objectweb.asm.Opcodes.FCMPL;
import static org.objectweb.asm.Opcodes.FCONST_0;
import static org.objectweb.asm.Opcodes.FCONST_1;
import static org.objectweb.asm.Opcodes.FCONST_2;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.I2B;
import static org.objectweb.asm.Opcodes.I2C;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.I2F;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.L2D;
import static org.objectweb.asm.Opcodes.L2F;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.SWAP;
import static org.objectweb.asm.Opcodes.T_BOOLEAN;

import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.classfile.JdkClasses;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.lift.Val.Comparison;
import io.meshwright.compiler.lift.Val.Num;
import io.meshwright.compiler.lift.Val.Poison;
import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Evaluates the instructions that do not jump. */
final class Instructions {
  private static final List<Op> ARITHMETIC = List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.REM);
  private static final List<Op> BITWISE = List.of(Op.SHL, Op.SHR, Op.USHR, Op.AND, Op.OR, Op.XOR);

  /** The element descriptors of {@code newarray}, from {@code T_BOOLEAN} on. */
  private static final String PRIMITIVES = "ZCFDBSIJ";

  private final Machine machine;
  private final Emitter out;

  Instructions(Machine machine) {
    this.machine = machine;
    out = machine.out;
  }

  void execute(AbstractInsnNode instruction, Frame frame) {
    int opcode = instruction.getOpcode();
    if (opcode <= LDC) {
      constant(instruction, frame);
    } else if (instruction instanceof VarInsnNode local && opcode != RET) {
      if (opcode < ISTORE) {
        frame.push(requireNonNull(frame.locals[local.var]));
      } else {
        frame.locals[local.var] = frame.pop();
      }
    } else if (instruction instanceof IincInsnNode increment) {
      Value before = machine.number(requireNonNull(frame.locals[increment.var]));
      frame.locals[increment.var] = new Num(out.apply(Op.ADD, before, Const.of(increment.incr)));
    } else if (opcode >= IALOAD && opcode <= SALOAD) {
      Value index = machine.number(frame.pop());
      frame.push(machine.arrays.load(frame.pop(), index));
    } else if (opcode >= IASTORE && opcode <= SASTORE) {
      Val value = frame.pop();
      Value index = machine.number(frame.pop());
      machine.arrays.store(frame.pop(), index, value);
    } else if (opcode >= POP && opcode <= SWAP) {
      shuffle(opcode, frame);
    } else if (opcode >= IADD && opcode <= DCMPG) {
      arithmetic(instruction, frame);
    } else if (instruction instanceof FieldInsnNode field) {
      field(field, frame);
    } else if (instruction instanceof MethodInsnNode
        || instruction instanceof InvokeDynamicInsnNode) {
      machine.calls.execute(instruction, frame);
    } else {
      object(instruction, frame);
    }
  }

  private void constant(AbstractInsnNode instruction, Frame frame) {
    int opcode = instruction.getOpcode();
    switch (opcode) {
      case NOP -> {}
      case ACONST_NULL -> frame.push(Val.NULL);
      case LCONST_0, LCONST_1 -> frame.push(Const.of((long) opcode - LCONST_0));
      case FCONST_0, FCONST_1, FCONST_2 -> frame.push(Const.of((float) opcode - FCONST_0));
      case DCONST_0, DCONST_1 -> frame.push(Const.of((double) opcode - DCONST_0));
      case BIPUSH, SIPUSH -> frame.push(Const.of(((IntInsnNode) instruction).operand));
      case LDC -> frame.push(literal(((LdcInsnNode) instruction).cst));
      default -> frame.push(Const.of(opcode - ICONST_0));
    }
  }

  /** Returns the value of an entry of the constant pool. */
  static Val literal(Object constant) {
    if (constant instanceof Integer value) {
      return Num.of(value);
    } else if (constant instanceof Long value) {
      return new Num(Const.of(value));
    } else if (constant instanceof Float value) {
      return new Num(Const.of(value));
    } else if (constant instanceof Double value) {
      return new Num(Const.of(value));
    } else if (constant instanceof String || constant instanceof Type) {
      return Val.TEXT;
    }
    return new Poison(
        ShaderProblem.UNSUPPORTED_CODE,
        List.of("a dynamic constant", "Compile it without instrumentation"));
  }

  private static void shuffle(int opcode, Frame frame) {
    List<Val> top = frame.popSlots(opcode == POP2 || (opcode >= DUP2 && opcode != SWAP) ? 2 : 1);
    if (opcode == SWAP) {
      Val under = frame.pop();
      frame.stack.addAll(top);
      frame.push(under);
    } else if (opcode >= DUP) {
      List<Val> under = frame.popSlots((opcode - DUP) % 3);
      frame.stack.addAll(top);
      frame.stack.addAll(under);
      frame.stack.addAll(top);
    }
  }

  private void arithmetic(AbstractInsnNode instruction, Frame frame) {
    int opcode = instruction.getOpcode();
    Value b = machine.number(frame.pop());
    if (opcode >= LCMP) {
      int ifUnordered = opcode == LCMP ? 0 : opcode == FCMPL || opcode == DCMPL ? -1 : 1;
      Comparison comparison = new Comparison(machine.number(frame.pop()), b, ifUnordered);
      int next = instruction.getNext().getOpcode();
      frame.push(
          next >= IFEQ && next <= IFLE ? comparison : new Num(Branches.sign(out, comparison)));
    } else if (opcode >= I2L) {
      frame.push(convert(opcode, b));
    } else if (opcode >= INEG && opcode <= DNEG) {
      frame.push(out.apply(Op.NEG, b));
    } else {
      Op op =
          opcode < INEG ? ARITHMETIC.get((opcode - IADD) / 4) : BITWISE.get((opcode - ISHL) / 2);
      frame.push(out.apply(op, machine.number(frame.pop()), b));
    }
  }

  private Value convert(int opcode, Value value) {
    return switch (opcode) {
      case L2I, F2I, D2I -> out.apply(Op.TO_INT, value);
      case I2L, F2L, D2L -> out.apply(Op.TO_LONG, value);
      case I2F, L2F, D2F -> out.apply(Op.TO_FLOAT, value);
      case I2D, L2D, F2D -> out.apply(Op.TO_DOUBLE, value);
      case I2C -> out.apply(Op.AND, value, Const.of(0xFFFF));
      default -> {
        Const shift = Const.of(opcode == I2B ? 24 : 16);
        yield out.apply(Op.SHR, out.apply(Op.SHL, value, shift), shift);
      }
    };
  }

  private void field(FieldInsnNode instruction, Frame frame) {
    machine.anchor = new Anchor.Name(instruction.name);
    Field field = machine.classes.field(instruction.owner, instruction.name);
    if (field == null) {
      String name = Names.simple(instruction.owner) + "." + instruction.name;
      throw JdkClasses.contains(instruction.owner)
          ? machine.error(
              ShaderProblem.UNSUPPORTED_CODE,
              name,
              name.equals("System.out") || name.equals("System.err")
                  ? "Use Debug.println, which prints on the reference back end"
                  : "Compute the value on the host and pass it in")
          : machine.error(ShaderProblem.MISSING_MEMBER, name);
    }
    switch (instruction.getOpcode()) {
      case GETSTATIC -> frame.push(machine.program.statics.get(machine, field));
      case PUTSTATIC -> machine.program.statics.put(machine, field, frame.pop());
      case GETFIELD -> frame.push(machine.objects.get(frame.pop(), field));
      default -> {
        Val value = frame.pop();
        machine.objects.put(frame.pop(), field, value);
      }
    }
  }

  private void object(AbstractInsnNode instruction, Frame frame) {
    switch (instruction.getOpcode()) {
      case NEW -> frame.push(machine.objects.create(type(instruction)));
      case NEWARRAY ->
          newArray(
              instruction,
              "[" + PRIMITIVES.charAt(((IntInsnNode) instruction).operand - T_BOOLEAN),
              1,
              frame);
      case ANEWARRAY -> newArray(instruction, "[" + type(instruction).getDescriptor(), 1, frame);
      case MULTIANEWARRAY -> {
        MultiANewArrayInsnNode creation = (MultiANewArrayInsnNode) instruction;
        newArray(instruction, creation.desc, creation.dims, frame);
      }
      case ARRAYLENGTH -> frame.push(machine.arrays.length(frame.pop()));
      case CHECKCAST -> frame.push(machine.objects.cast(frame.pop(), type(instruction)));
      case INSTANCEOF ->
          frame.push(machine.flag(machine.objects.isInstance(frame.pop(), type(instruction))));
      case MONITOREXIT -> frame.pop(1); // Its MONITORENTER has been refused.
      case MONITORENTER ->
          throw machine.error(
              ShaderProblem.UNSUPPORTED_CODE, "synchronized", "Use an AtomicInteger, or a barrier");
      default ->
          throw machine.error(
              ShaderProblem.UNSUPPORTED_CODE,
              "opcode " + instruction.getOpcode(),
              "Compile it for Java 7 or later");
    }
  }

  private static Type type(AbstractInsnNode instruction) {
    return Type.getObjectType(((TypeInsnNode) instruction).desc);
  }

  private void newArray(
      AbstractInsnNode instruction, String descriptor, int dimensions, Frame frame) {
    machine.anchor = new Anchor.NewArray();
    List<Value> lengths = frame.pop(dimensions).stream().map(machine::number).toList();
    frame.push(
        machine.arrays.create(
            Type.getType(descriptor), lengths, new Site(instruction, machine.site)));
  }
}
