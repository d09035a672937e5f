package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Stmt;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Facts about the labels of blocks and loops. */
final class Labels {
  private Labels() {}

  /** Returns a label above all that are defined in {@code body}. */
  static int firstFree(List<Stmt> body) {
    return defined(body).stream().mapToInt(label -> label + 1).max().orElse(0);
  }

  /** Returns the labels outside {@code body} that it breaks to. */
  static Set<Integer> exits(List<Stmt> body) {
    Set<Integer> exits = new TreeSet<>();
    Stmt.walk(
        body,
        stmt -> {
          if (stmt instanceof Stmt.Break exit) {
            exits.add(exit.label());
          }
        });
    if (!exits.isEmpty()) {
      exits.removeAll(defined(body));
    }
    return exits;
  }

  /** Returns the number that stands for a label at run time, where 0 stands for none. */
  static int code(int label) {
    return 2 * label + 1;
  }

  private static Set<Integer> defined(List<Stmt> body) {
    Set<Integer> labels = new HashSet<>();
    Stmt.walk(
        body,
        stmt -> {
          if (stmt instanceof Stmt.Block block) {
            labels.add(block.label());
          } else if (stmt instanceof Stmt.Loop loop) {
            labels.add(loop.label());
          }
        });
    return labels;
  }
}
