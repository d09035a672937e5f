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
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps docs/diagnostics.md true and complete. */
class DiagnosticsPageTest {
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "(?s)### (MW\\d{4}): [^\\n]+\\n\\n```java\\n(?:// (-A\\S+)\\n)?(.*?)```\\n\\n\\S");

  /** The compiler's ids that no source text alone can bring about. */
  private static final Set<Problem> WITHOUT_EXAMPLE =
      Set.of(
          ShaderProblem.MISSING_CLASS,
          ShaderProblem.UNREADABLE_CLASS,
          ShaderProblem.MISSING_MEMBER,
          ShaderProblem.TOO_DEEP,
          ShaderProblem.WRONG_STAGE);

  private static String page() throws IOException {
    return Files.readString(Path.of("../docs/diagnostics.md"));
  }

  @Test
  void listsEveryId() throws IOException {
    String page = page();
    List<String> examples =
        EXAMPLE.matcher(page).results().map(example -> example.group(1)).toList();
    List<Problem> all =
        Stream.<Problem[]>of(
                ShaderProblem.values(), CheckProblem.values(), ProcessorProblem.values())
            .flatMap(Stream::of)
            .toList();
    assertThat(all.stream().map(Problem::id)).doesNotHaveDuplicates();
    for (Problem problem : all) {
      if (problem instanceof ProcessorProblem || WITHOUT_EXAMPLE.contains(problem)) {
        assertThat(page).contains("| " + problem.id() + " |");
      } else {
        assertThat(examples).contains(problem.id());
      }
    }
  }

  @Test
  void eachExampleGivesItsIdAlone() throws IOException {
    Map<String, List<MatchResult>> byOption =
        EXAMPLE
            .matcher(page())
            .results()
            .collect(
                Collectors.groupingBy(
                    example -> Objects.requireNonNullElse(example.group(2), "-g")));
    assertThat(byOption).isNotEmpty();
    byOption.forEach(
        (option, examples) -> {
          List<List<String>> said =
              Findings.of(
                  examples.stream().map(example -> source(example.group(3))).toList(), option);
          assertThat(
                  said.stream()
                      .map(
                          messages ->
                              messages.stream()
                                  .map(
                                      message ->
                                          message.replaceAll("(?s)^\\d+: \\[(\\w+)\\].*", "$1"))
                                  .toList()))
              .as("%s", said)
              .containsExactlyElementsOf(
                  examples.stream().map(example -> List.of(example.group(1))).toList());
        });
  }

  private static String source(String example) {
    return example.contains("Shader")
        ? example
        : "@TaskShader(workgroup = 32) record A(IntStorage data) { void main(TaskInvocation task) {\n"
            + example
            + "task.emitMeshTasks(1, 1, 1); } }";
  }
}
