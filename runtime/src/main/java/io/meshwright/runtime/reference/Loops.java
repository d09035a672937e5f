package io.meshwright.runtime.reference;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.BasicBlock;
import io.meshwright.compiler.classfile.Method;
import io.meshwright.compiler.classfile.Structure;
import io.meshwright.compiler.classfile.Structure.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The loops of a method, and the order in which its blocks run within a turn. Both come from the
 * {@link Structure} that the compiler follows, so lanes meet here where they do in the IR.
 */
final class Loops {
  /**
   * A loop.
   *
   * @param number counts the method's loops, each before those inside it
   * @param rank its place among all loops and blocks, in the order in which they run
   */
  private record Loop(int number, int rank, BasicBlock header) {}

  /** A node of the structure, with the loops around it, the outermost first. */
  private record Nested(Node node, List<Loop> loops) {}

  private record Block(int end, int rank, List<Loop> loops) {}

  private final String id;
  private final List<Loop> loops = new ArrayList<>();

  /** By the index of the first instruction. */
  private final NavigableMap<Integer, Block> blocks = new TreeMap<>();

  /** The index of the instruction at each offset in the bytecode; filled by {@link #read}. */
  private Map<Integer, Integer> indices = Map.of();

  Loops(ClassNode owner, MethodNode node) {
    id = owner.name + "." + node.name + node.desc;
    if (node.instructions.size() > 0) {
      Method method = new Method(owner, node);
      BasicBlock first = method.flow().at(0);
      // No shader calls any other kind of method, except on its way to an exception.
      if (!first.isDoomed() && method.flow().structure().isReducible()) {
        rank(method.flow().structure(), first);
      }
    }
  }

  /** Returns the methods of a class file that have loops, by name and descriptor. */
  static Map<String, Loops> read(byte[] classFile) {
    ClassNode owner = new ClassNode();
    Map<MethodNode, Map<Integer, Integer>> indices = new HashMap<>();
    new ClassReader(classFile) {
      @Override
      protected void readBytecodeInstructionOffset(int offset) {
        MethodNode method = owner.methods.get(owner.methods.size() - 1);
        indices
            .computeIfAbsent(method, key -> new HashMap<>())
            .put(offset, method.instructions.size());
      }
    }.accept(owner, ClassReader.SKIP_FRAMES);
    Map<String, Loops> methods = new HashMap<>();
    indices.forEach(
        (method, ofMethod) -> {
          Loops loops = new Loops(owner, method);
          loops.indices = ofMethod;
          if (!loops.loops.isEmpty()) {
            methods.put(method.name + method.desc, loops);
          }
        });
    return methods;
  }

  private void rank(Structure structure, BasicBlock first) {
    Deque<Nested> work = new ArrayDeque<>(List.of(new Nested(structure.entry(first), List.of())));
    for (int rank = 0; !work.isEmpty(); rank++) {
      Nested next = work.pop();
      List<Node> joins = next.node.joins();
      for (int i = joins.size() - 1; i >= 0; i--) {
        work.push(new Nested(joins.get(i), next.loops));
      }
      BasicBlock block = next.node.block();
      Node body = next.node.body();
      if (body != null) {
        Loop loop = new Loop(loops.size(), rank, block);
        loops.add(loop);
        work.push(new Nested(body, Stream.concat(next.loops.stream(), Stream.of(loop)).toList()));
        continue;
      }
      blocks.put(block.start(), new Block(block.end(), rank, next.loops));
      List<BasicBlock> targets = new ArrayList<>(block.successors());
      targets.removeIf(BasicBlock::isDoomed);
      next.loops.forEach(loop -> targets.remove(loop.header));
      targets.sort(Comparator.comparingInt(BasicBlock::start).reversed());
      for (BasicBlock target : targets) {
        if (!structure.entry(target).isJoin()) {
          work.push(new Nested(structure.entry(target), next.loops));
        }
      }
    }
  }

  /** Returns the name by which {@link Turns} knows the method. */
  String id() {
    return id;
  }

  /** Returns the indices of the instructions in loops, those that lead to a break included. */
  BitSet instructions() {
    BitSet inside = new BitSet();
    blocks.forEach((start, block) -> inside.set(start, block.end, !block.loops.isEmpty()));
    return inside;
  }

  /** Returns the index of the instruction at which each loop starts a turn. */
  int[] headers() {
    return loops.stream().mapToInt(loop -> loop.header.start()).toArray();
  }

  /**
   * Returns numbers that grow, compared from the first on, as a call of this method goes on.
   *
   * @param running the running methods, of which this one is taken with all before it
   */
  long[] place(int offset, Iterator<Turns> running) {
    Turns turns = running.next();
    while (!turns.isOf(id)) {
      turns = running.next();
    }
    int index = requireNonNull(indices.get(offset));
    Map.Entry<Integer, Block> entry = blocks.floorEntry(index);
    if (entry == null || index >= entry.getValue().end) {
      // The lane is on its way to an exception, and joins no other again.
      return new long[] {-1, offset};
    }
    Block block = entry.getValue();
    long[] place = new long[2 * block.loops.size() + 2];
    int at = 0;
    for (Loop loop : block.loops) {
      place[at++] = loop.rank;
      place[at++] = turns.count(loop.number);
    }
    place[at++] = block.rank;
    place[at] = offset;
    return place;
  }
}
