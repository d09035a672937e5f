package io.meshwright.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.processor.MeshwrightProcessor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles the Java in the README and in docs/, with the processor. A block with imports is a file
 * of its own. The others of a page make one class, beside what they take for granted, which is in
 * the resources under {@code manual}.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\n(.*?)^```");
  private static final Pattern MEMBERS =
      Pattern.compile("(?s)(/\\*\\*|@|record |final class ).*}\\n");
  private static final Path GIVEN = Path.of("src/test/resources/manual");
  private static final String IMPORTS =
      Stream.of(
              "static io.meshwright.dsl.math.Scalars.*",
              "static org.junit.jupiter.api.Assertions.*",
              "io.meshwright.dsl.*",
              "io.meshwright.dsl.command.*",
              "io.meshwright.dsl.math.*",
              "io.meshwright.runtime.*",
              "io.meshwright.runtime.meshlet.*",
              "io.meshwright.runtime.testing.*",
              "io.meshwright.window.*",
              "java.nio.*",
              "java.nio.file.*",
              "java.util.*",
              "java.util.concurrent.atomic.*",
              "javax.imageio.ImageIO",
              "org.junit.jupiter.api.Test")
          .map(name -> "import " + name + "; ")
          .collect(Collectors.joining());

  @TempDir Path folder;
  private final List<String> files = new ArrayList<>();

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
      return Stream.concat(
              Stream.of(Path.of("../README.md")),
              docs.filter(page -> page.toString().endsWith(".md")))
          .toList();
    }
  }

  @Test
  void allJavaCompilesWithoutAWord() throws IOException {
    for (Path page : pages()) {
      add(page.getFileName().toString().replace(".md", ""), Files.readString(page));
    }
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-d",
                folder.toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "-processor",
                MeshwrightProcessor.class.getName()));
    arguments.addAll(files);
    ByteArrayOutputStream log = new ByteArrayOutputStream();

    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));

    assertThat(log.toString(UTF_8)).isEmpty();
    assertThat(status).isZero();
    assertThat(folder.resolve("META-INF/meshwright/language.Page$Cull.spv")).exists();
  }

  private void add(String page, String text) throws IOException {
    String name = page.replace('-', '_').toLowerCase(Locale.ROOT);
    StringBuilder members = new StringBuilder();
    for (MatchResult found : BLOCK.matcher(text).results().toList()) {
      String block = found.group(1);
      if (block.startsWith("import ")) {
        write(name + found.start(), "Main", block);
      } else if (MEMBERS.matcher(block).matches()) {
        members.append(block.replaceAll("(?m)^final class", "static $0"));
      } else if (!block.matches("(?s)(open )?module .*")) {
        members.append("void block" + found.start() + "() throws Exception {\n" + block + "}\n");
      }
    }
    if (!members.isEmpty()) {
      Path given = GIVEN.resolve(page + ".txt");
      write(
          name,
          "Page",
          IMPORTS
              + "\nclass Common {\n"
              + Files.readString(GIVEN.resolve("Common.txt"))
              + "}\nclass Page extends Common {\n"
              + (Files.exists(given) ? Files.readString(given) : "")
              + members
              + "}\n");
    }
  }

  private void write(String pack, String name, String source) throws IOException {
    Path file = Files.createDirectories(folder.resolve(pack)).resolve(name + ".java");
    files.add(Files.writeString(file, "package " + pack + "; " + source).toString());
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      String prose = Files.readString(page).replaceAll("(?ms)^```.*?^```|`[^`\\n]*`", "");
      for (MatchResult link :
          Pattern.compile("]\\((?!https:)([^)#]*)#?([^)]*)\\)").matcher(prose).results().toList()) {
        Path file = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(file)
            || (!link.group(2).isEmpty() && !anchors(file).contains(link.group(2)))) {
          broken.add(page.getFileName() + ": " + link.group());
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }
}
