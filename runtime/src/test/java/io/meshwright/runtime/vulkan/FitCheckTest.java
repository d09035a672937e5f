package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.vulkan.EXTMeshShader.VK_SHADER_STAGE_MESH_BIT_EXT;

import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.profile.Profile;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.compiler.reflection.Workgroup;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.ImageLimits;
import io.meshwright.runtime.driver.ShaderCode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each limit at its boundary, on a small device. */
class FitCheckTest {
  private static final DeviceLimits LIMITS =
      new DeviceLimits(
          null,
          new ImageLimits(4096, 4096, 256, 8, 4, 1),
          new ComputeLimits(128, 128, 64, 128, 16_384),
          new Profile("Small", Profile.parseList("portable").get(0).limits()),
          new DeviceLimits.Descriptors(10, 40, 36),
          21,
          new DeviceLimits.Subgroups(32, VK_SHADER_STAGE_MESH_BIT_EXT, 0),
          null,
          null,
          256,
          256);
  private static final Gpu SMALL =
      new Gpu(
          null,
          null,
          0,
          "Small",
          MeshApi.EXT,
          LIMITS,
          Set.of(Feature.INT64, Feature.SUBGROUP_BASIC),
          Set.of(),
          Map.of());
  private static final Resources NONE = new Resources(null, null, List.of());

  @RegisterExtension final Rig rig = new Rig();

  static Stream<Arguments> limits() {
    return Stream.of(
        limit(
            128,
            n -> shader(new Workgroup(n, 1, 1), null, NONE),
            "129 invocations along x; Small allows 128."),
        limit(
            128,
            n -> mesh(new Workgroup(1, n, 1), 3, 1),
            "129 invocations along y; Small allows 128."),
        limit(128, n -> mesh(new Workgroup(1, 1, n), 3, 1), "129 invocations along z"),
        limit(
            8,
            n -> mesh(new Workgroup(4, n, 4), 3, 1),
            "144 invocations in a workgroup; Small allows 128."),
        limit(256, n -> mesh(Workgroup.SINGLE, n, 1), "257 output vertices; Small allows 256"),
        limit(256, n -> mesh(Workgroup.SINGLE, 3, n), "257 output primitives; Small allows 256"),
        limit(
            127,
            n -> Source.task("").push(n, Scalar.BYTE).reflection(),
            "132 bytes of push constants; Small allows 128"),
        limit(
            3,
            n -> Source.task("").uniform(n, 0).reflection(),
            "5 descriptor sets; Small allows 4"),
        limit(
            3,
            n -> Source.fragment("").storage("a", n, 0, Scalar.INT, false).reflection(),
            "5 descriptor sets; Small allows 4"),
        limit(4, FitCheckTest::storages, "5 storages; Small allows 4"),
        limit(16, n -> textures(Source.task(""), n), "17 textures; Small allows 16."),
        limit(
            4, n -> Source.fragment("").colors(n).reflection(), "5 colour outputs; Small allows 4"),
        limit(
            15,
            n -> textures(Source.fragment("").colors(4).uniform(0, 0).reads("a"), n),
            "22 buffers, textures and colour attachments; Small allows 21"),
        limit(1024, FitCheckTest::uniformInts, "16,400 bytes of uniforms; Small allows 16,384"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("limits")
  void refusesJustPastTheLimit(int most, IntFunction<Reflection> shader, String message) {
    assertThatCode(() -> FitCheck.require(SMALL, shader.apply(most))).doesNotThrowAnyException();
    assertThatThrownBy(() -> FitCheck.require(SMALL, shader.apply(most + 1)))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining(" needs " + message);
  }

  @Test
  void namesAMissingFeature() {
    Reflection shader = Source.task("").needs(Feature.INT64).needs(Feature.FLOAT64).reflection();
    assertThatThrownBy(() -> FitCheck.require(SMALL, shader))
        .hasMessageStartingWith(
            "TestTASK needs the Vulkan feature shaderFloat64, which Small lacks.");
  }

  @Test
  void countsTheTexturesOfAllStagesTogether() {
    IntFunction<List<Reflection>> pipeline =
        n ->
            List.of(
                textures(Source.task(""), 16),
                textures(Source.mesh(""), 16),
                textures(Source.fragment(""), n));
    assertThatCode(() -> FitCheck.require(SMALL, pipeline.apply(4))).doesNotThrowAnyException();
    assertThatThrownBy(() -> FitCheck.require(SMALL, pipeline.apply(5)))
        .hasMessageStartingWith(
            "The pipeline of TestTASK, TestMESH, TestFRAGMENT needs 37 textures; Small allows 36 (maxDescriptorSetSampledImages).");
  }

  @Test
  void subgroupsNeedTheirStageAndTheirOperation() {
    Source mesh = Source.mesh("").needs(Feature.SUBGROUP_BASIC);
    assertThatCode(() -> FitCheck.require(SMALL, mesh.reflection())).doesNotThrowAnyException();
    assertThatThrownBy(
            () -> FitCheck.require(SMALL, mesh.needs(Feature.SUBGROUP_VOTE).reflection()))
        .hasMessageContaining("VK_SUBGROUP_FEATURE_VOTE_BIT, which Small lacks");
    assertThatThrownBy(
            () ->
                FitCheck.require(
                    SMALL, Source.fragment("").needs(Feature.SUBGROUP_BASIC).reflection()))
        .hasMessageStartingWith(
            "TestFRAGMENT needs subgroup operations in the fragment stage, where Small has none");
  }

  @Test
  void pipelineCreationChecksTheRealDevice() {
    ShaderCode mesh = Source.mesh("cover(0);").uniform(60, 0).compile();
    ShaderCode fragment = Source.fragment("color = vec4(1);").compile();
    Driver driver = rig.driver();
    assertThatThrownBy(() -> driver.createPipeline(null, mesh, fragment, RenderState.DEFAULT))
        .isInstanceOf(DeviceException.class)
        .hasMessageStartingWith(
            "[MW0212] TestMESH needs 61 descriptor sets; " + driver.name() + " allows");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 23, 40})
  void refusesBytesThatAreNotSpirv(int length) {
    ShaderCode mesh = Source.mesh("cover(0);").compile();
    ShaderCode fragment = Source.code(Source.fragment("").reflection(), new byte[length]);
    Driver driver = rig.driver();
    assertThatThrownBy(() -> driver.createPipeline(null, mesh, fragment, RenderState.DEFAULT))
        .isInstanceOf(DeviceException.class)
        .hasMessageStartingWith("META-INF/meshwright/TestFRAGMENT.spv is not SPIR-V");
  }

  private static Arguments limit(int most, IntFunction<Reflection> shader, String message) {
    return Arguments.of(most, shader, message);
  }

  private static Reflection textures(Source source, int count) {
    return source
        .texture("one", TextureKind.CUBE, 1)
        .texture("more", TextureKind.FLAT, count - 1)
        .reflection();
  }

  private static Reflection storages(int count) {
    Source source = Source.task("");
    for (int i = 0; i < count; i++) {
      source.reads("s" + i);
    }
    return source.reflection();
  }

  private static Reflection uniformInts(int count) {
    var block =
        new Resources.UniformBlock(0, 0, Source.block(new DataType.Array(Scalar.INT, count)));
    return shader(Workgroup.SINGLE, null, new Resources(block, null, List.of()));
  }

  private static Reflection mesh(Workgroup size, int vertices, int primitives) {
    return shader(size, new MeshShape(OutputMode.TRIANGLES, vertices, primitives), NONE);
  }

  private static Reflection shader(Workgroup size, MeshShape shape, Resources resources) {
    Stage stage = shape == null ? Stage.TASK : Stage.MESH;
    return new Reflection(
        "Big",
        stage,
        size,
        shape,
        resources,
        null,
        List.of(),
        shape == null ? null : Source.mesh("").reflection().perVertex(),
        null,
        Set.of());
  }
}
