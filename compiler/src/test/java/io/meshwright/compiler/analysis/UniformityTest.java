package io.meshwright.compiler.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.AtomicOp;
import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.SubgroupOp;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.Value.Temp;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Workgroup;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UniformityTest {
  private static final Location HERE = Location.declaration("Test", "main");
  private static final Place SHARED = Place.of(new Memory(Space.SHARED, 0, "count", Scalar.INT));
  private static final Variable COUNTER = new Variable(0, ValueType.INT);

  private int nextId = 1;
  private final Stmt.Let lane = let(new Expr.Input(BuiltIn.LOCAL_INDEX, 0));
  private final Stmt.Let group = let(new Expr.Input(BuiltIn.WORKGROUP_ID, 0));
  private final Stmt.Let some = let(new Expr.Apply(Op.LT, List.of(lane.target(), Const.of(3))));
  private final Stmt.Let all = let(new Expr.Apply(Op.LT, List.of(group.target(), Const.of(3))));

  private Stmt.Let let(Expr expr) {
    return new Stmt.Let(new Temp(nextId++, expr.type()), expr, HERE);
  }

  private static Stmt when(Stmt.Let condition, Stmt... then) {
    return new Stmt.If(condition.target(), List.of(then), List.of(), HERE);
  }

  private Shader shader(Stmt... body) {
    Resources none = new Resources(null, null, List.of());
    return new Shader(
        new Reflection(
            "Test",
            Stage.TASK,
            new Workgroup(8, 1, 1),
            null,
            none,
            null,
            List.of(),
            null,
            null,
            Set.of()),
        List.of(),
        Stream.concat(Stream.of(lane, group, some, all), Stream.of(body)).toList());
  }

  @Test
  void aDivergentValueRemembersItsOrigin() {
    Stmt.Let y = let(new Expr.Input(BuiltIn.LOCAL_ID, 1));
    Uniformity uniformity = Uniformity.of(shader(y));
    assertThat(uniformity.divergence(some.target()).orElseThrow().origin()).isSameAs(lane);
    assertThat(uniformity.divergence(all.target())).isEmpty();
    assertThat(uniformity.divergence(y.target())).isEmpty();
  }

  @Test
  void anAssignmentUnderADivergentBranchDiverges() {
    Stmt assign = new Stmt.Assign(COUNTER, Const.of(1), HERE);
    Stmt branch = when(some, assign);
    Uniformity.Divergence why = Uniformity.of(shader(branch)).divergence(COUNTER).orElseThrow();
    assertThat(why.at()).isSameAs(assign);
    assertThat(why.cause().at()).isSameAs(branch);
    assertThat(why.origin()).isSameAs(lane);
    assertThat(Uniformity.of(shader(when(all, assign))).divergence(COUNTER)).isEmpty();
  }

  @Test
  void invocationsThatBreakAreApartUntilTheEndOfTheBlock() {
    Stmt before = new Stmt.Barrier(HERE);
    Stmt between = new Stmt.Barrier(HERE);
    Stmt after = new Stmt.Barrier(HERE);
    Stmt inner = new Stmt.Block(2, List.of(when(some, new Stmt.Break(1, HERE))), HERE);
    Uniformity uniformity =
        Uniformity.of(shader(new Stmt.Block(1, List.of(before, inner, between), HERE), after));
    assertThat(uniformity.control(before)).isEmpty();
    assertThat(uniformity.control(between).orElseThrow().origin()).isSameAs(lane);
    assertThat(uniformity.control(after)).isEmpty();
  }

  @Test
  void aDivergentExitMakesAllOfALoopDivergent() {
    Stmt first = new Stmt.Assign(COUNTER, Const.of(1), HERE);
    Stmt after = new Stmt.Barrier(HERE);
    for (Stmt.Let exit : List.of(some, all)) {
      Stmt loop = new Stmt.Loop(1, List.of(first, when(exit, new Stmt.Break(1, HERE))), HERE);
      Uniformity uniformity = Uniformity.of(shader(loop, after));
      assertThat(uniformity.control(first).isPresent()).isEqualTo(exit.equals(some));
      assertThat(uniformity.divergence(COUNTER).isPresent()).isEqualTo(exit.equals(some));
      assertThat(uniformity.control(after)).isEmpty();
    }
  }

  @Test
  void aDivergentContinueLeavesTheNextTurnUniform() {
    Stmt first = new Stmt.Barrier(HERE);
    Stmt turn = new Stmt.Block(2, List.of(when(some, new Stmt.Break(2, HERE))), HERE);
    Stmt loop = new Stmt.Loop(1, List.of(first, turn, when(all, new Stmt.Break(1, HERE))), HERE);
    assertThat(Uniformity.of(shader(loop)).control(first)).isEmpty();
  }

  @Test
  void sharedMemoryReadTogetherIsUniformUnlessTheShaderMayRace() {
    Stmt.Let ticket = let(new Expr.Atomic(AtomicOp.ADD, SHARED, List.of(Const.of(1))));
    Stmt.Let together = let(new Expr.Load(SHARED));
    Stmt.Let apart = let(new Expr.Load(SHARED));
    Shader shader = shader(ticket, new Stmt.Barrier(HERE), together, when(some, apart));
    assertThat(Uniformity.of(shader).divergence(ticket.target())).isPresent();
    assertThat(Uniformity.of(shader).divergence(together.target())).isEmpty();
    assertThat(Uniformity.of(shader).divergence(apart.target())).isPresent();
    assertThat(Uniformity.despiteRaces(shader).divergence(together.target())).isPresent();
  }

  @Test
  void aPrivateArrayIsAsUniformAsWhatIsStoredInIt() {
    DataType type = new DataType.Array(Scalar.INT, 8);
    Place array = Place.of(new Memory(Space.PRIVATE, 0, "array", type));
    Stmt.Let read = let(new Expr.Load(array.at(0)));
    for (Stmt.Let index : List.of(lane, group)) {
      Stmt store = new Stmt.Store(array.at(index.target()), List.of(Const.of(1)), HERE);
      assertThat(Uniformity.of(shader(store, read)).divergence(read.target()).isPresent())
          .isEqualTo(index.equals(lane));
    }
  }

  @Test
  void subgroupsOfOneWorkgroupAgreeOnlyOnTheirSizeAndNumber() {
    Stmt.Let size = let(new Expr.Input(BuiltIn.SUBGROUP_SIZE, 0));
    Stmt.Let count = let(new Expr.Input(BuiltIn.SUBGROUP_COUNT, 0));
    Stmt.Let index = let(new Expr.Input(BuiltIn.SUBGROUP_INDEX, 0));
    // The last subgroup may be partial, so even a sum of ones differs.
    Stmt.Let sum = let(new Expr.Subgroup(SubgroupOp.REDUCE, Op.ADD, List.of(Const.of(1))));
    Uniformity uniformity = Uniformity.of(shader(size, count, index, sum));
    assertThat(
            Stream.of(size, count, index, sum)
                .filter(let -> uniformity.divergence(let.target()).isPresent()))
        .containsExactly(index, sum);
  }
}
