package io.meshwright.compiler.classfile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The nesting of a method's loops and branches, recovered so that code follows a statement here if
 * it follows it in the source. Doomed blocks have no part in it.
 *
 * <p>A region is the method or a loop's body. With its inner loops taken as single nodes it has no
 * cycles. A node with one way in runs inside the branch that leads to it. Any other, and whatever a
 * loop exits to, is a <em>join</em>, which runs after its immediate dominator has finished.
 */
public final class Structure {
  private final Map<BasicBlock, Node> entries = new HashMap<>();
  private boolean reducible = true;

  /** A basic block, or a whole loop, within its region. */
  public static final class Node {
    private final BasicBlock block;
    private final Set<BasicBlock> members;
    private final List<Node> joins = new ArrayList<>();
    private final List<Node> predecessors = new ArrayList<>();
    private final List<Node> successors = new ArrayList<>();
    private @Nullable Node body;
    private Node dominator = this;
    private int order;
    private int waiting;
    private boolean join;

    private Node(BasicBlock block, Set<BasicBlock> members) {
      this.block = block;
      this.members = members;
    }

    /** Returns the block, or the loop's header. */
    public BasicBlock block() {
      return block;
    }

    /** Returns the first node of a loop's body; null if this is no loop. */
    public @Nullable Node body() {
      return body;
    }

    /** Returns the blocks in this node. */
    public Set<BasicBlock> members() {
      return members;
    }

    /** Returns the joins that this node immediately dominates, in the order in which they run. */
    public List<Node> joins() {
      return joins;
    }

    public boolean isJoin() {
      return join;
    }
  }

  Structure(List<BasicBlock> blocks) {
    BasicBlock first = blocks.get(0);
    if (!first.isDoomed()) {
      entries.put(first, region(first, reachable(first, block -> !block.isDoomed()), false));
    }
  }

  /** Returns false if a loop can be entered in two places, which no Java source gives. */
  public boolean isReducible() {
    return reducible;
  }

  /** Returns the node that a jump to {@code block} enters, unless it is a loop's next turn. */
  public Node entry(BasicBlock block) {
    return requireNonNull(entries.get(block));
  }

  /** Builds a region. In a loop's body, jumps to {@code head} end the turn and so form no cycle. */
  private Node region(BasicBlock head, Set<BasicBlock> blocks, boolean isBody) {
    Predicate<BasicBlock> inside = block -> blocks.contains(block) && !(isBody && block == head);
    Map<BasicBlock, Node> owners = new HashMap<>();
    List<Node> nodes = new ArrayList<>();
    // Breadth-first order meets a loop's header before its other blocks.
    for (BasicBlock block : reachable(head, inside)) {
      if (!owners.containsKey(block)) {
        Node node = node(block, inside, owners.keySet());
        node.members.forEach(member -> owners.put(member, node));
        entries.putIfAbsent(block, node);
        nodes.add(node);
      }
    }
    for (Node node : nodes) {
      for (BasicBlock member : node.members) {
        for (BasicBlock next : member.successors) {
          Node target = owners.get(next);
          if (target != null && target != node && inside.test(next)) {
            reducible &= next == target.block;
            target.join |= node.body != null || !target.predecessors.isEmpty();
            target.predecessors.add(node);
            target.waiting++;
            node.successors.add(target);
          }
        }
      }
    }
    order(nodes);
    for (Node node : nodes) {
      if (node.body != null) {
        node.body = region(node.block, node.members, true);
      }
    }
    return nodes.get(0);
  }

  private static Node node(BasicBlock block, Predicate<BasicBlock> inside, Set<BasicBlock> taken) {
    // Only a block with a predecessor that is still to come can head a loop.
    boolean candidate =
        inside.test(block)
            && block.predecessors.stream()
                .anyMatch(from -> inside.test(from) && !taken.contains(from));
    if (candidate) {
      Set<BasicBlock> ahead = reachable(block, next -> inside.test(next) && !taken.contains(next));
      if (block.predecessors.stream().anyMatch(ahead::contains)) {
        Node loop = new Node(block, loopMembers(block, ahead));
        loop.body = loop;
        return loop;
      }
    }
    return new Node(block, Set.of(block));
  }

  /**
   * Returns the blocks that can go round again, and those between them in the bytecode that cannot:
   * code before a {@code break} is still inside its loop.
   */
  private static Set<BasicBlock> loopMembers(BasicBlock header, Set<BasicBlock> ahead) {
    Set<BasicBlock> cycle = new HashSet<>();
    Deque<BasicBlock> work = new ArrayDeque<>(List.of(header));
    while (!work.isEmpty()) {
      BasicBlock block = work.remove();
      if (ahead.contains(block) && cycle.add(block)) {
        work.addAll(block.predecessors);
      }
    }
    int first = cycle.stream().mapToInt(BasicBlock::start).min().orElseThrow();
    int last = lastOfBody(header, cycle, ahead).start;
    Set<BasicBlock> members = new LinkedHashSet<>(ahead);
    members.removeIf(block -> block.start < first || block.start > last);
    for (boolean changed = true; changed; ) {
      changed =
          members.removeAll(
              members.stream()
                  .filter(
                      block -> !cycle.contains(block) && !members.containsAll(block.predecessors))
                  .collect(Collectors.toSet()));
    }
    return members;
  }

  /**
   * Returns the last block of a loop's body. That lies past the cycle when the body ends with
   * {@code if (..) { ..; break; }}, which has the same edges as a do-while with code after it. Two
   * marks tell them apart: a while loop's own test jumps over that code, and javac keeps the
   * break's jump to the very next instruction.
   */
  private static BasicBlock lastOfBody(
      BasicBlock header, Set<BasicBlock> cycle, Set<BasicBlock> ahead) {
    BasicBlock end = cycle.stream().max(Comparator.comparingInt(BasicBlock::start)).orElseThrow();
    Map<Integer, BasicBlock> byStart =
        ahead.stream().collect(Collectors.toMap(BasicBlock::start, block -> block));
    boolean tests = header.successors.size() == 2 && FlowGraph.fallsThrough(header.lastOpcode);
    BasicBlock exit =
        tests
            ? header.successors.stream()
                .filter(next -> next.start != header.end && !cycle.contains(next))
                .findFirst()
                .orElse(null)
            : null;
    boolean plain = true;
    for (BasicBlock block = byStart.get(end.end);
        block != null && block != exit;
        block = byStart.get(block.end)) {
      BasicBlock at = block;
      boolean jumps = block.lastOpcode == Opcodes.GOTO;
      if (exit != null
          && ((jumps && block.successors.contains(exit) && !byStart.containsKey(block.end))
              || (block.end == exit.start && !FlowGraph.fallsThrough(block.lastOpcode)))) {
        return block;
      }
      // The last break of a later loop or switch leaves the same mark.
      plain &=
          block.successors.stream().allMatch(next -> next.start > at.start)
              && block.lastOpcode != Opcodes.TABLESWITCH
              && block.lastOpcode != Opcodes.LOOKUPSWITCH;
      if (plain
          && jumps
          && block.successors.stream()
              .allMatch(
                  next ->
                      next.start == at.end
                          && next.predecessors.stream()
                              .allMatch(
                                  from ->
                                      from == at
                                          || (from.start >= header.start
                                              && from.start <= end.start)))) {
        return block;
      }
    }
    return end;
  }

  /** Sorts a region's nodes, as near to bytecode order as its edges allow, and places the joins. */
  private static void order(List<Node> nodes) {
    PriorityQueue<Node> ready =
        new PriorityQueue<>(Comparator.comparingInt(node -> node.block.start));
    ready.add(nodes.get(0));
    for (int order = 0; !ready.isEmpty(); order++) {
      Node node = ready.remove();
      node.order = order;
      node.dominator = node.predecessors.stream().reduce(Structure::commonDominator).orElse(node);
      if (node.join) {
        node.dominator.joins.add(node);
      }
      for (Node next : node.successors) {
        if (--next.waiting == 0) {
          ready.add(next);
        }
      }
    }
  }

  private static Node commonDominator(Node a, Node b) {
    while (a != b) {
      if (a.order > b.order) {
        a = a.dominator;
      } else {
        b = b.dominator;
      }
    }
    return a;
  }

  private static Set<BasicBlock> reachable(BasicBlock from, Predicate<BasicBlock> allowed) {
    Set<BasicBlock> seen = new LinkedHashSet<>(List.of(from));
    Deque<BasicBlock> work = new ArrayDeque<>(seen);
    while (!work.isEmpty()) {
      for (BasicBlock next : work.remove().successors) {
        if (allowed.test(next) && seen.add(next)) {
          work.add(next);
        }
      }
    }
    return seen;
  }
}
