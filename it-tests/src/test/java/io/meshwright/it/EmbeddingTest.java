package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_INDEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_B8G8R8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;

import io.meshwright.dsl.ComputeInvocation;
import io.meshwright.dsl.ComputeShader;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.Texture2DArray;
import io.meshwright.dsl.VertexInvocation;
import io.meshwright.dsl.VertexShader;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Paint;
import io.meshwright.runtime.ComputePipeline;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.DeviceTexture2D;
import io.meshwright.runtime.DeviceTexture2DArray;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.VertexPipeline;
import io.meshwright.runtime.embed.EngineImage;
import io.meshwright.runtime.embed.EnginePass;
import io.meshwright.runtime.embed.Frame;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.lwjgl.vulkan.VkCommandBuffer;

/** What an engine can record into its own command buffers. */
class EmbeddingTest extends OnEngine {
  @Test
  void onePipelineDrawsInASubpassAndInDynamicRendering() {
    start(List.of(Striped.class), "dynamicRendering");
    StripedPipeline stripes = StripedPipeline.create(device);
    Consumer<RenderPass> draws =
        pass -> {
          stripes.bind(pass, new Columns(RED, 0.25f), new Paint()).drawMeshTasks(1, 1, 1);
          stripes.bind(pass, new Columns(GREEN, 0.5f), new Paint()).drawMeshTasks(3, 1, 1);
        };
    assertThat(draw(draws)).isEqualTo(rows("RGG."));

    Frame frame = embedding.beginFrame();
    VkCommandBuffer commands = engine.begin();
    canvas.inRendering(
        commands,
        0,
        () ->
            frame.render(
                commands.address(),
                DYNAMIC,
                SIZE,
                SIZE,
                draws.andThen(
                    pass -> {
                      pass.setScissors(new Scissor(3, 0, 1, 2));
                      stripes
                          .bind(pass, new Columns(Vec4.ONE, 0), new Paint())
                          .drawMeshTasks(4, 1, 1);
                    })));
    assertThat(canvas.run(commands)).isEqualTo("RGGW RGGW RGG. RGG.");
  }

  @Test
  void theEnginesLayerHearsOfAWrongDescription() {
    start(List.of(Striped.class));
    StripedPipeline stripes = StripedPipeline.create(device);
    draw(pass -> stripes.bind(pass, new Columns(RED, 0), new Paint()).drawMeshTasks(1, 1, 1));
    assertThat(engine.messages).isEmpty();
    EngineCanvas unused = new EngineCanvas(engine, 1);
    // The layer objects when the pipeline is created, so nothing needs to be submitted.
    EnginePass wrong =
        EnginePass.subpass(unused.renderPass, EngineCanvas.SUBPASS, List.of(EngineCanvas.COLOR))
            .withSamples(4);
    VkCommandBuffer commands = engine.begin();
    canvas.inRenderPass(
        commands,
        () ->
            embedding
                .beginFrame()
                .render(
                    commands.address(),
                    wrong,
                    SIZE,
                    SIZE,
                    pass ->
                        stripes
                            .bind(pass, new Columns(RED, 0), new Paint())
                            .drawMeshTasks(1, 1, 1)));
    assertThat(engine.messages).anyMatch(message -> message.contains("rasterizationSamples"));
    engine.messages.clear();
  }

  @Test
  void framesKeepTheirUniformsAndClosedObjectsUntilTheyAreReleased() {
    start(List.of(Striped.class, Shaders.Painted.class));
    StripedPipeline stripes = StripedPipeline.create(device);
    PaintedPipeline painted = PaintedPipeline.create(device);
    var cover = device.storage(Shaders.Colored.class, Shaders.cover(0.5f, GREEN));
    Frame first = embedding.beginFrame();
    VkCommandBuffer held =
        recordPass(
            first,
            pass -> {
              stripes.bind(pass, new Columns(RED, 0), new Paint()).drawMeshTasks(2, 1, 1);
              painted.bind(pass, new Shaders.Soup(cover), new Paint()).drawMeshTasks(1, 1, 1);
            });
    cover.close();
    painted.close();
    for (int i = 0; i < 12; i++) {
      // Each read ends work of Meshwright's own, which would free what was closed.
      assertThat(device.ints(new int[] {i}).get(0)).isEqualTo(i);
      String later =
          draw(
              pass ->
                  stripes.bind(pass, new Columns(Vec4.ONE, 0), new Paint()).drawMeshTasks(1, 1, 1));
      assertThat(later).isEqualTo(rows("W..."));
    }
    assertThat(canvas.run(held)).isEqualTo(rows("RRGG"));
    first.release();
    first.release();
  }

  @Test
  void commandsCountsAndFirstTasksAreReadAtTheOffsetOfTheirWrappers() {
    start(List.of(Striped.class), "multiDrawIndirect", "drawIndirectCount", "shaderDrawParameters");
    StripedPipeline stripes = StripedPipeline.create(device);
    DeviceIntStorage commands = ints(VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT, 1, 2, 1, 1, 4, 1, 1);
    assertThat(
            draw(
                pass -> {
                  stripes
                      .bind(pass, new Columns(RED, 0), new Paint())
                      .drawMeshTasksIndirectCount(commands, 4, commands, 0, 2, 12);
                  stripes.bind(pass, new Columns(GREEN, 0), new Paint()).drawMeshTasksNV(1, 3);
                }))
        .isEqualTo(rows("RR.G"));
  }

  @Test
  void aDeviceWithoutMeshShadersDrawsWrappedVerticesAndIndices() {
    start(List.of(Commands.Fetched.class));
    Engine.Buffer buffer = engine.buffer(2 * OFFSET, STORAGE | VK_BUFFER_USAGE_TRANSFER_DST_BIT);
    int size = 6 * DeviceStorage.strideOf(Shaders.Colored.class);
    var vertices = embedding.storage(Shaders.Colored.class, range(buffer, size));
    vertices.setAll(0, Shaders.cover(0.5f, RED));
    vertices.setAll(3, Shaders.cover(0.5f, GREEN));
    DeviceIntStorage indices = ints(VK_BUFFER_USAGE_INDEX_BUFFER_BIT, 3, 4, 5);
    FetchedPipeline fetched = FetchedPipeline.create(device);
    assertThat(
            draw(
                pass ->
                    fetched
                        .bind(pass, new Commands.Fetch(vertices), new Paint())
                        .drawIndexed(indices, IndexType.UINT32, 3, 1, 0, 0, 0)))
        .isEqualTo(rows("GGGG"));
    assertThatThrownBy(() -> StripedPipeline.create(device))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("without mesh shaders");
  }

  @ComputeShader(workgroup = 1)
  record Scale(IntStorage values, int factor) {
    void main(ComputeInvocation compute) {
      int i = compute.globalId().x();
      values.set(i, values.get(i) * factor + values.length());
    }
  }

  @Test
  void dispatchesAreOrderedInTheEnginesCommandBufferAndWithTheHost() {
    start(List.of(Scale.class));
    int transfers = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    Engine.Buffer buffer = engine.buffer(2 * OFFSET, STORAGE | transfers);
    DeviceIntStorage values = embedding.ints(range(buffer, 8));
    DeviceIntStorage groups = ints(VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT, 0, 1, 1, 1);
    values.setAll(0, new int[] {5, 7});
    ComputePipeline scale = ComputePipeline.create(device, MethodHandles.lookup(), Scale.class);
    VkCommandBuffer commands = engine.begin();
    embedding
        .beginFrame()
        .compute(
            commands.address(),
            () -> {
              scale.dispatch(new Scale(values, 10), 2, 1, 1);
              scale.dispatchIndirect(new Scale(values, 3), groups, 4);
            });
    assertThat(values.toArray()).as("before the engine submits").containsExactly(5, 7);
    engine.run(commands);
    assertThat(values.toArray()).containsExactly((5 * 10 + 2) * 3 + 2, 7 * 10 + 2);

    values.set(1, 9);
    embedding.flush();
    engine.run(engine.begin());
    int[] around = new int[4];
    buffer.bytes().asIntBuffer().get(OFFSET / 4 - 1, around);
    assertThat(around).containsExactly(0, 158, 9, 0);
  }

  @FragmentShader
  record Textured(Texture2D flat, Texture2DArray layers) {
    Vec4 main(FragmentInvocation fragment, Shaders.Colored in) {
      Vec2 uv = fragment.coord().xy().mul(1f / SIZE);
      return flat.sample(uv).add(layers.sample(uv, 1)).mul(in.color());
    }
  }

  @Test
  void shadersSampleTheEnginesImagesAndMeshwrightsOwnTargets() {
    start(List.of(Striped.class, Textured.class));
    // Red, green, none and both, in a format that has no TextureFormat.
    byte[] texels = {-1, 0, 0, -1, 0, 0, -1, -1};
    long flat = engine.texture(VK_FORMAT_R8G8_UNORM, 2, 1, texels).view();
    long layers =
        engine.texture(VK_FORMAT_B8G8R8A8_UNORM, 1, 2, new byte[] {0, 0, 0, 0, -1, 0, 0, 0}).view();
    int general = VK_IMAGE_LAYOUT_GENERAL;
    DeviceTexture2D image =
        embedding.texture2D(
            new EngineImage(flat, VK_FORMAT_R8G8_UNORM, general, 2, 2, 1, 1), Sampler.NEAREST);
    DeviceTexture2DArray blue =
        embedding.texture2DArray(
            new EngineImage(layers, VK_FORMAT_B8G8R8A8_UNORM, general, 1, 1, 2, 1), Sampler.LINEAR);
    MeshPipeline textured = pipeline(Columns.class, Textured.class);
    Function<Texture2D, Consumer<RenderPass>> showing =
        texture ->
            pass ->
                textured
                    .bind(pass, null, new Columns(Vec4.ONE, 0), new Textured(texture, blue))
                    .drawMeshTasks(SIZE, 1, 1);
    assertThat(draw(showing.apply(image))).isEqualTo("MMCC MMCC BBWW BBWW");
    assertThat(List.of(image.format(), blue.format()))
        .containsExactly(TextureFormat.RGBA32F, TextureFormat.RGBA8);

    // Reading leaves the target in a layout that must change outside the engine's pass.
    RenderTarget target = device.renderTarget(SIZE, SIZE);
    device.render(target, showing.apply(image));
    DeviceTexture2D copy = target.color(0).asTexture2D(Sampler.NEAREST);
    assertThat(target.read().argb(0, 0) & 0xffffff).isEqualTo(0xff00ff);
    assertThat(draw(showing.apply(copy))).isEqualTo("MMCC MMCC BBWW BBWW");
  }

  @FragmentShader
  record ByView() {
    Vec4 main(FragmentInvocation fragment, Shaders.Colored in) {
      return fragment.viewIndex() == 0 ? in.color() : GREEN;
    }
  }

  @VertexShader
  record Cover() {
    Shaders.Colored main(VertexInvocation vertex) {
      return new Shaders.Colored(Commands.corner(vertex.vertexIndex()), RED);
    }
  }

  @Test
  void aViewMaskDrawsEachViewOrIsRefused() {
    start(List.of(Cover.class, Columns.class, ByView.class), "dynamicRendering");
    EngineCanvas stereo = new EngineCanvas(engine, 2);
    VertexPipeline vertices =
        VertexPipeline.create(
            device, MethodHandles.lookup(), Cover.class, ByView.class, RenderState.DEFAULT);
    MeshPipeline meshes = pipeline(Columns.class, ByView.class);
    Consumer<RenderPass> draws =
        pass -> {
          MeshDraw refused = meshes.bind(pass, null, new Columns(RED, 0), new ByView());
          assertThatThrownBy(() -> refused.drawMeshTasks(1, 1, 1))
              .isInstanceOf(DeviceException.class)
              .hasMessageContaining("view mask 0x3: multiviewMeshShader is not enabled");
          vertices.bind(pass, new Cover(), new ByView()).draw(3, 1, 0, 0);
        };
    VkCommandBuffer commands = engine.begin();
    Frame frame = embedding.beginFrame();
    stereo.inRendering(
        commands,
        3,
        () -> frame.render(commands.address(), DYNAMIC.withViewMask(3), SIZE, SIZE, draws));
    assertThat(stereo.run(commands)).isEqualTo(rows("RRRR") + " " + rows("GGGG"));
  }
}
