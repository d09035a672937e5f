package io.meshwright.compiler.lift;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Identities;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Collects the statements that the lifter emits, and computes what is constant instead. */
final class Emitter {
  /** The label of a block that only holds an edge's place in the code. Nothing breaks to it. */
  static final int NO_LABEL = -1;

  /** The list that statements go to. */
  List<Stmt> code = new ArrayList<>();

  /** The Java code that is being evaluated. */
  Location location;

  /** How many statements have been emitted, less those that were taken back. */
  int emitted;

  /** The last place where Java would throw. */
  Location lastTrap;

  private int nextId;

  Emitter(Location location) {
    this.location = location;
    lastTrap = location;
  }

  /** Returns a number that no temporary, variable, label or memory has. */
  int newId() {
    return nextId++;
  }

  void add(Stmt stmt) {
    emitted++;
    code.add(stmt);
  }

  Value let(Expr expr) {
    Value.Temp temp = new Value.Temp(newId(), expr.type());
    add(new Stmt.Let(temp, expr, location));
    return temp;
  }

  Value apply(Op op, Value... operands) {
    if (op.divides()
        && operands[1].type().isInteger()
        && operands[1].equals(Const.zero(operands[1].type()))) {
      throw trap();
    }
    Value known = Identities.known(op, List.of(operands));
    return known != null ? known : let(new Expr.Apply(op, List.of(operands)));
  }

  void store(Place place, List<Value> values) {
    add(new Stmt.Store(place, values, location));
  }

  /** Ends the path where Java would throw. */
  DeadEnd trap() {
    endPath();
    return new DeadEnd();
  }

  /** As {@link #trap}, for a caller that needs no unwinding. */
  void endPath() {
    lastTrap = location;
    add(new Stmt.Trap(location));
  }

  /** Emits {@code if (condition)} around what {@code body} emits. */
  void when(Value condition, Runnable body) {
    Location at = location;
    add(new Stmt.If(condition, collect(body), List.of(), at));
  }

  /** Emits {@code for (i = first; i < end; i += step)} around what {@code body} emits. */
  void repeat(Value first, int end, int step, Consumer<Value> body) {
    Variable counter = new Variable(newId(), ValueType.INT);
    int label = newId();
    add(new Stmt.Assign(counter, first, location));
    add(
        new Stmt.Loop(
            label,
            collect(
                () -> {
                  Value index = let(new Expr.Get(counter));
                  when(
                      apply(Op.LE, Const.of(end), index),
                      () -> add(new Stmt.Break(label, location)));
                  body.accept(index);
                  add(new Stmt.Assign(counter, apply(Op.ADD, index, Const.of(step)), location));
                }),
            location));
  }

  /** Returns what {@code body} emits, without adding it to the code. */
  List<Stmt> collect(Runnable body) {
    List<Stmt> outer = code;
    List<Stmt> inner = new ArrayList<>();
    Location at = location;
    code = inner;
    try {
      body.run();
    } finally {
      code = outer;
      location = at;
    }
    return inner;
  }

  /** Marks the place where the path jumps, and returns the list that completes the jump. */
  List<Stmt> stub() {
    List<Stmt> stub = new ArrayList<>(0);
    code.add(new Stmt.Block(NO_LABEL, stub, location));
    return stub;
  }
}
