package io.meshwright.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.ir.Printer;
import io.meshwright.compiler.ir.Shader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Lifts each case of the corpus, and compares what its IR computes with what the JVM does. */
final class JavaMeaningTest {
  private static final Pattern CASE = Pattern.compile("(?m)^  static int (\\w+)\\(int a, int b\\)");

  private static final int[] INPUTS = {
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

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> javac() throws Exception {
    return cases(JavaCompilers.JAVAC);
  }

  @TestFactory
  Stream<DynamicTest> javacWithoutDebugInfo() throws Exception {
    return cases(JavaCompilers.JAVAC_WITHOUT_DEBUG_INFO);
  }

  @TestFactory
  Stream<DynamicTest> javac25() throws Exception {
    return cases(JavaCompilers.JAVAC_25);
  }

  @TestFactory
  Stream<DynamicTest> ecj() throws Exception {
    return cases(JavaCompilers.ECJ);
  }

  private Stream<DynamicTest> cases(JavaCompilers compiler) throws Exception {
    List<String> cases = copyCorpus(compiler == JavaCompilers.JAVAC_25);
    Files.writeString(folder.resolve("Shaders.java"), shaders(cases));
    Files.writeString(folder.resolve("Oracle.java"), oracle(cases));
    compiler.compile(folder);
    List<String> expected = compiler.run(folder, "Oracle").lines().toList();
    assertThat(expected).hasSameSizeAs(cases).hasSizeGreaterThan(50);
    ShaderCompiler lifter = JavaCompilers.lifterFor(folder);
    return IntStream.range(0, cases.size())
        .mapToObj(
            i ->
                DynamicTest.dynamicTest(
                    cases.get(i),
                    () -> check(cases.get(i), lifter.compile("Case" + i), expected.get(i))));
  }

  /** Where the JVM throws, the IR must still end, and stay inside its arrays. */
  private static void check(String name, Shader shader, String expected) {
    assertThat(expected).as("the JVM's results").containsPattern("\\d");
    Iterator<String> results = List.of(expected.split(" ", -1)).iterator();
    for (int a : INPUTS) {
      for (int b : INPUTS) {
        int[] storage = {a, b, 0};
        IrInterpreter.run(shader, storage);
        String result = results.next();
        if (!result.equals("throws")) {
          assertThat(storage[2])
              .as(() -> name + "(" + a + ", " + b + ") in\n" + Printer.print(shader))
              .isEqualTo(Integer.parseInt(result));
        }
      }
    }
  }

  private List<String> copyCorpus(boolean withPatterns) throws IOException {
    List<String> cases = new ArrayList<>();
    for (String name : List.of("Flows", "Numbers", "Instances", "Sequences", "Patterns")) {
      if (withPatterns || !name.equals("Patterns")) {
        String source = Files.readString(Path.of("src/test/resources/corpus", name + ".java"));
        Files.writeString(folder.resolve(name + ".java"), source);
        CASE.matcher(source).results().forEach(match -> cases.add(name + "." + match.group(1)));
      }
    }
    return cases;
  }

  private static String shaders(List<String> cases) {
    return IntStream.range(0, cases.size())
        .mapToObj(
            i ->
                """
        @TaskShader(workgroup = 1)
        record Case%d(IntStorage io) {
          void main(TaskInvocation task) {
            io.set(2, %s(io.get(0), io.get(1)));
            task.emitMeshTasks(0, 0, 0);
          }
        }
        """
                    .formatted(i, cases.get(i)))
        .collect(Collectors.joining("", "import io.meshwright.dsl.*;\n", ""));
  }

  private static String oracle(List<String> cases) {
    return """
        public class Oracle {
          public static void main(String[] arguments) {
            int[] inputs = {%s};
            for (var test : new java.util.function.IntBinaryOperator[] {%s}) {
              StringBuilder line = new StringBuilder();
              for (int a : inputs) for (int b : inputs) {
                try {
                  line.append(test.applyAsInt(a, b)).append(' ');
                } catch (RuntimeException e) {
                  line.append("throws ");
                }
              }
              System.out.println(line);
            }
          }
        }
        """
        .formatted(
            Arrays.stream(INPUTS).mapToObj(String::valueOf).collect(Collectors.joining(",")),
            String.join(",", cases).replace(".", "::"));
  }
}
