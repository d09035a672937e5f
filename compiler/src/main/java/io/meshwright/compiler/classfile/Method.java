package io.meshwright.compiler.classfile;

import io.meshwright.compiler.diagnostic.Location;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** A method, with the class that declares it. There is one instance for each. */
public final class Method {
  private final ClassNode owner;
  private final MethodNode node;
  private final AbstractInsnNode[] code;
  private final int[] lines;
  private @Nullable FlowGraph flow;
  private Frame<BasicValue> @Nullable [] frames;

  /** Wraps a method of {@code owner}, or a piece of one that stands alone. */
  public Method(ClassNode owner, MethodNode node) {
    this.owner = owner;
    this.node = node;
    code = node.instructions.toArray();
    lines = new int[code.length];
    int line = 0;
    for (int i = code.length - 1; i >= 0; i--) {
      line = code[i] instanceof LineNumberNode entry ? entry.line : line;
    }
    for (int i = 0; i < code.length; i++) {
      line = code[i] instanceof LineNumberNode entry ? entry.line : line;
      lines[i] = line;
    }
  }

  public ClassNode owner() {
    return owner;
  }

  public MethodNode node() {
    return node;
  }

  /** Returns whether it has any of these {@code Opcodes.ACC_} flags. */
  public boolean is(int flags) {
    return (node.access & flags) != 0;
  }

  /** Returns the number of instructions, labels and line marks included. */
  public int size() {
    return code.length;
  }

  public AbstractInsnNode instruction(int index) {
    return code[index];
  }

  public int indexOf(AbstractInsnNode instruction) {
    return node.instructions.indexOf(instruction);
  }

  /** Returns the source line of an instruction, or 0. */
  public int line(int index) {
    return lines[index];
  }

  /** Returns the source position of an instruction. */
  public Location location(int index, @Nullable Location caller) {
    String file = owner.sourceFile == null ? "" : owner.sourceFile;
    return new Location(Names.binary(owner.name), file, node.name, lines[index], caller);
  }

  /** Returns the types on the stack before an instruction; none if it is never reached. */
  public List<Type> stackBefore(int index) {
    if (frames == null) {
      try {
        frames = new Analyzer<>(new BasicInterpreter()).analyze(owner.name, node);
      } catch (AnalyzerException e) {
        throw new Classes.Unavailable(owner.name, node.name + " is not valid bytecode");
      }
    }
    Frame<BasicValue> frame = frames[index];
    return frame == null
        ? List.of()
        : IntStream.range(0, frame.getStackSize())
            .mapToObj(i -> frame.getStack(i).getType())
            .toList();
  }

  /** Returns its control flow. The method must have code. */
  public FlowGraph flow() {
    if (flow == null) {
      flow = new FlowGraph(this);
    }
    return flow;
  }

  /** Returns it as messages show it. */
  public String describe() {
    return Names.simple(owner.name) + "." + node.name;
  }
}
