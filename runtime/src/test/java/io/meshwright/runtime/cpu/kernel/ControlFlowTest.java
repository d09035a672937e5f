package io.meshwright.runtime.cpu.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.SubgroupOp;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.cpu.Stages;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.cpu.stage.Linker;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs random programs. Their invocations share no memory, so a barrier changes no result, and
 * running each subgroup alone tells what is right.
 */
class ControlFlowTest {
  private static final int LANES = 5;
  private static final int GROUPS = 3;

  @ParameterizedTest
  @ValueSource(ints = {12, 60, 2400})
  void splittingKeepsTheMeaning(int budget) {
    for (int seed = budget; seed < budget + 100; seed++) {
      check(RandomProgram.ofLoners(seed, 6, LANES).ir, new KernelLinker(budget), seed);
    }
  }

  @Test
  void aShaderBeyondTheLimitOfOneMethodRunsInMethodsThatTheJitTakes() {
    Ir ir = RandomProgram.ofLoners(1, 60, LANES).ir;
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

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 8, 32, 64, 128})
  void subgroupsRunInLockstep(int size) {
    for (int seed = 0; seed < 30; seed++) {
      // Every third workgroup fills its last subgroup.
      int lanes = size + (seed % 3 == 0 ? size : 1 + seed % size);
      Ir ir = RandomProgram.ofSubgroups(100 * size + seed, lanes).ir;
      CpuBuffer buffer = new CpuBuffer(4 * lanes * 2);
      Linker linker = new KernelLinker(seed % 2 == 0 ? 2400 : 20).withSubgroupSize(size);
      ir.run((Stages.Drawing) linker::link, lanes, 2, buffer);
      assertThat(buffer.words())
          .as("seed %s", seed)
          .isEqualTo(Lockstep.run(ir.body, size, lanes, 2));
    }
  }

  /** The larger has as many statements as the compiler accepts. */
  @ParameterizedTest
  @ValueSource(ints = {500, 40_000})
  void aShaderWithMoreStepsThanAClassCanHaveMethodsRuns(int rounds) {
    Ir ir = new Ir();
    Value lane = ir.input(BuiltIn.LOCAL_INDEX);
    Variable sum = new Variable(ir.id(), ValueType.INT);
    ir.assign(sum, lane);
    List<Value> tests =
        List.of(ir.apply(Op.LT, lane, Const.of(3)), ir.apply(Op.LT, Const.of(0), lane));
    for (int round = 0; round < rounds; round++) {
      Const salt = Const.of(round);
      Runnable scan =
          () -> {
            Value mixed = ir.apply(Op.XOR, ir.let(new Expr.Get(sum)), salt);
            ir.assign(
                sum, ir.let(new Expr.Subgroup(SubgroupOp.INCLUSIVE_SCAN, Op.ADD, List.of(mixed))));
          };
      ir.body.add(new Stmt.If(tests.get(round % 2), ir.nested(scan), List.of(), Ir.HERE));
    }
    ir.store(ir.storage(Scalar.INT).at(lane), ir.let(new Expr.Get(sum)));
    CpuBuffer buffer = new CpuBuffer(4 * LANES);
    ir.run(LANES, 1, buffer);
    assertThat(buffer.words()).isEqualTo(Lockstep.run(ir.body, 32, LANES, 1));
  }

  /** Returns a chain of else-ifs, in which each lane counts those that take its branch. */
  private static Ir chain(int depth) {
    Ir ir = new Ir();
    Value lane = ir.input(BuiltIn.LOCAL_INDEX);
    Place out = ir.storage(Scalar.INT).at(lane);
    Value key = ir.load(out);
    List<Stmt> rest = List.of();
    for (int i = depth - 1; i >= 0; i--) {
      Value test = ir.apply(Op.EQ, key, Const.of(i));
      Expr count = new Expr.Subgroup(SubgroupOp.REDUCE, Op.ADD, List.of(Const.of(1)));
      rest =
          List.of(new Stmt.If(test, ir.nested(() -> ir.store(out, ir.let(count))), rest, Ir.HERE));
    }
    ir.body.addAll(rest);
    return ir;
  }

  @Test
  void aLongChainOfBranchesRuns() {
    CpuBuffer buffer = Stages.buffer(499, 7, 499, 500, 499);
    chain(500).run(LANES, 1, buffer);
    assertThat(buffer.words()).containsExactly(3, 1, 3, 500, 3);
  }

  @Test
  void aChainThatOverflowsTheStackIsRefusedWithAWayOut() {
    Stages.Code fragment = Stages.Code.of(Stages.bare(Stage.FRAGMENT, 1), List.of());
    Stages.Code mesh = chain(100_000).code(LANES);
    assertThatThrownBy(() -> new KernelLinker().link(null, mesh, fragment))
        .isInstanceOf(DeviceException.class)
        .hasMessageContainingAll("test.MESH", "too deeply", "-Xss");
  }

  private static void check(Ir ir, KernelLinker linker, int seed) {
    CpuBuffer buffer = new CpuBuffer(4 * LANES * GROUPS);
    ir.run(linker, LANES, GROUPS, buffer);
    // Subgroups of one lane run each invocation alone.
    assertThat(buffer.words())
        .as("seed %s", seed)
        .isEqualTo(Lockstep.run(ir.body, 1, LANES, GROUPS));
  }
}
