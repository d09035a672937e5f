package io.meshwright.runtime.vulkan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memPutLong;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.Steering;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.Viewport;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.TargetShape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.system.JNI;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkRenderPassCreateInfo2;
import org.lwjgl.vulkan.VkSpecializationInfo;

/** Views and viewport masks. View {@code v} draws a blue of {@code v + 1} over a clear of 9. */
class ViewsTest {
  private static final ClearValues NINE = new ClearValues(0, 0, 9 / 255f, 0, 1);
  private static final RenderState ADDING =
      RenderState.DEFAULT.withDepthWrite(false).withBlend(Blend.ADDITIVE);

  @RegisterExtension final Rig rig = new Rig();

  private static Source shade() {
    return Source.fragment("color = vec4(0, 0, (view() + 1) / 255.0, 0);").readsView(1);
  }

  private DriverTarget target(int layers, int samples, int views) {
    return rig.target(new TargetShape(1, 1, layers, List.of(TextureFormat.RGBA8), samples, views));
  }

  private static List<Integer> layers(DriverTarget target, int count) {
    return IntStream.range(0, count).mapToObj(layer -> Rig.colors(target, 0, layer, 1)[0]).toList();
  }

  @ParameterizedTest
  @CsvSource({"2, 1, any GPU, 2", "3, 1, any GPU, 2", "3, 4, llvmpipe, 4"})
  void meshAndVertexDrawsReachTheLayerOfEachView(int layers, int samples, String name, int draws) {
    AtomicInteger vertexDraws = new AtomicInteger();
    rig.open(
        gpu ->
            Tap.instead(
                Altered.named(gpu, name),
                "vkCmdDraw",
                (a, original) -> {
                  JNI.callPV(a[0], (int) a[1], (int) a[2], (int) a[3], (int) a[4], original);
                  return vertexDraws.incrementAndGet();
                }));
    // The second view of the mesh is clipped.
    DriverPipeline mesh =
        rig.pipeline(null, Source.mesh("cover(2 * view());").readsView(2), shade(), ADDING);
    DriverPipeline everywhere = rig.pipeline(null, Source.mesh("cover(0);"), shade(), ADDING);
    DriverPipeline vertex = rig.vertexPipeline(Source.vertex("cover(0);"), shade(), ADDING);
    DriverTarget target = target(layers, samples, 2);
    for (boolean vertexFirst : List.of(true, false)) {
      DriverPass pass = rig.driver().beginPass(target, NINE);
      if (!vertexFirst) {
        Rig.draw(pass, mesh, Values.NONE);
      }
      pass.bind(vertex, null, Values.NONE, Values.NONE);
      pass.draw(3, 1, 0, 0);
      Rig.draw(pass, everywhere, Values.NONE);
      pass.end();
      assertThat(layers(target, layers))
          .isEqualTo(List.of(vertexFirst ? 11 : 12, 13, 9).subList(0, layers));
    }
    assertThat(vertexDraws).hasValue(draws);
  }

  @ParameterizedTest
  @ValueSource(strings = {"llvmpipe", "SwiftShader"})
  void eachLayerResolvesItsOwnSamples(String device) {
    rig.openPlain(device);
    DriverPipeline vertex =
        rig.vertexPipeline(
            Source.vertex("cover(0.25 * view());").readsView(1),
            shade(),
            ADDING.withDepthWrite(true));
    DriverTarget target = target(3, 4, 2);
    DriverPass pass = rig.driver().beginPass(target, NINE);
    pass.bind(vertex, null, Values.NONE, Values.NONE);
    pass.draw(3, 1, 0, 0);
    pass.end();
    assertThat(layers(target, 3)).containsExactly(10, 11, 9);
    float[] depth = new float[1];
    target.readDepth(1, depth);
    assertThat(depth).containsExactly(0.25f);
  }

  @Test
  void aPrimitiveThatNamesItsLayerGoesThere() {
    Source mesh =
        Source.mesh("cover(0); gl_MeshPrimitivesEXT[0].gl_Layer = view() == 1 ? 0 : 3;")
            .readsView(3)
            .needs(Feature.OUTPUT_LAYER)
            .declare(
                "perprimitiveEXT out gl_MeshPerPrimitiveEXT { int gl_Layer; } gl_MeshPrimitivesEXT[];");
    DriverPipeline pipeline = rig.pipeline(null, mesh, shade(), ADDING);
    DriverTarget target = target(4, 1, 3);
    rig.render(target, pass -> Rig.draw(pass, pipeline, Values.NONE));
    assertThat(layers(target, 4)).containsExactly(2, 0, 0, 4);
  }

  @Test
  void aMaskDrawsToEachViewportThatIsSet() {
    DriverPipeline pipeline =
        rig.pipeline(
            null, Source.mesh("cover(0); mask(1 | 4 | 8);").masksViewports(), shade(), ADDING);
    DriverTarget target = rig.target(new TargetShape(4, 1, 2, List.of(TextureFormat.RGBA8), 1, 2));
    rig.render(
        target,
        pass -> {
          pass.setViewports(IntStream.range(0, 3).mapToObj(i -> new Viewport(i, 0, 1, 1)).toList());
          Rig.draw(pass, pipeline, Values.NONE);
        });
    assertThat(Rig.colors(target, 0, 0, 4)).containsExactly(1, 0, 1, 0);
    assertThat(Rig.colors(target, 0, 1, 4)).containsExactly(2, 0, 2, 0);
  }

  /** No driver here has mesh multiview, so the table only records what pipelines would be made. */
  @ParameterizedTest
  @CsvSource({
    "3, 3, false, 7:-1",
    "2, 1, false, 0:0 0:1",
    "4, 4, false, 0:0 0:1 0:2 0:3",
    "2, 2, true, 0:0 0:1"
  })
  void meshMultiviewIsUsedWithinItsLimits(
      int views, int declared, boolean writesLayer, String made) {
    Map<Long, Integer> masks = new HashMap<>();
    List<String> pipelines = new ArrayList<>();
    AtomicInteger draws = new AtomicInteger();
    rig.open(
        gpu -> {
          Tap.instead(
              gpu,
              "vkCreateRenderPass2",
              (a, original) -> {
                int result = JNI.callPPPPI(a[0], a[1], a[2], a[3], original);
                masks.put(
                    memGetLong(a[3]), VkRenderPassCreateInfo2.create(a[1]).pSubpasses().viewMask());
                return result;
              });
          Tap.instead(
              gpu,
              "vkCreateGraphicsPipelines",
              (a, original) -> {
                var info = VkGraphicsPipelineCreateInfo.create(a[3]);
                pipelines.add(masks.get(info.renderPass()) + ":" + forcedView(info));
                memPutLong(a[5], VK_NULL_HANDLE);
                return VK_SUCCESS;
              });
          Tap.instead(gpu, "vkCmdDrawMeshTasksEXT", (a, original) -> draws.incrementAndGet());
          DriverLimits.GroupLimits groups = DriverLimits.GroupLimits.PORTABLE;
          return Altered.meshes(
              Altered.with(gpu, Capability.MESH_MULTIVIEW),
              MeshApi.EXT,
              new DeviceLimits.Meshes(groups, groups, 8, 3, Map.of()));
        });
    Source mesh = Source.mesh("cover(2 * view());").readsView(declared);
    DriverPipeline pipeline = rig.pipeline(writesLayer ? mesh.needs(Feature.OUTPUT_LAYER) : mesh);
    rig.render(target(views, 1, views), pass -> Rig.draw(pass, pipeline, Values.NONE));
    assertThat(pipelines).containsExactly(made.split(" "));
    assertThat(draws).hasValue(pipelines.size());
  }

  private static int forcedView(VkGraphicsPipelineCreateInfo info) {
    VkSpecializationInfo constants = info.pStages().get(0).pSpecializationInfo();
    return constants.pMapEntries().stream()
        .filter(entry -> entry.constantID() == Steering.VIEW_CONSTANT)
        .mapToInt(entry -> constants.pData().getInt(entry.offset()))
        .findFirst()
        .orElseThrow();
  }
}
