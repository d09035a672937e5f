package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32_UINT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8_SINT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_WHOLE_SIZE;

import io.meshwright.dsl.ComputeShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.it.Shaders.Paint;
import io.meshwright.runtime.ComputePipeline;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.IndexType;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderPass;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.VertexDraw;
import io.meshwright.runtime.embed.DeviceRequirements;
import io.meshwright.runtime.embed.Embedding;
import io.meshwright.runtime.embed.EngineBuffer;
import io.meshwright.runtime.embed.EngineDevice;
import io.meshwright.runtime.embed.EngineImage;
import io.meshwright.runtime.embed.EnginePass;
import io.meshwright.runtime.embed.Frame;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** What cannot work on an engine's device is refused by name, and the engine can go on. */
class EmbeddingMisuseTest extends OnEngine {
  private static final int INDIRECT = VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT;

  private static void refused(Class<?> type, String words, ThrowingCallable call) {
    assertThatThrownBy(call).isInstanceOf(type).hasMessageContaining(words);
  }

  private static void badValue(String words, ThrowingCallable call) {
    refused(IllegalArgumentException.class, words, call);
  }

  private static void badTime(String words, ThrowingCallable call) {
    refused(IllegalStateException.class, words, call);
  }

  private static void cannot(String words, ThrowingCallable call) {
    refused(DeviceException.class, words, call);
  }

  @ComputeShader(workgroup = 1)
  record Wide(IntStorage values) {
    void main() {
      values.set(0, (int) (values.get(0) * 5_000_000_000L / values.get(1)));
    }
  }

  @Test
  void whatIsNotEnabledIsNamed() {
    start(List.of(Commands.Fetched.class));
    Set<String> robust = Set.of("robustBufferAccess");
    Set<String> mesh = Set.of("VK_EXT_mesh_shader");
    cannot("robustBufferAccess", () -> Embedding.attach(describe(Set.of(), Set.of())));
    cannot("taskShader and meshShader", () -> Embedding.attach(describe(mesh, robust)));
    Set<String> claimed = DeviceRequirements.of(Striped.class).features();
    cannot("was not created with that", () -> Embedding.attach(describe(mesh, claimed)));
    EngineDevice own = describe(Set.of(), robust);
    cannot(
        "number 99 is not one with graphics",
        () ->
            Embedding.attach(
                new EngineDevice(
                    own.instance(),
                    own.physicalDevice(),
                    own.device(),
                    99,
                    own.queue(),
                    Set.of(),
                    robust)));
    cannot("shaderInt64", () -> ComputePipeline.create(device, MethodHandles.lookup(), Wide.class));
    cannot(
        "fillModeNonSolid",
        () -> FetchedPipeline.create(device, RenderState.DEFAULT.withWireframe(true)));
    Frame frame = embedding.beginFrame();
    long commands = engine.begin().address();
    cannot("dynamicRendering", () -> frame.render(commands, DYNAMIC, 1, 1, pass -> {}));
    cannot("multiview", () -> frame.render(commands, subpass().withViewMask(3), 1, 1, pass -> {}));
    assertThat(draw(pass -> {})).isEqualTo(rows("...."));
  }

  @Test
  void drawsThatNeedABarrierOrADispatchAreRefused() {
    start(List.of(Striped.class, Commands.NotingMesh.class), "shaderDrawParameters");
    StripedPipeline stripes = StripedPipeline.create(device);
    MeshPipeline noting = pipeline(Commands.NotingMesh.class, null);
    DeviceIntStorage commands = ints(INDIRECT, 1, 1, 1);
    DeviceIntStorage count = device.ints(3);
    var mesh = new Commands.NotingMesh(count, device.storage(Commands.Launched.class, 1));
    String picture =
        draw(
            pass -> {
              MeshDraw notes = noting.bind(pass, null, mesh, null);
              cannot("may write to them", () -> notes.drawMeshTasksIndirect(count, 0, 1, 12));
              notes.drawMeshTasks(2, 1, 1);
              cannot("NotingMesh.count with an earlier draw", () -> notes.drawMeshTasks(1, 1, 1));
              MeshDraw draw = stripes.bind(pass, new Columns(RED, 0), new Paint());
              cannot("storage of its commands", () -> draw.drawMeshTasksIndirect(count, 0, 1, 12));
              cannot("NV's form", () -> draw.drawMeshTasksIndirectNV(commands, 0, 1, 8));
              cannot(
                  "drawIndirectCount",
                  () -> draw.drawMeshTasksIndirectCount(commands, 0, commands, 0, 1, 12));
              draw.drawMeshTasksIndirect(commands, 0, 1, 12);
            });
    assertThat(picture).isEqualTo(rows("R..."));
    draw(pass -> noting.bind(pass, null, mesh, null).drawMeshTasks(3, 1, 1));
    assertThat(count.get(0)).isEqualTo(5);
  }

  @Test
  void wrappersAreCheckedAgainstWhatTheEngineSays() {
    start(List.of(Striped.class, Commands.Tallied.class));
    long buffer = engine.buffer(OFFSET, STORAGE).handle();
    badValue("VK_NULL_HANDLE", () -> new EngineBuffer(0, 0, 4, STORAGE));
    badValue("size is -1", () -> new EngineBuffer(buffer, 0, VK_WHOLE_SIZE, STORAGE));
    badValue("STORAGE_BUFFER_BIT", () -> embedding.ints(new EngineBuffer(buffer, 0, 4, INDIRECT)));
    badValue("Alignment", () -> embedding.floats(new EngineBuffer(buffer, 2, 4, STORAGE)));
    badValue("whole number", () -> embedding.ints(new EngineBuffer(buffer, 0, 6, STORAGE)));
    badValue("2 GiB", () -> embedding.ints(new EngineBuffer(buffer, 0, 1L << 34, STORAGE)));
    DeviceIntStorage plain = ints(0, 1, 1, 1);
    badValue("TRANSFER_SRC_BIT", () -> plain.get(0));
    badValue("TRANSFER_DST_BIT", () -> plain.set(0, 1));
    Commands.Tally tally = new Commands.Tally(device.ints(1));
    badValue(
        "INDIRECT_BUFFER_BIT",
        () -> TalliedPipeline.create(device).dispatchIndirect(tally, plain, 0));
    StripedPipeline stripes = StripedPipeline.create(device);
    FetchedPipeline fetched = FetchedPipeline.create(device);
    var fetch = new Commands.Fetch(device.storage(Shaders.Colored.class, 3));
    draw(
        pass -> {
          MeshDraw mesh = stripes.bind(pass, new Columns(RED, 0), new Paint());
          badValue("INDIRECT_BUFFER_BIT", () -> mesh.drawMeshTasksIndirect(plain, 0, 1, 12));
          VertexDraw draw = fetched.bind(pass, fetch, new Paint());
          badValue(
              "INDEX_BUFFER_BIT", () -> draw.drawIndexed(plain, IndexType.UINT32, 3, 1, 0, 0, 0));
          badValue("the engine's pass of 4x4", () -> pass.setScissors(new Scissor(0, 0, 5, 1)));
        });

    long view = engine.texture(VK_FORMAT_R8_SINT, 1, 2, new byte[2]).view();
    int general = VK_IMAGE_LAYOUT_GENERAL;
    EngineImage image = new EngineImage(view, VK_FORMAT_R8_SINT, general, 1, 1, 2, 1);
    badValue("sample as floats", () -> embedding.texture2DArray(image, Sampler.NEAREST));
    badValue("has one layer", () -> embedding.texture2D(image, Sampler.NEAREST));
    badValue("six square layers", () -> embedding.textureCube(image, Sampler.NEAREST));
    badValue("layout is 0", () -> new EngineImage(view, VK_FORMAT_R8_UNORM, 0, 1, 1, 1, 1));
    badValue("at most 3", () -> new EngineImage(view, VK_FORMAT_R8_UNORM, general, 7, 1, 1, 4));
    badValue("power of two", () -> DYNAMIC.withSamples(3));
  }

  @Test
  void callsAtTheWrongTimeAreRefused() {
    start(List.of(Striped.class, Commands.Tallied.class));
    TalliedPipeline tallied = TalliedPipeline.create(device);
    StripedPipeline stripes = StripedPipeline.create(device);
    DeviceIntStorage count = device.ints(3);
    Commands.Tally tally = new Commands.Tally(count);
    Frame frame = embedding.beginFrame();
    long commands = engine.begin().address();
    draw(
        pass -> {
          badTime("inside Frame.render", () -> tallied.dispatch(tally, 1, 1, 1));
          badTime("inside Frame.render", () -> count.get(0));
          badTime("inside Frame.render", () -> frame.compute(commands, () -> {}));
          badTime("inside Frame.render", frame::release);
        });
    frame.compute(
        commands,
        () -> {
          badTime("inside Frame.compute", count::close);
          badTime("inside Frame.compute", embedding::flush);
          cannot("its own command", () -> tallied.dispatchIndirect(tally, count, 0));
        });
    badTime("Device.measure", () -> device.measure(() -> frame.compute(commands, () -> {})));
    badValue("width of a pass", () -> frame.render(commands, subpass(), 0, 1, pass -> {}));
    Consumer<RenderPass> draws =
        pass -> stripes.bind(pass, new Columns(RED, 0), new Paint()).drawMeshTasks(1, 1, 1);
    EnginePass depthOnly = EnginePass.subpass(canvas.renderPass, 0, List.of());
    badValue("gives 1 colour", () -> frame.render(commands, depthOnly, 1, 1, draws));
    EnginePass ids = EnginePass.subpass(canvas.renderPass, 1, List.of(VK_FORMAT_R32_UINT));
    cannot("integer VkFormat 98", () -> frame.render(commands, ids, 1, 1, draws));
    frame.release();
    badTime("released", () -> frame.compute(commands, () -> {}));

    tallied.dispatch(tally, 2, 1, 1);
    assertThat(count.get(0)).isEqualTo(2);
    List<Frame> frames = Stream.generate(embedding::beginFrame).limit(256).toList();
    badTime("Frame.release", embedding::beginFrame);
    embedding.close();
    frames.get(0).release();
    badTime("closed", () -> frames.get(1).compute(commands, () -> {}));
  }
}
