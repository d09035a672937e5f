package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.diagnostic.CheckProblem;
import io.meshwright.compiler.diagnostic.Problem;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.processor.build.ProcessorProblem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps docs/diagnostics.md true and complete. */
class DiagnosticsPageTest {
  private static final Path PAGE = Path.of("../docs/diagnostics.md");
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)### (MW\\d{4}): [^\\n]+\\n\\n```diff\\n(.*?)```\\n\\n[^#\\s]");

  private static List<MatchResult> examples() throws IOException {
    return EXAMPLE.matcher(Files.readString(PAGE)).results().toList();
  }

  @Test
  void everyIdHasOneExample() throws IOException {
    List<String> ids =
        Stream.<Problem[]>of(
                ShaderProblem.values(), CheckProblem.values(), ProcessorProblem.values())
            .flatMap(Stream::of)
            .map(Problem::id)
            .toList();
    assertThat(ids).doesNotHaveDuplicates();
    // No shader is known to give this one. ShaderBuildTest brings it about with faulty GLSL.
    String refused = ProcessorProblem.GLSL_REFUSED.id();
    assertThat(Files.readString(PAGE)).contains("### " + refused);
    assertThat(
            Stream.concat(examples().stream().map(example -> example.group(1)), Stream.of(refused)))
        .containsExactlyInAnyOrderElementsOf(ids);
  }

  @Test
  void eachExampleGivesItsIdAloneAndItsFixGivesNothing(@TempDir Path folder) throws Exception {
    ExampleProject project = new ExampleProject(folder);
    for (MatchResult example : examples()) {
      String id = example.group(1);
      // These errors come in javac's rounds, and keep it from writing the others' class files.
      project.add("failing" + id, without('+', example.group(2)), id.matches("MW082[0-48]"));
      project.add("fixed" + id, without('-', example.group(2)), false);
    }
    project.build();
    SoftAssertions softly = new SoftAssertions();
    for (MatchResult example : examples()) {
      String id = example.group(1);
      softly
          .assertThat(project.said("failing" + id))
          .as(id)
          .isNotEmpty()
          .allMatch(message -> message.contains("[" + id + "] "));
      softly.assertThat(project.said("fixed" + id)).as("the fix of " + id).isEmpty();
    }
    softly.assertAll();
  }

  private static String without(char sign, String diff) {
    return diff.lines()
        .filter(line -> line.charAt(0) != sign)
        .map(line -> line.substring(1) + "\n")
        .collect(Collectors.joining());
  }
}
