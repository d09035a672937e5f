package io.meshwright.maven.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.meshwright.compiler.profile.Limit;
import io.meshwright.compiler.profile.Profile;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.maven.TestProject;
import io.meshwright.maven.build.CompiledShader;
import io.meshwright.maven.build.ModuleShaders;
import io.meshwright.maven.build.Settings;
import io.meshwright.processor.build.BuildOptions;
import io.meshwright.processor.build.PipelineStages;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String GRASS =
      """
      record Blade(@Position Vec4 position, Vec3 normal, float age) {}
      record Root(float height, Vec3 at) {}
      final class Visible { final int[] ids = new int[100]; }
      @MeshShader(workgroup = 64, maxVertices = 200, maxPrimitives = 10)
      record Grass(Storage<Root> roots) {
        void main(MeshInvocation mesh, @Payload Visible visible, Points<Blade> out) {
          out.setCounts(1, 1);
          Root root = roots.get(visible.ids[mesh.workgroupId().x()]);
          out.vertex(0, new Blade(Vec4.ONE, root.at(), root.height()));
          out.point(0, 0);
        }
      }
      """;
  private static final Profile PORTABLE = Profile.parseList("portable").get(0);

  private static CompiledShader grass;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    TestProject project = new TestProject(folder);
    project.javac("Grass", GRASS);
    try (ModuleShaders shaders =
        new ModuleShaders(
            project.files(),
            Settings.of(new BuildOptions(List.of(), true, false), List.of()),
            TestProject.SPIRV)) {
      grass = shaders.compile("demo.Grass");
    }
  }

  private static Report report(String name) {
    Map<String, Profile> profiles = new LinkedHashMap<>();
    profiles.put(name, PORTABLE);
    profiles.put("nv", Profile.parseList("nv").get(0));
    return new Report(
        name,
        name,
        profiles,
        List.of(grass),
        List.of(new PipelineStages(name, Map.of(Stage.MESH, "demo.Grass", Stage.FRAGMENT, name))));
  }

  private static List<String> overBudget(String general, Map<String, String> named) {
    return new Budgets(general, named)
        .check(grass.reflection(), List.of(PORTABLE)).stream()
            .map(error -> error.message().lines().findFirst().orElseThrow())
            .toList();
  }

  @Test
  void measuresAsVulkanCounts() {
    // 200 vertices round up to 224, and each has a position, a point size and two varyings.
    assertThat(LimitUse.measure(grass.reflection(), PORTABLE))
        .contains(
            new LimitUse(Limit.MESH_INVOCATIONS, 64, 128),
            new LimitUse(Limit.VERTICES, 200, 256),
            new LimitUse(Limit.PAYLOAD, 400, 16_384),
            new LimitUse(Limit.OUTPUT_MEMORY, 224 * 4 * 16, 32_768),
            new LimitUse(Limit.PAYLOAD_AND_OUTPUT, 400 + 224 * 4 * 16, 48_128),
            new LimitUse(Limit.STORAGES, 1, 4))
        .noneMatch(use -> use.limit() == Limit.MESH_SHARED);
  }

  @Test
  void aBudgetIsAShareOrANumber() {
    assertThat(overBudget("78.125%", Map.of())).isEmpty();
    assertThat(overBudget("78%", Map.of()))
        .containsExactly(
            "[MW0900] Grass needs 200 of maxMeshOutputVertices; your budget is 199, which is 78% of the 256 that profile 'portable' allows.");
    assertThat(
            overBudget("78%", Map.of("maxMeshOutputVertices", "100%", "maxTaskPayloadSize", "399")))
        .containsExactly("[MW0900] Grass needs 400 of maxTaskPayloadSize; your budget is 399.");
  }

  @Test
  void refusesABudgetThatCouldNeverFailOrMakesNoSense() {
    for (String general : List.of("80", "101%", "-1%", "most", "")) {
      assertThatThrownBy(() -> new Budgets(general, Map.of())).hasMessageStartingWith("[MW0901] ");
    }
    for (String name : List.of("maxVertices", "maxMeshWorkGroupTotalCount")) {
      assertThatThrownBy(() -> new Budgets(null, Map.of(name, "1")))
          .hasMessageContainingAll(name, "maxMeshOutputVertices");
    }
  }

  @Test
  void thePageHasBarsLayoutsAndTheGlsl() throws IOException {
    Document page = Jsoup.parse(ReportPage.write(report("portable")));
    assertThat(page.selectFirst(".verdict").text())
        .isEqualTo("Every shader fits portable. 1 of 1 exceeds a limit of nv.");
    assertThat(page.select(".shader td.over").eachAttr("title"))
        .contains("maxMeshWorkGroupInvocations: 64 of 32");
    assertThat(page.select(".shader tr:contains(Output vertices) .bar i").eachAttr("style"))
        .containsExactly("width:78.1%", "width:78.1%");
    assertThat(page.select(".card:contains(roots) tbody tr").eachText())
        .containsExactly("height float 0 4", "padding 4 12", "at Vec3 16 12", "padding 28 4");
    assertThat(page.selectFirst("pre").wholeText())
        .isEqualTo(
            new String(
                grass.outputs().get("META-INF/meshwright/demo.Grass.glsl"),
                StandardCharsets.UTF_8));
  }

  @Test
  void namesStayText() throws IOException {
    String name = "</title>\"><img src=x>&amp;";
    Document page = Jsoup.parse(ReportPage.write(report(name)));
    assertThat(page.select("img, script, [src]")).isEmpty();
    assertThat(page.title()).isEqualTo("Shaders of " + name);
    assertThat(page.select("thead th").eachText()).contains(name);
    assertThat(page.select("[title]").eachAttr("title")).contains(name);
  }

  @Test
  void theJsonHasTheSameFigures() {
    JsonObject json =
        JsonParser.parseString(ReportJson.write(report("portable"))).getAsJsonObject();
    assertThat(json.get("formatVersion").getAsInt()).isEqualTo(1);
    JsonObject shader = json.getAsJsonArray("shaders").get(0).getAsJsonObject();
    assertThat(shader.getAsJsonObject("limits").getAsJsonArray("portable").asList())
        .contains(JsonParser.parseString("{limit: maxTaskPayloadSize, used: 400, allowed: 16384}"));
    assertThat(shader.getAsJsonObject("reflection").get("stage").getAsString()).isEqualTo("mesh");
  }
}
