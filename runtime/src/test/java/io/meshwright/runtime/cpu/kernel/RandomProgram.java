package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.SubgroupOp;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A random shader in which each invocation writes a hash of all that it has seen. */
final class RandomProgram {
  private enum Collectives {
    NONE,
    SUBGROUPS,
    DERIVATIVES
  }

  final Ir ir = new Ir();
  private final Random random;
  private final Collectives collectives;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Integer> labels = new ArrayList<>();
  private final Value lane;

  private final Variable hash = new Variable(ir.id(), ValueType.INT);
  private final Place array =
      Place.of(new Memory(Space.PRIVATE, 0, "array", new DataType.Array(Scalar.INT, 2)));

  static RandomProgram ofLoners(int seed, int length, int lanes) {
    return new RandomProgram(seed, length, lanes, Collectives.NONE);
  }

  static RandomProgram ofSubgroups(int seed, int lanes) {
    return new RandomProgram(seed, 6, lanes, Collectives.SUBGROUPS);
  }

  /** Each fragment takes its number from its x. */
  static RandomProgram ofFragments(int seed) {
    return new RandomProgram(seed, 6, 0, Collectives.DERIVATIVES);
  }

  private RandomProgram(int seed, int length, int lanes, Collectives collectives) {
    this.collectives = collectives;
    boolean fragment = collectives == Collectives.DERIVATIVES;
    lane =
        fragment
            ? ir.apply(Op.TO_INT, ir.input(BuiltIn.FRAG_COORD))
            : ir.input(BuiltIn.LOCAL_INDEX);
    Value group = fragment ? Const.of(0) : ir.input(BuiltIn.WORKGROUP_ID);
    random = new Random(seed * 7919L);
    for (int i = 0; i < 6; i++) {
      variables.add(new Variable(ir.id(), ValueType.INT));
      ir.assign(variables.get(i), Const.of(i));
    }
    ir.assign(hash, lane);
    ir.store(array.at(0), lane);
    ir.store(array.at(1), group);
    statements(length, new ArrayList<>(List.of(group)));
    variables.forEach(variable -> record(ir.let(new Expr.Get(variable))));
    Value slot = ir.apply(Op.ADD, ir.apply(Op.MUL, group, Const.of(lanes)), lane);
    ir.store(ir.storage(Scalar.INT).at(slot), ir.let(new Expr.Get(hash)));
  }

  private void record(Value value) {
    Value scaled = ir.apply(Op.MUL, ir.let(new Expr.Get(hash)), Const.of(31));
    ir.assign(hash, ir.apply(Op.ADD, scaled, value));
  }

  private <T> T any(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }

  private Value value(List<Value> scope) {
    Value a = random.nextInt(12) == 0 ? lane : any(scope);
    Value b =
        random.nextBoolean() ? ir.let(new Expr.Get(any(variables))) : Const.of(random.nextInt(9));
    Value result = ir.apply(any(List.of(Op.ADD, Op.XOR, Op.SUB)), a, b);
    scope.add(result);
    return result;
  }

  private List<Stmt> nested(List<Value> scope, boolean mayBreak) {
    return ir.nested(
        () -> {
          statements(random.nextInt(labels.size() < 4 ? 5 : 2), new ArrayList<>(scope));
          if (mayBreak && !labels.isEmpty() && random.nextInt(3) == 0) {
            ir.body.add(new Stmt.Break(any(labels), Ir.HERE));
          }
        });
  }

  private void statements(int count, List<Value> scope) {
    for (int i = 0; i < count; i++) {
      switch (random.nextInt(collectives == Collectives.NONE ? 10 : 14)) {
        case 0, 1 -> ir.assign(any(variables), value(scope));
        case 2 -> record(value(scope));
        case 3 -> ir.body.add(new Stmt.Barrier(Ir.HERE));
        case 4, 5 -> {
          Value bit = ir.apply(Op.AND, value(scope), Const.of(1));
          Value test = ir.apply(Op.EQ, bit, Const.of(0));
          ir.body.add(new Stmt.If(test, nested(scope, true), nested(scope, false), Ir.HERE));
        }
        case 6 -> {
          int label = ir.id();
          labels.add(label);
          ir.body.add(new Stmt.Block(label, nested(scope, true), Ir.HERE));
          labels.remove(labels.size() - 1);
        }
        case 7 -> loop(scope);
        case 10, 11, 12, 13 -> {
          Value result = exchange(scope);
          scope.add(result);
          record(result);
        }
        case 8 -> {
          ir.store(array.at(ir.apply(Op.AND, value(scope), Const.of(1))), value(scope));
          record(ir.load(array.at(random.nextInt(2))));
        }
        default -> {
          Value divisor = ir.apply(Op.AND, value(scope), Const.of(3));
          Value safe = ir.apply(Op.NE, divisor, Const.of(0));
          List<Stmt> divide = ir.nested(() -> record(ir.apply(Op.DIV, Const.of(99), divisor)));
          ir.body.add(new Stmt.If(safe, divide, List.of(), Ir.HERE));
        }
      }
    }
  }

  /** Returns an int that depends on other invocations. */
  private Value exchange(List<Value> scope) {
    if (collectives == Collectives.DERIVATIVES) {
      Value value = random.nextInt(4) == 0 ? value(scope) : ir.apply(Op.MUL, value(scope), lane);
      Expr change = new Expr.Derivative(random.nextInt(2), ir.apply(Op.TO_FLOAT, value));
      return ir.apply(Op.TO_INT, ir.let(change));
    }
    SubgroupOp op = any(List.of(SubgroupOp.values()));
    Value value = value(scope);
    if (random.nextInt(4) != 0) {
      List<BuiltIn> builtIns =
          List.of(
              BuiltIn.SUBGROUP_LANE,
              BuiltIn.LOCAL_INDEX,
              BuiltIn.SUBGROUP_INDEX,
              BuiltIn.SUBGROUP_SIZE,
              BuiltIn.SUBGROUP_COUNT);
      value = ir.apply(Op.XOR, value, ir.input(any(builtIns)));
    }
    Value test = ir.apply(Op.NE, ir.apply(Op.REM, value, Const.of(5)), Const.of(0));
    return switch (op) {
      case ELECT -> asInt(subgroup(op, null));
      case ALL, ANY -> asInt(subgroup(op, null, test));
      case BALLOT -> subgroup(op, null, test, Const.of(random.nextInt(4)));
      case BROADCAST_FIRST -> subgroup(op, null, value);
      case BROADCAST -> subgroup(op, null, value, Const.of(random.nextInt(6) - 1));
      case SHUFFLE -> subgroup(op, null, value, ir.apply(Op.XOR, lane, value(scope)));
      case REDUCE, INCLUSIVE_SCAN, EXCLUSIVE_SCAN -> {
        List<Op> combiners = List.of(Op.ADD, Op.MUL, Op.MIN, Op.MAX, Op.AND, Op.OR, Op.XOR);
        if (random.nextBoolean()) {
          yield subgroup(op, any(combiners), value);
        }
        // Sines keep products from overflowing, and so from ending in a NaN of any sign.
        Value sine = ir.apply(Op.SIN, ir.apply(Op.TO_FLOAT, value));
        yield ir.apply(Op.TO_BITS, subgroup(op, any(combiners.subList(0, 4)), sine));
      }
    };
  }

  private Value subgroup(SubgroupOp op, Op combiner, Value... operands) {
    return ir.let(new Expr.Subgroup(op, combiner, List.of(operands)));
  }

  private Value asInt(Value test) {
    return ir.apply(Op.SELECT, test, Const.of(1), Const.of(2));
  }

  /** The number of the last turn is defined in the loop, and used after it. */
  private void loop(List<Value> scope) {
    int label = ir.id();
    Variable counter = new Variable(ir.id(), ValueType.INT);
    Value limit = ir.apply(Op.AND, value(scope), Const.of(3));
    ir.assign(counter, Const.of(0));
    labels.add(label);
    List<Stmt> body =
        ir.nested(
            () -> {
              Value turn = ir.let(new Expr.Get(counter));
              if (collectives != Collectives.NONE) {
                scope.add(exchange(scope));
              }
              scope.add(turn);
              List<Stmt> exit = List.of(new Stmt.Break(label, Ir.HERE));
              ir.body.add(new Stmt.If(ir.apply(Op.LT, turn, limit), List.of(), exit, Ir.HERE));
              ir.assign(counter, ir.apply(Op.ADD, turn, Const.of(1)));
              ir.body.addAll(nested(scope, false));
            });
    labels.remove(labels.size() - 1);
    ir.body.add(new Stmt.Loop(label, body, Ir.HERE));
  }
}
