package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.Vertices;
import java.util.List;
import java.util.Set;

/**
 * What a workgroup does, as steps that each end for all its invocations before the next starts. An
 * invocation is called a lane here; the lanes of a vertex or fragment shader are the vertices or
 * fragments of one call.
 *
 * @param prologue what is computed once for each draw
 * @param perLane the temporaries and variables that lanes compute for themselves
 */
record Plan(Kind kind, List<Stmt> prologue, List<Step> steps, Set<Object> perLane) {

  /** What a plan is for. Only a scalar one runs without the Vector API. */
  enum Kind {
    SCALAR,
    WIDE,
    ROUTINE;

    /** Returns what a lane waits for. A routine's lanes wait among those of its caller. */
    int code(int label) {
      return Labels.code(label) + (this == ROUTINE ? 1 : 0);
    }
  }

  /** A step. It is skipped if no lane is active. */
  sealed interface Step {}

  /** Uniform code without effects, run once for all lanes. If it breaks out, they all do. */
  record Once(List<Stmt> body) implements Step {}

  /** Code that each active lane runs in turn. A lane that breaks out of it waits for that label. */
  record Lanes(List<Stmt> body) implements Step {}

  /** As {@link Lanes}, a vector of them at a time. */
  record Wide(List<Stmt> body) implements Step {}

  /**
   * A function or a sample that a routine does for all active lanes at once.
   *
   * @param results temporaries or variables
   */
  record Call(Stmt stmt, List<Object> results) implements Step {}

  /** A load for all active lanes, from the word of a memory that is {@code address + offset}. */
  record Gather(Value target, Memory memory, Value address, int offset) implements Step {}

  /** A subgroup operation or a derivative, done for all active lanes at once. */
  record Exchange(Stmt.Let let) implements Step {}

  /**
   * A block or a loop that lanes go through together. A loop turns until no lane is active. At the
   * end, the lanes that wait for the label become active again.
   */
  record Scope(int label, boolean loop, List<Step> steps) implements Step {}

  /** Returns the most lanes that a stage has. */
  static int lanes(Reflection reflection) {
    return switch (reflection.stage()) {
      case FRAGMENT -> Fragments.CAPACITY;
      case VERTEX -> Vertices.CAPACITY;
      case TASK, MESH, COMPUTE -> reflection.workgroup().invocations();
    };
  }
}
