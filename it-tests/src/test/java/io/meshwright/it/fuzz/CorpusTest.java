package io.meshwright.it.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.meshwright.it.Devices;
import io.meshwright.runtime.Backend;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the compiler's corpus, whose own test stops at the IR, as kernels and as SPIR-V. */
class CorpusTest {
  private static final Path CORPUS = Path.of("../compiler/src/test/resources/corpus");
  private static final Pattern CASE = Pattern.compile("(?m)^  static int (\\w+)\\(int a, int b\\)");

  private static final int[] VALUES = {
    Integer.MIN_VALUE,
    -8_388_608,
    -1000,
    -7,
    -2,
    -1,
    0,
    1,
    2,
    3,
    4,
    5,
    6,
    7,
    13,
    33,
    100,
    255,
    123_456_789,
    Integer.MAX_VALUE
  };

  private static final Map<String, Program> cases = new TreeMap<>();
  private static Build build;

  @BeforeAll
  static void buildCorpus(@TempDir Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(CORPUS)) {
      // Pattern switches need a later javac.
      files = all.filter(file -> !file.endsWith("Patterns.java")).toList();
    }
    for (Path file : files) {
      String owner = file.getFileName().toString().replace(".java", ".");
      CASE.matcher(Files.readString(file))
          .results()
          .map(match -> owner + match.group(1))
          .forEach(method -> cases.put(method, program(method)));
    }
    assertThat(cases).hasSizeGreaterThan(50);
    build = new Build(folder, List.copyOf(cases.values()), files);
  }

  @AfterAll
  static void closeBuild() throws IOException {
    build.close();
  }

  private static Program program(String method) {
    String name = method.replace('.', '_');
    String source =
        """
        @MeshShader(workgroup = %d, maxVertices = 1, maxPrimitives = 1)
        record %s(IntStorage in, IntStorage out, IntStorage totals) {
          void main(MeshInvocation mesh, Points<Parts.Nothing> points) {
            points.setCounts(0, 0);
            int a = in.get(mesh.workgroupId().x()), b = in.get(mesh.localIndex());
            out.set(mesh.globalId().x(), %s(a, b));
          }
        }
        """
            .formatted(VALUES.length, name, method);
    return new Program(
        name, Program.IMPORTS + source, VALUES.length, VALUES, VALUES.length * VALUES.length);
  }

  @TestFactory
  Stream<DynamicTest> cpu() {
    return casesOn(Backend.CPU);
  }

  @TestFactory
  Stream<DynamicTest> vulkan() {
    Devices.open(Backend.VULKAN).close();
    return casesOn(Backend.VULKAN);
  }

  private static Stream<DynamicTest> casesOn(Backend backend) {
    Runner runner = new Runner(backend, 8);
    return cases.keySet().stream()
        .map(method -> dynamicTest(method, () -> check(runner, method)))
        .onClose(runner::close);
  }

  /** Where the JVM throws the result is unspecified, but the other invocations must be right. */
  private static void check(Runner runner, String name) throws ReflectiveOperationException {
    assertThat(build.refusal(cases.get(name))).isEmpty();
    int[] results = runner.run(build, cases.get(name));
    int dot = name.indexOf('.');
    Method method =
        build
            .load(name.substring(0, dot))
            .getDeclaredMethod(name.substring(dot + 1), int.class, int.class);
    method.setAccessible(true);
    int compared = 0;
    for (int i = 0; i < VALUES.length * VALUES.length; i++) {
      int a = VALUES[i / VALUES.length];
      int b = VALUES[i % VALUES.length];
      try {
        assertThat(results[i]).as("%s(%d, %d)", name, a, b).isEqualTo(method.invoke(null, a, b));
        compared++;
      } catch (InvocationTargetException thrown) {
        assertThat(thrown).hasCauseInstanceOf(RuntimeException.class);
      }
    }
    assertThat(compared).isPositive();
  }
}
