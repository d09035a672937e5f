package io.meshwright.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.glsl.Glsl;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shaders at and past the compiler's own limits, each compiled in a JVM with a 512 MB heap. */
final class LimitsTest {
  private static final String SOURCE =
      """
      import io.meshwright.dsl.*;

      class Big {
        static int grow(int x, int n) { return n == 0 ? x * x + 1 : grow(grow(x, n - 1), n - 1); }
        static int branch(IntStorage io, int x, int n) {
          if (n > 0) return branch(io, branch(io, x, n - 1), n - 1);
          if (x % 3 == 0) { io.set(1, x); x = io.get(x); }
          return x + 1;
        }
        static int idle(int n) { return n == 0 ? 0 : idle(n - 1) + idle(n - 1); }
        record Link(Link next, long a, long b) {}
        static final int SPINS = spin();
        static final Object HOARDS = hoard();
        static final Object CHAINS = chain();
        static int spin() { int n = 0; while (n != 1) n += 2; return n; }
        static Object hoard() { Object[] all = null; for (int n = 0; n != 1; n += 2) all = new Object[] {all, new int[1000]}; return all; }
        static Object chain() { Link all = null; for (int n = 0; n != 1; n += 2) all = new Link(all, n, n); return all; }
      }
      """;

  private static final Map<String, String> BODIES =
      Map.of(
          "Explodes", "Big.grow(io.get(0), 60)",
          "ExplodesInBranches", "Big.branch(io, io.get(0), 60)",
          "Idles", "Big.idle(60)",
          "Spins", "Big.SPINS",
          "Hoards", "Big.HOARDS == null ? 0 : 1",
          "Chains", "Big.CHAINS == null ? 0 : 1",
          "Straight", "Big.grow(io.get(0), 16)",
          "Branching", "Big.branch(io, io.get(0), 13)");

  @TempDir static Path folder;

  @BeforeAll
  static void compile() throws Exception {
    StringBuilder source = new StringBuilder(SOURCE);
    BODIES.forEach(
        (name, body) ->
            source.append(
                "@TaskShader(workgroup = 1) record "
                    + name
                    + "(IntStorage io) { void main(TaskInvocation task) { io.set(0, "
                    + body
                    + "); task.emitMeshTasks(0, 0, 0); } }\n"));
    Files.writeString(folder.resolve("Big.java"), source);
    JavaCompilers.JAVAC.compile(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Explodes", "ExplodesInBranches", "Idles", "Spins", "Hoards", "Chains"})
  void isRefused(String shader) throws Exception {
    assertThat(compileInSmallHeap(shader)).startsWith("[MW0312]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Straight", "Branching"})
  void nearTheLimitCompiles(String shader) throws Exception {
    assertThat(Integer.parseInt(compileInSmallHeap(shader).strip()))
        .as("lines of GLSL")
        .isGreaterThan(30_000);
  }

  private static String compileInSmallHeap(String shader) throws Exception {
    return JavaCompilers.runJava(
        List.of(
            "-Xmx512m",
            "-cp",
            System.getProperty("java.class.path"),
            Child.class.getName(),
            folder.toString(),
            shader));
  }

  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      try {
        System.out.println(
            Glsl.write(JavaCompilers.lifterFor(Path.of(arguments[0])).compile(arguments[1]))
                .lines()
                .count());
      } catch (CompileException refusal) {
        System.out.println(refusal.diagnostics().get(0).message());
      }
    }
  }
}
