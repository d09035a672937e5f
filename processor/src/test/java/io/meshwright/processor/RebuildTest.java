package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Second builds into the same folder. */
class RebuildTest {
  private static final String LIGHT = "record Light(float power, float range) {}";
  private static final String CODEC = "demo/Light_MeshwrightCodec";

  private OnDisk project;

  @BeforeEach
  void create(@TempDir Path folder) {
    project = new OnDisk(folder);
  }

  private static Sources sources(String light, String value) {
    return Sources.of("demo.Light", light)
        .and("demo.Stages", "interface Stages {" + Sources.STAGES + "}")
        .and(
            "demo.Scene",
            """
            @Pipeline(mesh = Stages.Dot.class, fragment = Scene.Nested.class)
            interface Scene {
              @FragmentShader
              record Nested() { Vec4 main() { return Vec4.ONE; } }
            }
            @FragmentShader
            record Shade(Light light) { Vec4 main() { return new Vec4(%s); } }
            """
                .formatted(value));
  }

  private static Sources good() {
    return sources(LIGHT, "light.power()");
  }

  private Path out(String path) {
    return project.out().resolve(path);
  }

  @Test
  void aRefusedShaderLeavesNothingThatLooksBuilt() throws IOException {
    project.compile(good(), "-Ameshwright.keepGlsl=true");
    assertThat(project.resource("demo.Shade.glsl")).content().contains("#version");

    project.compile(sources(LIGHT, "System/*MW0300*/.nanoTime()"));
    assertThat(project.outputs())
        .map(file -> file.getFileName().toString())
        .contains("demo.Stages$Dot.spv", "Stages.class")
        .doesNotContain("demo.Shade.spv", "demo.Shade.json", "demo.Shade.glsl")
        .doesNotContain("demo.Stages$Dot.glsl", "Shade.class", "Scene.class");

    project.compile(good());
    assertThat(project.resource("demo.Shade.spv")).exists();
  }

  @Test
  void anErrorOfJavacsOwnLeavesNoShaderThatLooksBuilt() throws IOException {
    project.compile(good());
    Sources broken = sources(LIGHT, "light.range()").and("demo.Last", "class Last { int x = 1L; }");
    assertThat(project.run(broken).getDiagnostics())
        .map(Diagnostic::getCode)
        .containsExactly("compiler.err.prob.found.req");
    assertThat(project.resource("demo.Shade.spv")).doesNotExist();
    assertThat(out("demo/Shade.class")).doesNotExist();
  }

  @Test
  void generatingOnlyKeepsWhatWasBuilt() throws IOException {
    project.compile(good());
    List<Path> before = project.outputs();
    project.compile(good(), "-proc:only");
    assertThat(project.outputs()).isEqualTo(before);
  }

  @Test
  void aCodecFollowsItsRecord() throws IOException {
    project.compile(good());
    Sources swapped = sources("record Light(float range, float power) {}", "light.power()");
    // javac itself warns that the class exists.
    project.compile(swapped, "-Xlint:-processing");
    assertThat(out(CODEC + ".java")).content().containsSubsequence("range()", "power()");

    // Without its shader nothing asks for the codec, and the old one would swap the components.
    project.compile(Sources.of("demo.Light", LIGHT));
    assertThat(out(CODEC + ".class")).doesNotExist();
    assertThat(out(CODEC + ".java")).doesNotExist();
  }

  @Test
  void generatedSourcesMayBeInputsWhileTheyAreCurrent() throws IOException {
    project.compile(good());
    String codec = Files.readString(out(CODEC + ".java"));
    project.compile(good().andFile(CODEC + ".java", codec));
    assertThat(out(CODEC + ".class")).exists();

    project.compile(
        sources("/*MW0824*/record Light(float range, float power) {}", "light.power()")
            .andFile(CODEC + ".java", codec));
  }

  @Test
  void neverOverwritesAUsersFile() throws IOException {
    Files.createDirectories(out("demo"));
    Files.writeString(out(CODEC + ".java"), "// mine");
    project.compile(sources("/*MW0823*/" + LIGHT, "light.power()"));
    assertThat(out(CODEC + ".java")).hasContent("// mine");
  }

  @Test
  void anOutputThatCannotBeWrittenIsALocatedError() throws IOException {
    Files.createDirectories(project.resource("Shade.json").resolve("in the way"));
    project.compile(
        Sources.of(
            "Shade",
            "@FragmentShader /*MW0803*/record Shade() { Vec4 main() { return Vec4.ONE; } }"));
    assertThat(project.resource("Shade.spv")).doesNotExist();
  }
}
