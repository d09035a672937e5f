package io.meshwright.compiler.lift;

import io.meshwright.compiler.classfile.Method;
import io.meshwright.compiler.declaration.DataTypes;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.Problem;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.lift.Val.Num;
import io.meshwright.compiler.lift.Val.Poison;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Lets a lift go on after an error, so that one compile reports all that are independent. The
 * instruction that failed gives an unknown value, and what depends on that fails without a word.
 */
final class Recovery {
  /** A reference that a failed instruction should have given. */
  static final Poison FAILED = new Poison(ShaderProblem.UNSUPPORTED_CODE, List.of());

  private static final int MAX_ERRORS = 25;

  /** After these, going on would only repeat the work that was too much. */
  private static final Set<Problem> FATAL =
      Set.of(ShaderProblem.TOO_LARGE, ShaderProblem.RECURSION, ShaderProblem.UNBOUNDED_OBJECTS);

  private final Machine machine;
  private final Map<List<Object>, Diagnostic> errors = new LinkedHashMap<>();
  private final Set<Obj> abandoned = new HashSet<>();

  Recovery(Machine machine) {
    this.machine = machine;
  }

  /** Notes an error, or throws all so far if the lift cannot go on. */
  void note(CompileException error) {
    for (Diagnostic found : error.diagnostics()) {
      Location at = found.location();
      errors.putIfAbsent(List.of(at.className(), at.member(), at.line(), found.message()), found);
    }
    if (machine.stage == null
        || errors.size() >= MAX_ERRORS
        || error.diagnostics().stream().anyMatch(found -> FATAL.contains(found.problem()))) {
      throw all();
    }
  }

  /** Notes that the constructor of an object could not be called. */
  void abandon(Obj object) {
    abandoned.add(object);
  }

  /** Returns whether a value comes from an instruction that failed. */
  boolean hasFailed(Val value) {
    return value == FAILED || (value instanceof Obj object && abandoned.contains(object));
  }

  void throwIfAny() {
    if (!errors.isEmpty()) {
      throw all();
    }
  }

  private CompileException all() {
    return new CompileException(List.copyOf(errors.values()));
  }

  /** Leaves the stack as the instruction at {@code index}, which does not jump, would have. */
  void skip(Method method, int index, Frame frame) {
    List<Type> after = method.stackBefore(index + 1);
    int kept = after.size() - (givesValue(method.instruction(index)) ? 1 : 0);
    frame.pop(frame.stack.size() - kept);
    if (kept < after.size()) {
      Type type = after.get(kept);
      frame.push(
          type.getSort() >= Type.ARRAY
              ? FAILED
              : new Num(new Value.Temp(machine.out.newId(), ValueType.of(DataTypes.scalar(type)))));
    }
  }

  private static boolean givesValue(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      return !call.desc.endsWith(")V");
    }
    int opcode = instruction.getOpcode();
    return !(opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)
        && opcode != Opcodes.PUTFIELD
        && opcode != Opcodes.PUTSTATIC
        && opcode != Opcodes.IINC
        && opcode != Opcodes.MONITORENTER
        && opcode != Opcodes.MONITOREXIT;
  }
}
