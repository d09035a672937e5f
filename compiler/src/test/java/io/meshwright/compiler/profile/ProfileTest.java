package io.meshwright.compiler.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class ProfileTest {
  private static final String REPORT =
      """
      {"capabilities": {"device": {"properties": {
          "VkPhysicalDeviceProperties": {"deviceName": "Gerät", "limits": {"maxPushConstantsSize": 256}},
          "VkPhysicalDeviceMeshShaderPropertiesNV": {"maxMeshOutputPrimitives": 512},
          "VkPhysicalDeviceMeshShaderPropertiesEXT": {"maxMeshOutputVertices": 1024, "maxMeshWorkGroupCount": [4294967295, 7, 8]}}}},
       "profiles": {"VP_REPORT": {"capabilities": ["device"]}}}
      """;

  @TempDir Path folder;

  private Profile load(byte[] contents) throws IOException {
    return Profile.parseList(Files.write(folder.resolve("my gpu.json"), contents).toString())
        .get(0);
  }

  private Profile load(String contents) throws IOException {
    return load(contents.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void readsAReportAsAShellSavedIt(String encoding) throws IOException {
    for (String text :
        List.of(
            REPORT,
            "\uFEFF" + REPORT.replace("\n", "\r\n"),
            "WARNING: [Loader Message]\n" + REPORT + "done\n")) {
      assertThat(load(text.getBytes(Charset.forName(encoding))).limits())
          .containsEntry(Limit.VERTICES, 1024L)
          .containsEntry(Limit.PUSH_BYTES, 256L)
          .containsEntry(Limit.MESH_GROUPS_X, 4_294_967_295L)
          .containsEntry(Limit.MESH_GROUPS_Y, 7L)
          .containsEntry(Limit.PAYLOAD, 16_384L)
          .doesNotContainKey(Limit.NV_PRIMITIVES);
    }
  }

  @Test
  void aVendorGetsTheWorseOfItsDrivers() {
    List<Profile> profiles = Profile.parseList("amd, intel");
    assertThat(profiles.get(0).limits())
        .containsEntry(Limit.OUTPUT_COMPONENTS, 127L)
        .containsEntry(Limit.VERTEX_GRANULARITY, 128L)
        .containsEntry(Limit.MESH_SHARED, 28_672L);
    assertThat(profiles.get(1).limits())
        .containsEntry(Limit.FRAGMENT_INPUT_COMPONENTS, 116L)
        .containsEntry(Limit.VERTICES, 256L)
        .containsEntry(Limit.PAYLOAD, 65_504L);
  }

  @Test
  void namesWhatIsWrong() {
    assertThatThrownBy(() -> Profile.parseList("portable,nvida"))
        .hasMessageContainingAll("'nvida'", "nvidia", "not a file");
    assertThatThrownBy(() -> load("")).hasMessageContainingAll("my gpu.json", "empty");
    assertThatThrownBy(() -> load("GPU0: apiVersion = 1.3")).hasMessageContaining("not JSON");
    assertThatThrownBy(() -> load(REPORT.substring(0, 200)))
        .hasMessageContainingAll("broken", "line 3");
    assertThatThrownBy(() -> load("{\"limits\": {}}")).hasMessageContaining("no mesh shaders");
    assertThatThrownBy(() -> load(REPORT.replace("1024", "-1")))
        .hasMessageContaining("maxMeshOutputVertices is -1");
    assertThatThrownBy(() -> load(REPORT.replace("[\"device\"]", "[\"other\"]")))
        .hasMessageContaining("\"other\"");
  }
}
