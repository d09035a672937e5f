package io.meshwright.compiler.lift;

import io.meshwright.compiler.classfile.BasicBlock;
import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.FlowGraph;
import io.meshwright.compiler.classfile.Method;
import io.meshwright.compiler.classfile.Structure.Node;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Stmt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;

/** Evaluates one call of a method, following its {@link Structure}. */
final class MethodRunner {
  /**
   * A counted loop is unrolled if it stays within both of these, which keeps its arrays virtual.
   */
  private static final int MAX_UNROLLED_TURNS = 16;

  private static final int MAX_UNROLLED_STATEMENTS = 512;

  /** Turns that emit nothing cost no code, only time, so they go on for longer. */
  private static final int MAX_SILENT_TURNS = 4096;

  /** Each round of a loop's header learns of one more value that changes, at the least. */
  private static final int MAX_ROUNDS = 300;

  private static final Object RETURN = new Object();

  /** A loop that is being evaluated. It is also the key of the edges that go round again. */
  private static final class OpenLoop {
    final Node node;
    boolean counted;

    OpenLoop(Node node) {
      this.node = node;
    }

    boolean isWayOut(BasicBlock block) {
      return !node.members().contains(block)
          || Collections.disjoint(node.members(), block.successors());
    }
  }

  private final Machine machine;
  private final Emitter out;
  private final Method method;
  private final FlowGraph flow;
  private final Location caller;
  private final boolean hidden;
  private final @Nullable Location callChain;
  private final @Nullable Site callSite;
  private final Instructions instructions;
  private final Deque<OpenLoop> loops = new ArrayDeque<>();
  private Map<Object, List<Edge>> pending = new HashMap<>();
  private @Nullable Location here;

  /**
   * Prepares a call from the machine's present location.
   *
   * @param outermost whether the call chain of errors starts with this method
   */
  MethodRunner(Machine machine, Method method, boolean outermost) {
    this.machine = machine;
    this.method = method;
    out = machine.out;
    flow = method.flow();
    caller = out.location;
    callChain = outermost ? null : caller;
    callSite = machine.site;
    hidden = JdkModels.standsInForJdk(method);
    instructions = new Instructions(machine);
  }

  /** Returns the result, or null for a void method. */
  @Nullable Val run(List<Val> arguments) {
    refuseUnstructured();
    Frame frame = new Frame(method.node().maxLocals);
    int slot = 0;
    for (Val argument : arguments) {
      frame.locals[slot] = argument;
      slot += Frame.slots(argument);
    }
    List<Stmt> body = out.collect(() -> follow(enter(flow.at(0), frame), frame));
    machine.site = callSite;
    Frame result = machine.close(body, take(RETURN));
    if (result == null) {
      throw new DeadEnd();
    }
    return result.result();
  }

  private void refuseUnstructured() {
    int handler = flow.recoveringHandler();
    if (handler >= 0) {
      moveTo(handler);
      throw machine.error(ShaderProblem.CATCH);
    } else if (!flow.structure().isReducible()) {
      moveTo(0);
      throw machine.error(
          ShaderProblem.UNSUPPORTED_CODE,
          "a loop with two entrances",
          "Compile it without an obfuscator");
    }
  }

  private void moveTo(int index) {
    machine.anchor = Anchor.WHOLE;
    if (here == null || here.line() != method.line(index)) {
      here = hidden ? caller : method.location(index, callChain);
    }
    out.location = here;
  }

  private List<Edge> take(Object target) {
    List<Edge> edges = pending.remove(target);
    return edges == null ? List.of() : edges;
  }

  private void jump(Object target, Frame frame) {
    pending.computeIfAbsent(target, key -> new ArrayList<>()).add(machine.jump(frame));
  }

  /** Goes to {@code block}. Returns its node if it runs right here, or null if the path jumped. */
  private @Nullable Node enter(BasicBlock block, Frame frame) {
    if (block.isDoomed()) {
      moveTo(block.end() - 1);
      out.endPath();
      return null;
    }
    for (int local = 0; local < frame.locals.length; local++) {
      frame.locals[local] = block.isLive(local) ? frame.locals[local] : null;
    }
    for (OpenLoop loop : loops) {
      if (loop.node.block() == block) {
        jump(loop, frame);
        return null;
      }
    }
    Node node = flow.structure().entry(block);
    if (node.isJoin()) {
      jump(node, frame);
      return null;
    }
    return node;
  }

  /** Evaluates a node and all that it dominates. Every path ends in a jump or a trap. */
  private void follow(@Nullable Node start, Frame entry) {
    Node node = start;
    Frame frame = entry;
    while (node != null) {
      List<Node> joins = node.joins();
      if (joins.isEmpty()) {
        node = step(node, frame);
        continue;
      }
      Node head = node;
      Frame headFrame = frame;
      List<Stmt> body = out.collect(() -> follow(step(head, headFrame), headFrame));
      for (Node join : joins.subList(0, joins.size() - 1)) {
        List<Stmt> inner = body;
        body =
            out.collect(
                () -> {
                  Frame merged = close(inner, join);
                  if (merged != null) {
                    follow(join, merged);
                  }
                });
      }
      node = joins.get(joins.size() - 1);
      Frame merged = close(body, node);
      if (merged == null) {
        return;
      }
      frame = merged;
    }
  }

  private @Nullable Frame close(List<Stmt> body, Node join) {
    moveTo(join.block().start());
    return machine.close(body, take(join));
  }

  /** Evaluates one node. Returns the node that runs next right here, if any. */
  private @Nullable Node step(Node node, Frame frame) {
    if (node.body() != null) {
      loop(node, frame);
      return null;
    }
    BasicBlock block = node.block();
    try {
      for (int i = block.start(); i < block.end(); i++) {
        AbstractInsnNode instruction = method.instruction(i);
        int opcode = instruction.getOpcode();
        if (opcode < 0) {
          continue;
        }
        moveTo(i);
        machine.site = callSite;
        machine.spend(1);
        if (FlowGraph.isReturn(opcode)) {
          jump(RETURN, Frame.ofResult(opcode == Opcodes.RETURN ? null : frame.pop()));
          return null;
        } else if (instruction instanceof JumpInsnNode || !FlowGraph.fallsThrough(opcode)) {
          return branch(Branches.cases(machine, method, block, instruction, frame), block, frame);
        }
        execute(i, frame);
      }
    } catch (DeadEnd thrown) {
      return null;
    } catch (CompileException error) {
      machine.recovery.note(error);
      out.endPath();
      return null;
    } catch (Classes.Unavailable missing) {
      throw missing.at(out.location);
    }
    return enter(flow.at(block.end()), frame);
  }

  private void execute(int index, Frame frame) {
    try {
      instructions.execute(method.instruction(index), frame);
    } catch (CompileException error) {
      machine.recovery.note(error);
      machine.recovery.skip(method, index, frame);
    }
  }

  private @Nullable Node branch(List<Branches.Case> cases, BasicBlock from, Frame frame) {
    OpenLoop loop = loops.peek();
    if (loop != null
        && cases.size() == 1
        && from.successors().size() > 1
        && from.successors().stream().anyMatch(loop::isWayOut)) {
      loop.counted = true;
    }
    for (Branches.Case taken : cases.subList(0, cases.size() - 1)) {
      Heap heap = machine.heap;
      machine.spend(heap.objects().size() / 8);
      machine.heap = heap.copy();
      Frame copy = frame.copy();
      out.when(taken.condition(), () -> follow(enter(taken.target(), copy), copy));
      machine.heap = heap;
    }
    return enter(cases.get(cases.size() - 1).target(), frame);
  }

  private void loop(Node node, Frame frame) {
    OpenLoop loop = new OpenLoop(node);
    loops.push(loop);
    if (machine.stage == null) {
      // Nothing here is unknown, so the loop simply runs, until it ends or the budget does.
      for (Frame state = frame; state != null; ) {
        state = turn(loop, state);
      }
    } else {
      Site site = new Site(method.instruction(node.block().start()), callSite);
      if (machine.rolled.contains(site) || !unroll(loop, frame)) {
        machine.rolled.add(site);
        roll(loop, frame);
      }
    }
    loops.pop();
  }

  /** Evaluates a loop's body once, in line. Returns the state of the next turn, if there is one. */
  private @Nullable Frame turn(OpenLoop loop, Frame frame) {
    return machine.close(out.collect(() -> follow(loop.node.body(), frame)), take(loop));
  }

  private boolean unroll(OpenLoop loop, Frame frame) {
    Checkpoint before = new Checkpoint();
    machine.heap = before.heap.copy();
    boolean[] ended = {false};
    List<Stmt> code =
        out.collect(
            () -> {
              Frame state = frame.copy();
              for (int turns = 0; ; turns++) {
                loop.counted = false;
                state = turn(loop, state);
                int emitted = out.emitted - before.emitted;
                ended[0] = state == null;
                if (state == null
                    || !loop.counted
                    || emitted > MAX_UNROLLED_STATEMENTS
                    || turns >= (emitted == 0 ? MAX_SILENT_TURNS : MAX_UNROLLED_TURNS)) {
                  return;
                }
              }
            });
    if (ended[0]) {
      out.code.addAll(code);
    } else {
      before.restore();
    }
    return ended[0];
  }

  /** Emits a real loop. Its body is evaluated until the state at its header is general enough. */
  private void roll(OpenLoop loop, Frame frame) {
    moveTo(loop.node.block().start());
    Edge entry = machine.jump(frame);
    Checkpoint before = new Checkpoint();
    int label = out.newId();
    Merger.LoopMemory memory =
        new Merger.LoopMemory(new HashMap<>(), assignedLocals(loop.node), label);
    Merger header = Merger.atLoop(machine, List.of(entry), memory);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      before.restore();
      Merger assumed = header;
      List<Stmt> body = out.collect(() -> follow(loop.node.body(), assumed.enter()));
      List<Edge> again = take(loop);
      header =
          Merger.atLoop(machine, Stream.concat(Stream.of(entry), again.stream()).toList(), memory);
      if (header.shape().equals(assumed.shape())) {
        int next = out.newId();
        header.assign();
        again.forEach(edge -> edge.stub().add(new Stmt.Break(next, out.location)));
        out.add(
            new Stmt.Loop(label, List.of(new Stmt.Block(next, body, out.location)), out.location));
        return;
      }
    }
    throw machine.error(ShaderProblem.UNBOUNDED_OBJECTS);
  }

  /** Returns the paths of the locals that a loop sets. Knowing them spares most loops a round. */
  private Set<String> assignedLocals(Node loop) {
    return loop.members().stream()
        .flatMapToInt(block -> IntStream.range(block.start(), block.end()))
        .mapToObj(index -> "L" + FlowGraph.assignedLocal(method.instruction(index)))
        .collect(Collectors.toSet());
  }

  /** What an abandoned evaluation of a loop must put back. */
  private final class Checkpoint {
    final Heap heap = machine.heap;
    final int emitted = out.emitted;
    private final Map<Object, List<Edge>> edges = copy(pending);

    void restore() {
      machine.heap = heap;
      out.emitted = emitted;
      pending = copy(edges);
    }

    private static Map<Object, List<Edge>> copy(Map<Object, List<Edge>> edges) {
      Map<Object, List<Edge>> copy = new HashMap<>();
      edges.forEach((target, list) -> copy.put(target, new ArrayList<>(list)));
      return copy;
    }
  }
}
