package io.meshwright.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Diagnostic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles each shader of the {@code refused} sources. A comment such as {@code // MW0305 text}
 * marks the line, the id and a part of the message that the shader above it must be refused with.
 */
final class RefusalTest {
  private static final Pattern SHADER =
      Pattern.compile("(?s)(?:record|class) (Bad\\w+).*?// (MW\\d{4}) ?([^\\n]*)");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> code() throws Exception {
    return cases("Code.java");
  }

  @TestFactory
  Stream<DynamicTest> declarations() throws Exception {
    return cases("Declarations.java");
  }

  private Stream<DynamicTest> cases(String file) throws Exception {
    String source = Files.readString(Path.of("src/test/resources/refused", file));
    Files.writeString(folder.resolve(file), source);
    JavaCompilers.JAVAC.compile(folder);
    Files.deleteIfExists(folder.resolve("Deleted.class"));
    ShaderCompiler lifter = JavaCompilers.lifterFor(folder);
    List<MatchResult> shaders = SHADER.matcher(source).results().toList();
    assertThat(shaders)
        .hasSize((int) source.lines().filter(line -> line.contains("// MW")).count());
    return shaders.stream()
        .map(
            match ->
                DynamicTest.dynamicTest(
                    match.group(1),
                    () ->
                        assertThatThrownBy(() -> lifter.compile(match.group(1)), match.group(1))
                            .isInstanceOfSatisfying(
                                CompileException.class,
                                refusal -> {
                                  assertThat(refusal.diagnostics()).hasSize(1);
                                  Diagnostic error = refusal.diagnostics().get(0);
                                  assertThat(error.describe())
                                      .as(match.group(1))
                                      .startsWith("[" + match.group(2) + "]")
                                      .contains(match.group(3));
                                  if (file.equals("Code.java")) {
                                    assertThat(error.location().line())
                                        .as(error.describe())
                                        .isEqualTo(
                                            source.substring(0, match.end()).lines().count());
                                  }
                                })));
  }
}
