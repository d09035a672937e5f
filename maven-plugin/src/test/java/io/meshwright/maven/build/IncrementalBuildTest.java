package io.meshwright.maven.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.maven.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IncrementalBuildTest {
  private static final String SHADE =
      "@FragmentShader record Shade() { Vec4 main() { return new Vec4(Tone.of(2)); } }";
  private static final String PLAIN =
      "@FragmentShader record Plain() { Vec4 main() { return Vec4.ONE; } }";
  private static final String WIDE =
      "@TaskShader(workgroup = 256)\nrecord Wide() { void main(TaskInvocation task) { task.emitMeshTasks(1, 1, 1); } }";
  private static final String DIVERGENT =
      """
      @TaskShader(workgroup = 32) record Some(IntStorage data) {
        %s void main(TaskInvocation task) {
          if (data.get(task.localIndex()) > 0) task.barrier();
          task.emitMeshTasks(1, 1, 1);
        }
      }
      """;

  private TestProject project;

  @BeforeEach
  void create(@TempDir Path folder) {
    project = new TestProject(folder);
  }

  private static String tone(String value) {
    return "class Tone { static float of(int n) {\n  return " + value + "; } }";
  }

  private byte[] spirv(String shader) throws IOException {
    return Files.readAllBytes(project.output("demo." + shader + ".spv"));
  }

  private static List<String> texts(IncrementalBuild.Result result) {
    return result.messages().stream().map(Message::text).toList();
  }

  @Test
  void writesWhatTheProcessorWrites() throws IOException {
    TestProject twin = new TestProject(project.root().resolve("twin"));
    twin.javac("Shade", SHADE + tone("n * 0.25f"), "-Ameshwright.profiles=portable");
    project.javac("Shade", SHADE + tone("n * 0.25f"));
    assertThat(project.build().messages()).isEmpty();
    Set<String> outputs = Folders.list(twin.output("")).keySet();
    assertThat(Folders.list(project.output("")).keySet())
        .contains("demo.Shade.spv")
        .isEqualTo(outputs);
    for (String name : outputs) {
      assertThat(project.output(name)).hasSameBinaryContentAs(twin.output(name));
    }
  }

  @Test
  void compilesOnlyTheShadersThatUseAChangedHelper() throws IOException {
    project.javac("Tone", tone("0.25f"));
    project.javac("Shade", SHADE + PLAIN);
    assertThat(project.build().compiled()).containsExactly("demo.Plain", "demo.Shade");
    assertThat(project.build().compiled()).isEmpty();
    byte[] before = spirv("Shade");
    project.javac("Tone", tone("0.75f"));
    assertThat(project.build().compiled()).containsExactly("demo.Shade");
    assertThat(spirv("Shade")).isNotEqualTo(before);
  }

  @Test
  void followsAHelperInAJarAndPutsItsErrorAtTheCall() throws IOException {
    jarWith(tone("0.25f"));
    project.javac("Shade", SHADE);
    assertThat(project.build().compiled()).containsExactly("demo.Shade");
    jarWith(tone("System.nanoTime()"));
    assertThat(texts(project.build()))
        .singleElement()
        .asString()
        .startsWith(project.source("Shade") + ":[1,")
        .contains("[MW0300]")
        .endsWith("in demo.Tone.of(Tone.java:2)");
  }

  private void jarWith(String tone) throws IOException {
    TestProject library = new TestProject(project.root().resolve("other"));
    library.javac("Tone", tone);
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(project.root().resolve("library")))) {
      jar.putNextEntry(new JarEntry("demo/Tone.class"));
      Files.copy(library.classes().resolve("demo/Tone.class"), jar);
    }
  }

  @Test
  void aFailureRepeatsAndLeavesNoOutputs() throws IOException {
    project.javac("Tone", tone("1"));
    project.javac("Shade", SHADE + PLAIN);
    project.build();
    project.javac("Tone", tone("System.nanoTime()"));
    Files.writeString(project.output("errors.txt"), "from a watch");
    for (int run = 0; run < 2; run++) {
      assertThat(texts(project.build()))
          .singleElement()
          .asString()
          .startsWith(project.source("Tone") + ":[2,10] [MW0300] ")
          .endsWith("called from demo.Shade.main(Shade.java:1)");
      assertThat(Folders.list(project.output("")).keySet())
          .contains("demo.Plain.spv", "errors.txt")
          .noneMatch(name -> name.contains("Shade"));
    }
    project.javac("Tone", tone("1"));
    assertThat(project.build().compiled()).containsExactly("demo.Shade");
    assertThat(project.output("errors.txt")).doesNotExist();
  }

  @Test
  void deletesEveryOutputOfADeletedShaderButNoResource() throws IOException {
    project.javac("Plain", PLAIN);
    project.build();
    Files.writeString(project.output("demo.Plain.other.spv"), "");
    Files.writeString(project.output("mine.json"), "");
    Files.writeString(
        Files.createDirectories(project.root().resolve("resources/META-INF/meshwright"))
            .resolve("mine.json"),
        "");
    Files.delete(project.classes().resolve("demo/Plain.class"));
    project.build();
    assertThat(Folders.list(project.output("")).keySet()).containsExactly("mine.json");
  }

  @Test
  void mendsADamagedOutputAndSurvivesADamagedState() throws IOException {
    project.javac("Plain", PLAIN);
    project.build();
    byte[] good = spirv("Plain");
    Files.writeString(project.output("demo.Plain.spv"), "cut off");
    project.build();
    assertThat(spirv("Plain")).isEqualTo(good);
    Path state = project.root().resolve("work/state.json");
    String text = Files.readString(state);
    for (String damaged :
        List.of("", "[]", "{}", text.substring(0, 99), text.replace("inputs", "x"))) {
      Files.writeString(state, damaged);
      assertThat(project.build().compiled()).as(damaged).containsExactly("demo.Plain");
    }
  }

  @Test
  void checksAgainWhenAProfilesFileChanges() throws IOException {
    Path file = project.root().resolve("device.json");
    String limits =
        "{\"VkPhysicalDeviceMeshShaderPropertiesEXT\": {\"maxTaskWorkGroupInvocations\": %d, \"maxTaskWorkGroupSize\": [256, 1, 1]}}";
    project.javac("Wide", WIDE);
    Files.writeString(file, limits.formatted(256));
    assertThat(project.build(TestProject.settings(file.toString())).messages()).isEmpty();
    Files.writeString(file, limits.formatted(255));
    assertThat(texts(project.build(TestProject.settings(file.toString()))))
        .singleElement()
        .asString()
        .contains("Wide.java:[1,", "[MW0200]", "allows 255");
  }

  @Test
  void honoursSuppressWarningsForAsLongAsItIsThere() throws IOException {
    project.javac("Some", DIVERGENT.formatted("@SuppressWarnings({\"all\", \"MW0400\"})"));
    assertThat(project.build().messages()).isEmpty();
    project.javac("Some", DIVERGENT.formatted(""));
    assertThat(texts(project.build())).singleElement().asString().contains("[MW0400]");
    assertThat(project.build(TestProject.settings("portable", "demo.Some.main:MW0400")).messages())
        .isEmpty();
    assertThat(project.build(TestProject.settings("portable", "demo.Other:MW0400")).failed())
        .isTrue();
    assertThatThrownBy(() -> TestProject.settings("portable", "MW0400"))
        .hasMessageStartingWith("[MW0902] Cannot suppress 'MW0400'");
  }

  @Test
  void leavesOutAWarningThatTheProcessorHasJustPrinted() throws IOException {
    String slow =
        "@FragmentShader record Slow(float x) { Vec4 main() { return new Vec4((float) (x * 0.1 + x)); } }";
    project.javac("Slow", slow, "-Ameshwright.profiles=portable");
    assertThat(
            new IncrementalBuild(
                    project.files(),
                    TestProject.settings("portable"),
                    project.root().resolve("work"),
                    "1")
                .run(TestProject.SPIRV, Instant.EPOCH)
                .messages())
        .isEmpty();
    assertThat(project.build().messages())
        .singleElement()
        .matches(message -> !message.isError() && message.text().contains("[MW0601]"));
  }

  @Test
  void checksPipelines() throws IOException {
    project.javac(
        "Scene",
        PLAIN + "\n@Pipeline(mesh = Plain.class, fragment = Plain.class) interface Scene {}");
    assertThat(texts(project.build()))
        .singleElement()
        .asString()
        .startsWith(project.source("Scene") + ":[2,18] [MW05");
  }

  @Test
  void namesADamagedClassFile() throws IOException {
    project.javac("Plain", PLAIN);
    Path file = project.classes().resolve("demo/Plain.class");
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 60));
    assertThatThrownBy(project::build)
        .isInstanceOf(IOException.class)
        .hasMessageContaining(file + " is damaged");
  }
}
