package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Evaluator;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.runtime.cpu.math.Functions;
import java.util.List;
import java.util.Locale;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the pure operations, as {@link Evaluator} defines them. */
final class OpEmitter {
  private final Bytecode code;

  private final boolean approximates;

  /** Takes whether float functions are those of {@link Functions}, as in a fragment shader. */
  OpEmitter(Bytecode code, boolean approximates) {
    this.code = code;
    this.approximates = approximates;
  }

  /** Pushes the result. */
  void emit(Expr.Apply apply) {
    Op op = apply.op();
    List<Value> operands = apply.operands();
    Type type = Bytecode.type(operands.get(0).type());
    Type result = Bytecode.type(apply.type());
    Class<?> box = type.getSize() == 1 ? Integer.class : Long.class;
    Runnable emit =
        switch (op) {
          case ADD -> instruction(operands, Opcodes.IADD);
          case SUB -> instruction(operands, Opcodes.ISUB);
          case MUL -> instruction(operands, Opcodes.IMUL);
          case DIV -> instruction(operands, Opcodes.IDIV);
          case REM -> instruction(operands, Opcodes.IREM);
          case NEG -> instruction(operands, Opcodes.INEG);
          case AND -> instruction(operands, Opcodes.IAND);
          case OR -> instruction(operands, Opcodes.IOR);
          case XOR -> instruction(operands, Opcodes.IXOR);
          case NOT -> instruction(List.of(operands.get(0), Const.TRUE), Opcodes.IXOR);
          case SHL -> instruction(operands, Opcodes.ISHL);
          case SHR -> instruction(operands, Opcodes.ISHR);
          case USHR -> instruction(operands, Opcodes.IUSHR);
          case ABS, MIN, MAX, FMA -> call(operands, Math.class, nameInMath(op), type);
          case UDIV -> call(operands, box, "divideUnsigned", type);
          case UREM -> call(operands, box, "remainderUnsigned", type);
          case UMIN -> () -> unsignedMin(operands, type);
          case BIT_COUNT -> call(operands, box, "bitCount", type);
          case LEADING_ZEROS -> call(operands, box, "numberOfLeadingZeros", type);
          case TRAILING_ZEROS -> call(operands, box, "numberOfTrailingZeros", type);
          case REVERSE_BITS -> call(operands, box, "reverse", type);
          case EQ -> () -> compare(operands, false, Opcodes.IFNE);
          case NE -> () -> compare(operands, false, Opcodes.IFEQ);
          case LT -> () -> compare(operands, false, Opcodes.IFGE);
          case LE -> () -> compare(operands, false, Opcodes.IFGT);
          case ULT -> () -> compare(operands, true, Opcodes.IFGE);
          case SELECT -> () -> select(operands);
          case TO_INT, TO_LONG, TO_FLOAT, TO_DOUBLE ->
              after(operands, () -> code.cast(type, result));
          case TO_BITS -> after(operands, () -> code.toBits(operands.get(0).type()));
          case FROM_BITS -> after(operands, () -> code.fromBits(apply.type()));
          case SQRT,
              FLOOR,
              CEIL,
              RINT,
              SIN,
              COS,
              TAN,
              ASIN,
              ACOS,
              ATAN,
              ATAN2,
              SINH,
              COSH,
              TANH,
              EXP,
              LOG,
              POW ->
              approximates && apply.type() == ValueType.FLOAT && Functions.OPS.contains(op)
                  ? call(operands, Functions.class, nameInMath(op), type)
                  : call(operands, Math.class, nameInMath(op), Type.DOUBLE_TYPE);
        };
    emit.run();
  }

  private static String nameInMath(Op op) {
    return op.name().toLowerCase(Locale.ROOT);
  }

  private Runnable after(List<Value> operands, Runnable finish) {
    return () -> {
      operands.forEach(code::push);
      finish.run();
    };
  }

  private Runnable instruction(List<Value> operands, int intOpcode) {
    Type type = Bytecode.type(operands.get(0).type());
    return after(operands, () -> code.visitInsn(type.getOpcode(intOpcode)));
  }

  /** Calls a method whose parameters and result are all of type {@code as}. */
  private Runnable call(List<Value> operands, Class<?> owner, String name, Type as) {
    Type type = Bytecode.type(operands.get(0).type());
    return () -> {
      for (Value operand : operands) {
        code.push(operand);
        code.cast(type, as);
      }
      code.callStatic(owner, name, "(" + as.getDescriptor().repeat(operands.size()) + ")" + as);
      code.cast(as, type);
    };
  }

  private void unsignedMin(List<Value> operands, Type type) {
    if (type.getSize() == 1 && operands.get(1) instanceof Const limit && limit.asInt() >= 0) {
      // This is the guard of a subscript, whose branch the processor predicts.
      Label beyond = new Label();
      Label end = new Label();
      code.push(operands.get(0));
      code.dup();
      code.iflt(beyond);
      code.dup();
      code.push(limit);
      code.ificmple(end);
      code.mark(beyond);
      code.pop();
      code.push(limit);
      code.mark(end);
      return;
    }
    for (Value operand : operands) {
      code.push(operand);
      flipSign(type);
    }
    code.callStatic(Math.class, "min", Type.getMethodDescriptor(type, type, type));
    flipSign(type);
  }

  /** Maps unsigned order to signed order, and back. */
  private void flipSign(Type type) {
    code.push(type.getSize() == 1 ? Const.of(Integer.MIN_VALUE) : Const.of(Long.MIN_VALUE));
    code.xor(type);
  }

  private void compare(List<Value> operands, boolean unsigned, int jumpIfFalse) {
    ValueType valueType = operands.get(0).type();
    Type type = Bytecode.type(valueType);
    for (Value operand : operands) {
      code.push(operand);
      if (unsigned) {
        flipSign(type);
      }
    }
    int jump = jumpIfFalse;
    if (valueType.isFloating()) {
      // A NaN compares as greater, which makes all but NE false.
      code.cmpg(type);
    } else if (valueType == ValueType.LONG) {
      code.lcmp();
    } else {
      jump += Opcodes.IF_ICMPEQ - Opcodes.IFEQ;
    }
    choose(jump, Const.TRUE, Const.FALSE);
  }

  private void select(List<Value> operands) {
    code.push(operands.get(0));
    choose(Opcodes.IFEQ, operands.get(1), operands.get(2));
  }

  private void choose(int jumpIfFalse, Value then, Value otherwise) {
    Label no = new Label();
    Label end = new Label();
    code.visitJumpInsn(jumpIfFalse, no);
    code.push(then);
    code.goTo(end);
    code.mark(no);
    code.push(otherwise);
    code.mark(end);
  }
}
