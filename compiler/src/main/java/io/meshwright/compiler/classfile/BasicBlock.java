package io.meshwright.compiler.classfile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Instructions that run one after the other. */
public final class BasicBlock {
  final int start;
  int end;
  final Set<BasicBlock> successors = new LinkedHashSet<>();
  final List<BasicBlock> predecessors = new ArrayList<>();
  final BitSet live = new BitSet();
  boolean returns;
  int lastOpcode;

  BasicBlock(int start) {
    this.start = start;
  }

  /** Returns the index of the first instruction. */
  public int start() {
    return start;
  }

  /** Returns the index after the last instruction. */
  public int end() {
    return end;
  }

  /** Returns whether every path from here throws or never ends. */
  public boolean isDoomed() {
    return !returns;
  }

  /** Returns whether a local variable's value on entry may still be read. */
  public boolean isLive(int local) {
    return live.get(local);
  }

  /** Returns where it may go next, without exceptions. */
  public Set<BasicBlock> successors() {
    return successors;
  }
}
