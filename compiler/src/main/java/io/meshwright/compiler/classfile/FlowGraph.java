package io.meshwright.compiler.classfile;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The basic blocks of a method, with the liveness of its locals and its recovered structure. */
public final class FlowGraph {
  private final Method method;
  private final TreeMap<Integer, BasicBlock> blocks = new TreeMap<>();
  private final BasicBlock[] byStart;
  private final Structure structure;

  FlowGraph(Method method) {
    this.method = method;
    byStart = new BasicBlock[method.size()];
    split();
    link();
    markReturning();
    computeLiveness();
    structure = new Structure(List.copyOf(blocks.values()));
  }

  /** Returns the block that starts at an instruction. */
  public BasicBlock at(int index) {
    return byStart[index];
  }

  /** Returns the block that a jump to {@code label} enters. */
  public BasicBlock at(LabelNode label) {
    return at(method.indexOf(label));
  }

  public Structure structure() {
    return structure;
  }

  /**
   * Returns the index of a handler that recovers from an exception, or -1. Handlers that throw
   * again, as those of {@code finally} do, only matter where Java would throw anyway.
   */
  public int recoveringHandler() {
    for (TryCatchBlockNode handler : method.node().tryCatchBlocks) {
      // Compilers guard each line of an enum switch's table against a constant's removal.
      if (!at(handler.handler).isDoomed() && !"java/lang/NoSuchFieldError".equals(handler.type)) {
        int index = method.indexOf(handler.handler);
        while (method.instruction(index).getOpcode() < 0) {
          index++;
        }
        return index;
      }
    }
    return -1;
  }

  /** Returns the labels that an instruction may jump to. */
  public static List<LabelNode> targets(AbstractInsnNode instruction) {
    if (instruction instanceof JumpInsnNode jump) {
      return List.of(jump.label);
    } else if (instruction instanceof TableSwitchInsnNode table) {
      return Stream.concat(table.labels.stream(), Stream.of(table.dflt)).toList();
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      return Stream.concat(lookup.labels.stream(), Stream.of(lookup.dflt)).toList();
    }
    return List.of();
  }

  /** Returns whether an opcode is one of the returns. */
  public static boolean isReturn(int opcode) {
    return opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
  }

  /** Returns whether the next instruction can follow one with this opcode. */
  public static boolean fallsThrough(int opcode) {
    return !isReturn(opcode)
        && opcode != Opcodes.ATHROW
        && opcode != Opcodes.GOTO
        && opcode != Opcodes.TABLESWITCH
        && opcode != Opcodes.LOOKUPSWITCH;
  }

  /** Returns the local that an instruction sets, or -1. */
  public static int assignedLocal(AbstractInsnNode instruction) {
    if (instruction instanceof IincInsnNode increment) {
      return increment.var;
    }
    return instruction instanceof VarInsnNode local && local.getOpcode() >= Opcodes.ISTORE
        ? local.var
        : -1;
  }

  private void split() {
    start(0);
    for (int i = 0; i < method.size(); i++) {
      AbstractInsnNode instruction = method.instruction(i);
      List<LabelNode> targets = targets(instruction);
      targets.forEach(label -> start(method.indexOf(label)));
      if ((!targets.isEmpty() || !fallsThrough(instruction.getOpcode())) && i + 1 < method.size()) {
        start(i + 1);
      }
    }
    method.node().tryCatchBlocks.forEach(handler -> start(method.indexOf(handler.handler)));
  }

  private void start(int index) {
    byStart[index] = blocks.computeIfAbsent(index, BasicBlock::new);
  }

  private void link() {
    for (BasicBlock block : blocks.values()) {
      Integer next = blocks.higherKey(block.start);
      block.end = next == null ? method.size() : next;
      AbstractInsnNode last = method.instruction(block.end - 1);
      block.lastOpcode = last.getOpcode();
      if (next != null && fallsThrough(last.getOpcode())) {
        block.successors.add(at(next));
      }
      targets(last).forEach(label -> block.successors.add(at(label)));
      block.successors.forEach(successor -> successor.predecessors.add(block));
    }
  }

  private void markReturning() {
    Deque<BasicBlock> work = new ArrayDeque<>();
    for (BasicBlock block : blocks.values()) {
      if (isReturn(method.instruction(block.end - 1).getOpcode())) {
        work.add(block);
      }
    }
    while (!work.isEmpty()) {
      BasicBlock block = work.remove();
      if (!block.returns) {
        block.returns = true;
        work.addAll(block.predecessors);
      }
    }
  }

  private void computeLiveness() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (BasicBlock block : blocks.descendingMap().values()) {
        BitSet live = liveBefore(block, block.start);

        changed |= !live.equals(block.live);
        block.live.or(live);
      }
    }
  }

  /** Returns whether any local's value before an instruction may still be read. */
  public boolean hasLiveLocals(int index) {
    return method.node().maxLocals > 0
        && !liveBefore(blocks.floorEntry(index).getValue(), index).isEmpty();
  }

  private BitSet liveBefore(BasicBlock block, int index) {
    BitSet live = new BitSet();
    block.successors.stream().filter(next -> next.returns).forEach(next -> live.or(next.live));
    for (int i = block.end - 1; i >= index; i--) {
      if (method.instruction(i) instanceof VarInsnNode local) {
        live.set(local.var, local.getOpcode() < Opcodes.ISTORE);
      } else if (method.instruction(i) instanceof IincInsnNode increment) {
        live.set(increment.var);
      }
    }
    return live;
  }
}
