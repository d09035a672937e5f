package io.meshwright.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.analysis.Uniformity;
import io.meshwright.compiler.glsl.Glsl;
import io.meshwright.compiler.ir.Printer;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.math.Vec4;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The form of the IR, where Java's meaning alone would allow a worse one. */
final class OutputTest {
  private final ShaderCompiler compiler =
      new ShaderCompiler(ClassSource.of(getClass().getClassLoader()));

  private String ir(Class<?> shader) {
    return Printer.print(compiler.compile(shader.getName()));
  }

  @FragmentShader
  record Wave(float x) {
    Vec4 main() {
      return new Vec4(
          (float) Math.sin(x),
          (float) Math.pow(x, 2.2),
          (int) Math.floor(x),
          Math.sqrt(4) < x ? (float) Math.sqrt(x) : Math.round(x));
    }
  }

  @Test
  void mathOnFloatsNeedsNoDoubles() {
    assertThat(compiler.compile(Wave.class.getName()).reflection().features()).isEmpty();
  }

  @TaskShader(workgroup = 8)
  record Strided(IntStorage out) {
    void main(TaskInvocation task, @Shared(initialize = false) @Length(100) int[] values) {
      for (int i = task.localIndex(); i < 100; i += 8) {
        values[i] = i / 3;
      }
      task.barrier();
      out.set(0, values[out.get(1)]);
      task.emitMeshTasks(0, 0, 0);
    }
  }

  @Test
  void guardsOnlyWhatIsNotProvedAndKeepsTheBarrierAfterTheLoop() {
    assertThat(ir(Strided.class).replaceAll("\\b([tvL])\\d+", "$1"))
        .isEqualTo(
            """
        t: int = local_index.0
        v <- t
        loop L {
          t: int = v
          t: bool = lt t, 100
          if t {
          } else {
            break L
          }
          t: int = div t, 3
          shared0[t] <- t
          t: int = add t, 8
          v <- t
        }
        barrier
        t: int = storage0[1]
        t: int = umin t, 99
        t: int = shared0[t]
        storage0[0] <- t
        emitmeshtasks 0, 0, 0
        """);
  }

  @TaskShader(workgroup = 8)
  record OneHeader(IntStorage out) {
    void main(TaskInvocation task) {
      int mine = 0;
      int round = 0;
      do {
        while (mine < task.localIndex() * round) {
          out.set(mine++, 1);
        }
        task.barrier();
      } while (++round < out.length());
      task.emitMeshTasks(0, 0, 0);
    }
  }

  @Test
  void aBarrierAfterAnInnerLoopWithTheSameHeaderIsUniform() {
    Shader shader = compiler.compile(OneHeader.class.getName());
    Uniformity uniformity = Uniformity.of(shader);
    List<Stmt> barriers = new ArrayList<>();
    Stmt.walk(
        shader.body(),
        stmt -> {
          if (stmt instanceof Stmt.Barrier) {
            barriers.add(stmt);
          }
        });

    assertThat(barriers).hasSize(1);
    assertThat(uniformity.control(barriers.get(0))).isEmpty();
  }

  enum Side {
    LEFT,
    RIGHT
  }

  @FragmentShader
  record Sides(int x) {
    @SuppressWarnings("EnumOrdinal")
    Vec4 main() {
      Side side = Side.values()[x];
      return side == Side.LEFT ? Vec4.ONE : Vec4.ZERO;
    }
  }

  @Test
  void outputDoesNotDependOnWhatWasCompiledBefore() {
    String alone =
        Glsl.write(
            new ShaderCompiler(ClassSource.of(getClass().getClassLoader()))
                .compile(Sides.class.getName()));
    List.of(Wave.class, Strided.class, Sides.class).forEach(this::ir);
    assertThat(Glsl.write(compiler.compile(Sides.class.getName()))).isEqualTo(alone);
  }

  @FragmentShader
  record Angles(float x) {
    Vec4 main() {
      return new Vec4(
          (float) Math.sin(Math.toRadians(x)),
          (float) Math.toDegrees(Math.atan(x)),
          (float) Math.log10(x),
          (float) Math.cbrt(x) + (float) Math.tanh(x));
    }
  }

  @Test
  void mathThatIsCastAtOnceNeedsNoDoubles() {
    ShaderCompiler compiler = new ShaderCompiler(ClassSource.of(getClass().getClassLoader()));

    assertThat(compiler.compile(Angles.class.getName()).reflection().features()).isEmpty();
  }
}
