package io.meshwright.compiler.lift;

import io.meshwright.compiler.classfile.BasicBlock;
import io.meshwright.compiler.classfile.FlowGraph;
import io.meshwright.compiler.classfile.Method;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.lift.Val.Comparison;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Turns the JVM's jumps and switches into conditions. */
final class Branches {
  /** A way to go on. The last of a list is taken if no other is, whatever its condition. */
  record Case(Value condition, BasicBlock target) {}

  /** The tests of the if instructions, in the order of their opcodes. */
  private enum Test {
    EQ,
    NE,
    LT,
    GE,
    GT,
    LE;

    Test negated() {
      return switch (this) {
        case EQ -> NE;
        case NE -> EQ;
        case LT -> GE;
        case GE -> LT;
        case GT -> LE;
        case LE -> GT;
      };
    }
  }

  private Branches() {}

  /** Pops the operands of the last instruction of {@code block}, and returns where it may lead. */
  static List<Case> cases(
      Machine machine, Method method, BasicBlock block, AbstractInsnNode instruction, Frame frame) {
    FlowGraph flow = method.flow();
    if (!(instruction instanceof JumpInsnNode jump)) {
      return switchCases(machine, method, instruction, machine.number(frame.pop()));
    }
    Case taken = new Case(Const.TRUE, flow.at(jump.label));
    if (jump.getOpcode() == Opcodes.GOTO) {
      return List.of(taken);
    }
    Value stays = fallsThrough(machine, jump.getOpcode(), frame);
    Case next = new Case(stays, flow.at(block.end()));
    if (stays instanceof Const || next.target() == taken.target()) {
      return List.of(stays.equals(Const.FALSE) ? taken : next);
    }
    return List.of(next, taken);
  }

  private static Value fallsThrough(Machine machine, int opcode, Frame frame) {
    Emitter out = machine.out;
    Val top = frame.pop();
    return switch (opcode) {
      case Opcodes.IFNONNULL -> machine.objects.same(top, Val.NULL);
      case Opcodes.IFNULL -> out.apply(Op.NOT, machine.objects.same(top, Val.NULL));
      case Opcodes.IF_ACMPNE -> machine.objects.same(frame.pop(), top);
      case Opcodes.IF_ACMPEQ -> out.apply(Op.NOT, machine.objects.same(frame.pop(), top));
      case Opcodes.JSR ->
          throw machine.error(
              ShaderProblem.UNSUPPORTED_CODE,
              "the jsr instruction",
              "Compile it for Java 7 or later");
      default -> {
        Test test = Test.values()[(opcode - Opcodes.IFEQ) % 6].negated();
        if (opcode >= Opcodes.IF_ICMPEQ) {
          yield ordered(out, test, machine.number(frame.pop()), machine.number(top));
        }
        yield top instanceof Comparison comparison
            ? compared(out, test, comparison)
            : ordered(out, test, machine.number(top), Const.of(0));
      }
    };
  }

  /** With a NaN every ordered test fails, so a test that the JVM passes then is a negated one. */
  private static Value compared(Emitter out, Test test, Comparison comparison) {
    boolean passesNaN =
        comparison.ifUnordered() < 0
            ? test == Test.LT || test == Test.LE
            : comparison.ifUnordered() > 0 && (test == Test.GT || test == Test.GE);
    Value result =
        ordered(out, passesNaN ? test.negated() : test, comparison.left(), comparison.right());
    return passesNaN ? out.apply(Op.NOT, result) : result;
  }

  private static Value ordered(Emitter out, Test test, Value a, Value b) {
    return switch (test) {
      case EQ -> out.apply(Op.EQ, a, b);
      case NE -> out.apply(Op.NE, a, b);
      case LT -> out.apply(Op.LT, a, b);
      case LE -> out.apply(Op.LE, a, b);
      case GT -> out.apply(Op.LT, b, a);
      case GE -> out.apply(Op.LE, b, a);
    };
  }

  /** Returns the -1, 0 or 1 of a comparison that no branch takes at once. */
  static Value sign(Emitter out, Comparison comparison) {
    Value notLess =
        out.apply(Op.SELECT, compared(out, Test.GT, comparison), Const.of(1), Const.of(0));
    return out.apply(Op.SELECT, compared(out, Test.LT, comparison), Const.of(-1), notLess);
  }

  private static List<Case> switchCases(
      Machine machine, Method method, AbstractInsnNode instruction, Value selector) {
    FlowGraph flow = method.flow();
    List<LabelNode> labels = FlowGraph.targets(instruction);
    BasicBlock otherwise = flow.at(labels.get(labels.size() - 1));
    Map<BasicBlock, Value> conditions = new TreeMap<>(Comparator.comparingInt(BasicBlock::start));
    for (int i = 0; i < labels.size() - 1; i++) {
      int key =
          instruction instanceof TableSwitchInsnNode table
              ? table.min + i
              : ((LookupSwitchInsnNode) instruction).keys.get(i);
      BasicBlock target = flow.at(labels.get(i));
      Value matches =
          target == otherwise ? Const.FALSE : machine.out.apply(Op.EQ, selector, Const.of(key));
      if (matches.equals(Const.TRUE)) {
        return List.of(new Case(matches, target));
      } else if (!matches.equals(Const.FALSE)) {
        conditions.merge(target, matches, (a, b) -> machine.out.apply(Op.OR, a, b));
      }
    }
    List<Case> cases = new ArrayList<>();
    conditions.forEach((target, condition) -> cases.add(new Case(condition, target)));
    if (cases.isEmpty() || !isImpossible(method, otherwise)) {
      cases.add(new Case(Const.TRUE, otherwise));
    }
    return cases;
  }

  /** Returns whether this is the default that a compiler adds to an exhaustive switch. */
  private static boolean isImpossible(Method method, BasicBlock otherwise) {
    return otherwise.isDoomed()
        && IntStream.range(otherwise.start(), otherwise.end())
            .anyMatch(
                i ->
                    method.instruction(i) instanceof TypeInsnNode thrown
                        && (thrown.desc.equals("java/lang/MatchException")
                            || thrown.desc.equals("java/lang/IncompatibleClassChangeError")));
  }
}
