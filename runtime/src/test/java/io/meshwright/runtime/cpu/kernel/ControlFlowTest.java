package io.meshwright.runtime.cpu.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Evaluator;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs random programs. Their invocations share nothing, so a barrier changes no result, and
 * running each invocation alone tells what is right.
 */
class ControlFlowTest {
  private static final int LANES = 5;
  private static final int GROUPS = 3;
  private static final int DONE = -1;

  @ParameterizedTest
  @ValueSource(ints = {12, 60, 2400})
  void splittingKeepsTheMeaning(int budget) {
    for (int seed = budget; seed < budget + 100; seed++) {
      check(new RandomProgram(seed, 6).ir, new KernelLinker(budget), seed);
    }
  }

  @Test
  void aShaderBeyondTheLimitOfOneMethodRunsInMethodsThatTheJitTakes() {
    Ir ir = new RandomProgram(1, 60).ir;
    Shader shader = ir.code(LANES).ir();
    ClassEmitter emitter =
        new KernelLinker().emit(shader, VaryingLayout.all(shader.reflection()), new Tables(shader));
    assertThat(emitter.toByteArray().length).isGreaterThan(2 * 65_536);
    assertThat(emitter.largestMethod()).isLessThanOrEqualTo(8000);
    check(ir, new KernelLinker(), 1);
  }

  @Test
  void aShaderWithMoreValuesAndConstantsThanAClassCanNameRuns() {
    Ir ir = new Ir();
    Place out = ir.storage(Scalar.LONG);
    Value lane = ir.apply(Op.TO_LONG, ir.input(BuiltIn.LOCAL_INDEX));
    long[] constants = new Random(1).longs(35_000).toArray();
    Value sum = Const.of(0L);
    for (Value term :
        Arrays.stream(constants).mapToObj(c -> ir.apply(Op.MUL, lane, Const.of(c))).toList()) {
      sum = ir.apply(Op.XOR, sum, term);
    }
    ir.store(out.at(ir.input(BuiltIn.LOCAL_INDEX)), sum);
    CpuBuffer buffer = new CpuBuffer(16);
    ir.run(2, 1, buffer);
    long expected = Arrays.stream(constants).reduce(0, (a, b) -> a ^ b);
    assertThat(buffer.words()).containsExactly(0, 0, (int) expected, (int) (expected >> 32));
  }

  private static void check(Ir ir, KernelLinker linker, int seed) {
    int[] expected = new int[LANES * GROUPS];
    Arrays.setAll(
        expected,
        i -> {
          Interpreter invocation = new Interpreter(i % LANES, i / LANES);
          invocation.run(ir.body);
          return invocation.result;
        });
    CpuBuffer buffer = new CpuBuffer(4 * expected.length);
    ir.run(linker, LANES, GROUPS, buffer);
    assertThat(buffer.words()).as("seed %s", seed).isEqualTo(expected);
  }

  private static final class RandomProgram {
    final Ir ir = new Ir();
    private final Random random;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Integer> labels = new ArrayList<>();
    private final Value lane = ir.input(BuiltIn.LOCAL_INDEX);
    private final Value group = ir.input(BuiltIn.WORKGROUP_ID);
    private final Variable hash = new Variable(ir.id(), ValueType.INT);
    private final Place array =
        Place.of(new Memory(Space.PRIVATE, 0, "array", new DataType.Array(Scalar.INT, 2)));

    RandomProgram(int seed, int length) {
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
      Value slot = ir.apply(Op.ADD, ir.apply(Op.MUL, group, Const.of(LANES)), lane);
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
        switch (random.nextInt(10)) {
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

  private static final class Interpreter {
    private final Map<Object, Const> values = new HashMap<>();
    private final int lane;
    private final int group;
    int result;

    Interpreter(int lane, int group) {
      this.lane = lane;
      this.group = group;
    }

    /** Returns the label that is broken to, or {@link #DONE}. */
    int run(List<Stmt> body) {
      for (Stmt stmt : body) {
        int exit = run(stmt, stmt.operands().stream().map(this::get).toList());
        if (exit != DONE) {
          return exit;
        }
      }
      return DONE;
    }

    private int run(Stmt stmt, List<Const> operands) {
      if (stmt instanceof Stmt.Let let) {
        values.put(let.target(), evaluate(let.expr(), operands));
      } else if (stmt instanceof Stmt.Assign assign) {
        values.put(assign.variable(), operands.get(0));
      } else if (stmt instanceof Stmt.Store store) {
        values.put(store.place().map(this::get), operands.get(1));
        result = operands.get(1).asInt();
      } else if (stmt instanceof Stmt.If branch) {
        return run(operands.get(0).bits() != 0 ? branch.then() : branch.otherwise());
      } else if (stmt instanceof Stmt.Block block) {
        int exit = run(block.body());
        return exit == block.label() ? DONE : exit;
      } else if (stmt instanceof Stmt.Loop loop) {
        int exit;
        do {
          exit = run(loop.body());
        } while (exit == DONE);
        return exit == loop.label() ? DONE : exit;
      }
      return stmt instanceof Stmt.Break exit ? exit.label() : DONE;
    }

    private Const evaluate(Expr expr, List<Const> operands) {
      if (expr instanceof Expr.Apply apply) {
        return Evaluator.evaluate(apply.op(), operands);
      } else if (expr instanceof Expr.Get get) {
        return values.get(get.variable());
      } else if (expr instanceof Expr.Load load) {
        return values.get(load.place().map(this::get));
      }
      return Const.of(((Expr.Input) expr).builtIn() == BuiltIn.LOCAL_INDEX ? lane : group);
    }

    private Const get(Value value) {
      return value instanceof Const constant ? constant : values.get(value);
    }
  }
}
