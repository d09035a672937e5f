package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdEndRenderPass;

import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.DriverTexture;
import io.meshwright.runtime.driver.TargetShape;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/** Colour images and a depth image, and the framebuffers that join them. */
final class VulkanTarget implements DriverTarget {
  private static final ClearValues INITIAL = new ClearValues(0, 0, 0, 0, 1);

  private final Context context;
  private final Cleanup cleanup;
  private final TargetShape shape;
  private final List<Integer> formats;

  /** The colours, then the depth. */
  private final List<Image> drawn;

  /** Those that are read and sampled. With one sample they are the ones that are drawn. */
  private final List<Image> resolved;

  private final Framebuffer allLayers;
  private final @Nullable Resolver resolver;
  private final @Nullable Framebuffer[] singleLayers;
  private @Nullable Framebuffer allViews;
  private final Map<View, VulkanTexture> textures = new LinkedHashMap<>();

  private record View(int attachment, TextureKind kind) {}

  VulkanTarget(Context context, TargetShape shape, Cleanup cleanup) {
    this.context = context;
    this.cleanup = cleanup;
    this.shape = shape;
    Gpu gpu = context.gpu();
    Formats.requireDrawable(gpu, shape);
    formats = shape.formats().stream().map(Formats::ofTarget).toList();
    resolved = createImages(1);
    drawn = shape.samples() == 1 ? resolved : createImages(shape.samples());
    singleLayers = new Framebuffer[shape.views()];
    allLayers = createFramebuffer(0, 0, shape.layers());
    resolver =
        shape.samples() == 1 ? null : new Resolver(context, formats, drawn, resolved, cleanup);
    // Nothing may fail once a command names the images, since they would be destroyed at once.
    context.renderPasses().drawing(formats, shape.samples(), 0).handle(true, true);
    VkCommandBuffer commands = context.timeline().nextOutsideRenderPass().commands();
    beginRenderPass(commands, allLayers, INITIAL);
    context.timeline().endRenderPass();
    resolve(commands);
  }

  private List<Image> createImages(int samples) {
    boolean cube =
        samples == 1
            && shape.layers() == 6
            && shape.width() == shape.height()
            && shape.width() <= context.gpu().limits().images().maxCubeSize();
    int reading = samples == 1 ? VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_SAMPLED_BIT : 0;
    int copying =
        Resolver.copiesLayers(context.gpu(), shape.samples(), shape.layers())
            ? VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT
            : 0;
    return Stream.concat(formats.stream(), Stream.of(Formats.DEPTH))
        .map(
            format ->
                new Image(
                    context,
                    new Image.Shape(
                        format, shape.width(), shape.height(), shape.layers(), 1, samples, cube),
                    Formats.attachmentUsage(format) | reading | copying,
                    cleanup))
        .toList();
  }

  private Framebuffer createFramebuffer(int viewMask, int firstLayer, int layers) {
    RenderPasses.Family passes = context.renderPasses().drawing(formats, shape.samples(), viewMask);
    return new Framebuffer(context.gpu(), passes, drawn, firstLayer, layers, cleanup);
  }

  TargetShape shape() {
    return shape;
  }

  /** Returns the framebuffer in which a primitive goes to the layer that it names, or the first. */
  Framebuffer allLayers() {
    return allLayers;
  }

  /** Returns the framebuffer of the layer of one view. */
  Framebuffer layer(int view) {
    Framebuffer framebuffer = singleLayers[view];
    if (framebuffer == null) {
      framebuffer = createFramebuffer(0, view, 1);
      singleLayers[view] = framebuffer;
    }
    return framebuffer;
  }

  /** Returns the framebuffer for Vulkan's multiview, which the device must have for so many. */
  Framebuffer allViews() {
    if (allViews == null) {
      allViews = createFramebuffer(-1 >>> (Integer.SIZE - shape.views()), 0, shape.views());
    }
    return allViews;
  }

  /** Begins a render pass, after clearing every layer of the target if values are given. */
  void beginRenderPass(
      VkCommandBuffer commands, Framebuffer framebuffer, @Nullable ClearValues clear) {
    for (int i = 0; i < drawn.size(); i++) {
      drawn.get(i).prepare(commands, i < shape.colors() ? ImageUse.COLOR : ImageUse.DEPTH);
    }
    if (clear != null && framebuffer.layers() < shape.layers()) {
      allLayers.begin(commands, clear);
      vkCmdEndRenderPass(commands);
      framebuffer.begin(commands, null);
    } else {
      framebuffer.begin(commands, clear);
    }
    context.timeline().renderPassBegun();
  }

  private void resolve(VkCommandBuffer commands) {
    if (resolver != null) {
      resolver.resolve(commands);
    }
  }

  /**
   * Resolves the samples. Then it makes the images that serve as textures ready to sample, so that
   * a later pass need not be interrupted for it. The others keep their layouts, in which they may
   * stay compressed.
   */
  void endPass() {
    if (resolver != null && context.gpu().isLavapipe()) {
      // Lavapipe 25.0 resolves nothing while a mesh shader of points is bound. A submission unbinds
      // it.
      context.timeline().submit();
    }
    VkCommandBuffer commands = context.timeline().nextOutsideRenderPass().commands();
    resolve(commands);
    for (VulkanTexture texture : textures.values()) {
      texture.image().prepare(commands, ImageUse.SAMPLED);
    }
  }

  @Override
  public DriverTexture texture(int attachment, TextureKind kind) {
    context.timeline().requireWorking();
    return textures.computeIfAbsent(
        new View(attachment, kind),
        view -> new VulkanTexture(context.gpu(), image(attachment), kind, () -> {}));
  }

  @Override
  public void readColor(int attachment, int layer, int[] argb) {
    TextureFormat format = format(attachment);
    image(attachment)
        .read(
            layer,
            format.bytes(),
            (rows, first, count) -> TargetPixels.toArgb(format, rows, argb, first, count));
  }

  @Override
  public void readFloats(int attachment, int layer, float[] rgba) {
    TextureFormat format = format(attachment);
    image(attachment)
        .read(
            layer,
            format.bytes(),
            (rows, first, count) -> TargetPixels.toFloats(format, rows, rgba, first, count));
  }

  @Override
  public void readDepth(int layer, float[] depths) {
    image(DEPTH)
        .read(
            layer,
            Float.BYTES,
            (rows, first, count) -> rows.asFloatBuffer().get(depths, first, count));
  }

  private TextureFormat format(int attachment) {
    return attachment == DEPTH ? TextureFormat.R32F : shape.formats().get(attachment);
  }

  Image image(int attachment) {
    return resolved.get(attachment == DEPTH ? shape.colors() : attachment);
  }

  @Override
  public void close() {
    long pixel = Float.BYTES + shape.formats().stream().mapToLong(TextureFormat::bytes).sum();
    context
        .timeline()
        .retire(cleanup, pixel * shape.samples() * shape.width() * shape.height() * shape.layers());
  }
}
