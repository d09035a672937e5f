package io.meshwright.runtime.vulkan;

import io.meshwright.compiler.profile.Profile;
import io.meshwright.compiler.reflection.Feature;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.CommandKind;
import io.meshwright.runtime.driver.Counts;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.DriverTexture;
import io.meshwright.runtime.driver.ImageLimits;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import io.meshwright.runtime.driver.TargetShape;
import io.meshwright.runtime.driver.TextureShape;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkInstance;

/**
 * Draws and computes on a Vulkan 1.2 device, with the mesh shaders of EXT, of NV or with none.
 *
 * <p>With the system property {@code meshwright.vulkan.validation=true} the Khronos validation
 * layer is on, with its synchronization checks. Its warnings and errors are logged as they come,
 * and {@link #close} throws if there were any.
 */
public final class VulkanDriver implements Driver {
  private final Context context;
  private final CommandConverter converter;
  private final Measurements measurements;
  private final @Nullable Validation validation;
  private final Cleanup cleanup;

  /** Draws on a device. Closing the driver runs {@code cleanup}. */
  VulkanDriver(Gpu gpu, @Nullable Validation validation, Cleanup cleanup) {
    this.context = Context.create(gpu, cleanup);
    converter = new CommandConverter(context, cleanup);
    measurements = new Measurements(context, cleanup);
    this.validation = validation;
    this.cleanup = cleanup;
    cleanup.add(context.timeline()::drain);
  }

  /**
   * Opens the best device that meets a request.
   *
   * @throws DeviceException with the reason, if there is no such device
   */
  public static VulkanDriver open(Request request) {
    Validation validation = Boolean.getBoolean(Validation.PROPERTY) ? new Validation() : null;
    return Cleanup.build(
        cleanup -> {
          VkInstance instance = Instances.create(validation, request.display(), cleanup);
          return new VulkanDriver(Gpu.openBest(instance, request, cleanup), validation, cleanup);
        });
  }

  /**
   * Returns every device, best first, without opening any.
   *
   * @throws DeviceException with the reason, if there is no loader or no driver
   */
  public static List<DeviceSummary> devices() {
    Cleanup cleanup = new Cleanup();
    try {
      List<Adapter> adapters = Adapter.list(Instances.create(null, cleanup));
      return IntStream.range(0, adapters.size())
          .mapToObj(i -> adapters.get(i).summarize(i))
          .toList();
    } finally {
      cleanup.run();
    }
  }

  /** Returns the extension that mesh pipelines use. */
  public MeshApi meshApi() {
    return context.gpu().mesh();
  }

  /** Returns what shaders may need. */
  public Set<Feature> features() {
    return context.gpu().features();
  }

  /** Returns whether the shaders of a stage have the subgroup operations among the features. */
  public boolean hasSubgroups(Stage stage) {
    return (context.gpu().limits().subgroups().stages() & Stages.shaderBit(stage)) != 0;
  }

  /** Returns the limits on a compute workgroup. */
  public ComputeLimits computeLimits() {
    return context.gpu().limits().compute();
  }

  /** Returns the limits that shaders are checked against, such as the storages of a stage. */
  public Profile profile() {
    return context.gpu().limits().profile();
  }

  /** Returns whether one indirect draw can give its commands draw indices of their own. */
  public boolean hasMultiDraw() {
    return context.gpu().has(Capability.MULTI_DRAW);
  }

  CommandConverter converter() {
    return converter;
  }

  Context context() {
    return context;
  }

  @Override
  public String name() {
    return context.gpu().name();
  }

  @Override
  public DriverLimits limits() {
    return context.gpu().limits().driver();
  }

  @Override
  public ImageLimits imageLimits() {
    return context.gpu().limits().images();
  }

  @Override
  public int subgroupSize() {
    return context.gpu().limits().subgroups().size();
  }

  @Override
  public DriverBuffer createBuffer(int size) {
    return allocate(owned -> new VulkanBuffer(context, size, owned));
  }

  @Override
  public DriverTarget createTarget(TargetShape shape) {
    return allocate(owned -> new VulkanTarget(context, shape, owned));
  }

  @Override
  public DriverTexture createTexture(TextureShape shape, List<ByteBuffer> levels) {
    VulkanTexture texture = allocate(owned -> VulkanTexture.create(context, shape, owned));
    return Cleanup.build(
        onFailure -> {
          // Recorded copies may name the image by then, so it cannot be destroyed at once.
          onFailure.add(texture::close);
          for (int level = 0; level < shape.levels(); level++) {
            texture.image().write(level, levels.get(level), shape.format().bytes());
          }
          texture.image().prepare(context.timeline().next().commands(), ImageUse.SAMPLED);
          return texture;
        });
  }

  private <T> T allocate(Function<Cleanup, T> builder) {
    context.timeline().makeRoom();
    return Cleanup.build(builder);
  }

  @Override
  public DriverPipeline createPipeline(
      @Nullable ShaderCode task,
      ShaderCode mesh,
      @Nullable ShaderCode fragment,
      RenderState state) {
    return createGraphicsPipeline(task, mesh, fragment, state);
  }

  @Override
  public DriverPipeline createVertexPipeline(
      ShaderCode vertex, @Nullable ShaderCode fragment, RenderState state) {
    return createGraphicsPipeline(null, vertex, fragment, state);
  }

  private DriverPipeline createGraphicsPipeline(
      @Nullable ShaderCode task,
      ShaderCode geometry,
      @Nullable ShaderCode fragment,
      RenderState state) {
    List<ShaderCode> shaders =
        Stream.of(task, geometry, fragment).filter(Objects::nonNull).toList();
    return allocate(owned -> new GraphicsPipeline(context, shaders, state, owned));
  }

  @Override
  public DriverPipeline createComputePipeline(ShaderCode compute) {
    return allocate(
        owned ->
            new ComputePipeline(
                context, compute.reflection(), compute.spirv(), compute.specialization(), owned));
  }

  @Override
  public void dispatch(DriverPipeline pipeline, StageBindings bindings, int x, int y, int z) {
    ((ComputePipeline) pipeline).dispatch(bindings, x, y, z);
  }

  @Override
  public void dispatchIndirect(
      DriverPipeline pipeline, StageBindings bindings, DriverBuffer command, int offset) {
    ComputePipeline compute = (ComputePipeline) pipeline;
    VulkanBuffer buffer = (VulkanBuffer) command;
    if (compute.writes(bindings, buffer)) {
      if (context.timeline().engineRecording() != null) {
        throw new DeviceException(
            "dispatchIndirect cannot go into an engine's command buffer when the shader may write to the storage of its own command. Keep the command in another storage.");
      }
      // Some devices read the counts again for the shader. The command has a mesh draw's form.
      CommandKind kind = CommandKind.MESH_TASKS;
      converter.from(kind, buffer, offset, 1, kind.bytes());
      compute.dispatchIndirect(
          bindings, converter.convert(kind, null, 0, 0), CommandConverter.COMMANDS_OFFSET);
    } else {
      compute.dispatchIndirect(bindings, buffer, offset);
    }
  }

  @Override
  public DriverPass beginPass(DriverTarget target, ClearValues clear) {
    context.timeline().requireWorking();
    return new VulkanPass(context, converter, measurements, (VulkanTarget) target, clear);
  }

  @Override
  public void startMeasuring() {
    measurements.start();
  }

  @Override
  public Counts stopMeasuring() {
    return measurements.stop();
  }

  /**
   * Waits for work in flight and frees everything.
   *
   * @throws DeviceException after that, if the validation layer gave a warning or an error
   */
  @Override
  public void close() {
    cleanup.run();
    if (validation != null) {
      validation.requireSilence();
    }
  }
}
