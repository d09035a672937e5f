package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.embed.DeviceRequirements;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An engine that enables what it is told to can create each shader's module. */
class DeviceRequirementsTest {
  /** SPIR-V's capabilities, and the feature that the Vulkan specification requires for each. */
  private static final Map<Integer, String> FEATURES =
      Map.ofEntries(
          Map.entry(2, "geometryShader"),
          Map.entry(10, "shaderFloat64"),
          Map.entry(11, "shaderInt64"),
          Map.entry(29, "shaderSampledImageArrayDynamicIndexing"),
          Map.entry(32, "shaderClipDistance"),
          Map.entry(33, "shaderCullDistance"),
          Map.entry(57, "multiViewport"),
          Map.entry(69, "shaderOutputLayer"),
          Map.entry(70, "shaderOutputViewportIndex"),
          Map.entry(4427, "shaderDrawParameters"),
          Map.entry(4433, "storageBuffer16BitAccess"),
          Map.entry(4434, "uniformAndStorageBuffer16BitAccess"),
          Map.entry(4435, "storagePushConstant16"),
          Map.entry(4439, "multiview"),
          Map.entry(4448, "storageBuffer8BitAccess"),
          Map.entry(4449, "uniformAndStorageBuffer8BitAccess"),
          Map.entry(4450, "storagePushConstant8"),
          Map.entry(5283, "meshShader"),
          Map.entry(5307, "shaderSampledImageArrayNonUniformIndexing"));

  /** Shader, image queries, derivative control, subgroups and ShaderNonUniform need no feature. */
  private static final Set<Integer> FREE = Set.of(1, 50, 51, 61, 62, 63, 64, 65, 5301);

  private static final int HEADER_WORDS = 5;
  private static final int OP_CAPABILITY = 2 << 16 | 17;

  @Test
  void theFeaturesCoverTheCapabilitiesOfEveryShaderInThisModule() throws Exception {
    Path classes = Path.of(getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
    Path folder = classes.resolve("META-INF/meshwright");
    List<String> names;
    try (Stream<Path> files = Files.list(folder)) {
      names =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.endsWith(".json"))
              .map(name -> name.replaceFirst("\\.json$", ""))
              .toList();
    }
    List<String> missing = new ArrayList<>();
    for (String name : names) {
      Set<String> features =
          DeviceRequirements.of(Class.forName(name, false, getClass().getClassLoader())).features();
      assertThat(DeviceRequirements.all().features()).containsAll(features);
      IntBuffer words =
          ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name + ".spv")))
              .order(ByteOrder.LITTLE_ENDIAN)
              .asIntBuffer();
      for (int at = HEADER_WORDS; words.get(at) == OP_CAPABILITY; at += 2) {
        int capability = words.get(at + 1);
        if (!FREE.contains(capability)
            && !features.contains(FEATURES.getOrDefault(capability, ""))) {
          missing.add(name + ": capability " + capability);
        }
      }
    }
    assertThat(names).contains(Shaders.Soup.class.getName());
    assertThat(missing).isEmpty();
  }

  @Test
  void aPipelineNeedsWhatItsStagesDoAndNoMore() {
    DeviceRequirements meshes = DeviceRequirements.of(Shaders.Painted.class);
    assertThat(meshes.extensions()).containsExactly("VK_EXT_mesh_shader");
    assertThat(meshes.features()).containsExactly("meshShader", "robustBufferAccess", "taskShader");
    DeviceRequirements compute = DeviceRequirements.of(EmbeddingMisuseTest.Wide.class);
    assertThat(compute.extensions()).isEmpty();
    assertThat(compute.features()).containsExactly("robustBufferAccess", "shaderInt64");
    assertThatThrownBy(() -> DeviceRequirements.of(String.class))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("java.lang.String is not a @Pipeline");
  }
}
