package io.meshwright.compiler.ir;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Workgroup;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

final class VerifierTest {
  private static final Location AT = Location.declaration("Test", "main");
  private static final Value.Temp T = new Value.Temp(0, ValueType.INT);
  private static final Stmt DEFINE = new Stmt.Let(T, new Expr.Input(BuiltIn.LOCAL_INDEX, 0), AT);
  private static final Stmt USE = new Stmt.SetCounts(T, T, AT);
  private static final Stmt LEAVE = new Stmt.Break(1, AT);

  private static void verify(Stmt... body) {
    Reflection reflection =
        new Reflection(
            "Test",
            Stage.TASK,
            Workgroup.SINGLE,
            null,
            new Resources(null, null, List.of()),
            null,
            List.of(),
            null,
            null,
            Set.of());
    Verifier.verify(new Shader(reflection, List.of(), List.of(body)));
  }

  private static Stmt sometimes(Stmt stmt) {
    return new Stmt.If(Const.TRUE, List.of(stmt), List.of(), AT);
  }

  @Test
  void aDefinitionMustLieOnEveryPathToItsUse() {
    verify(new Stmt.Loop(1, List.of(DEFINE, sometimes(LEAVE)), AT), USE);
    assertThatThrownBy(() -> verify(new Stmt.Loop(1, List.of(sometimes(LEAVE), DEFINE), AT), USE))
        .hasMessageContaining("undefined");
    assertThatThrownBy(() -> verify(sometimes(DEFINE), USE)).hasMessageContaining("undefined");
    assertThatThrownBy(() -> verify(DEFINE, DEFINE)).hasMessageContaining("again");
  }

  @Test
  void aBreakEndsItsListInsideItsLabel() {
    assertThatThrownBy(() -> verify(LEAVE)).hasMessageContaining("outside its label");
    assertThatThrownBy(() -> verify(new Stmt.Block(1, List.of(LEAVE, DEFINE), AT)))
        .hasMessageContaining("unreachable");
  }

  @Test
  void typesMustAgree() {
    assertThatThrownBy(
            () ->
                verify(
                    new Stmt.Let(
                        T, new Expr.Apply(Op.ADD, List.of(Const.of(1), Const.of(1f))), AT)))
        .hasMessageContaining("wrong operands");
    assertThatThrownBy(() -> verify(new Stmt.If(Const.of(1), List.of(), List.of(), AT)))
        .hasMessageContaining("wrong operands");
  }
}
