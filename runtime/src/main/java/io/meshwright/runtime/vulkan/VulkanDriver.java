package io.meshwright.runtime.vulkan;

import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.DriverTexture;
import io.meshwright.runtime.driver.ImageLimits;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.TargetShape;
import io.meshwright.runtime.driver.TextureShape;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkInstance;

/**
 * Draws through VK_EXT_mesh_shader on a Vulkan 1.2 device.
 *
 * <p>With the system property {@code meshwright.vulkan.validation=true} the Khronos validation
 * layer is on, with its synchronization checks. Its warnings and errors are logged as they come,
 * and {@link #close} throws if there were any.
 */
public final class VulkanDriver implements Driver {
  private final Context context;
  private final @Nullable Validation validation;
  private final Cleanup cleanup;

  /** Draws on a device. Closing the driver runs {@code cleanup}. */
  VulkanDriver(Gpu gpu, @Nullable Validation validation, Cleanup cleanup) {
    this.context = Context.create(gpu, cleanup);
    this.validation = validation;
    this.cleanup = cleanup;
    cleanup.add(context.timeline()::drain);
  }

  /**
   * Opens the best device that has mesh shaders.
   *
   * @param allowSoftware whether a driver that runs on the CPU will do
   * @throws DeviceException with the reason, if there is no such device
   */
  public static Driver open(boolean allowSoftware) {
    Validation validation = Boolean.getBoolean(Validation.PROPERTY) ? new Validation() : null;
    return Cleanup.build(
        cleanup -> {
          VkInstance instance = Instances.create(validation, cleanup);
          return new VulkanDriver(
              Gpu.openBest(instance, allowSoftware, cleanup), validation, cleanup);
        });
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
      @Nullable ShaderCode task, ShaderCode mesh, ShaderCode fragment, RenderState state) {
    List<ShaderCode> shaders =
        task == null ? List.of(mesh, fragment) : List.of(task, mesh, fragment);
    return allocate(owned -> new VulkanPipeline(context, shaders, state, owned));
  }

  @Override
  public DriverPass beginPass(DriverTarget target, ClearValues clear) {
    context.timeline().requireWorking();
    return new VulkanPass(context, (VulkanTarget) target, clear);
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
