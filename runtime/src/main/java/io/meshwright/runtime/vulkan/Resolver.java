package io.meshwright.runtime.vulkan;

import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdEndRenderPass;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * Turns the samples of a target into the images that are read. It has render passes of its own, so
 * that the many which a pass may take need not each resolve.
 */
final class Resolver {
  private final int layers;
  private final List<Image> drawn;
  private final List<Image> resolved;

  // What the render passes read and write: those above, or one layer of each that is copied.
  private final List<Image> sources;
  private final List<Image> destinations;
  private final boolean copies;

  /** One for each layer of the sources: SwiftShader resolves only a framebuffer's first depth. */
  private final List<Framebuffer> framebuffers;

  /** Takes the colours and then the depth, with several samples and with one. */
  Resolver(
      Context context,
      List<Integer> colors,
      List<Image> drawn,
      List<Image> resolved,
      Cleanup cleanup) {
    Image.Shape shape = drawn.get(0).shape();
    this.layers = shape.layers();
    this.drawn = drawn;
    this.resolved = resolved;
    copies = copiesLayers(context.gpu(), shape.samples(), layers);
    sources =
        copies ? singleLayers(context, drawn, VK_IMAGE_USAGE_TRANSFER_DST_BIT, cleanup) : drawn;
    destinations =
        copies
            ? singleLayers(context, resolved, VK_IMAGE_USAGE_TRANSFER_SRC_BIT, cleanup)
            : resolved;
    RenderPasses.Family passes = context.renderPasses().resolving(colors, shape.samples());
    List<Image> images = Stream.concat(sources.stream(), destinations.stream()).toList();
    framebuffers =
        IntStream.range(0, copies ? 1 : layers)
            .mapToObj(layer -> new Framebuffer(context.gpu(), passes, images, layer, 1, cleanup))
            .toList();
  }

  /**
   * Returns whether each layer is copied out to be resolved, and the result copied back. Lavapipe
   * 25.0 resolves every layer from the first, even through a view of another.
   */
  static boolean copiesLayers(Gpu gpu, int samples, int layers) {
    return samples > 1 && layers > 1 && gpu.isLavapipe();
  }

  private static List<Image> singleLayers(
      Context context, List<Image> images, int usage, Cleanup cleanup) {
    return images.stream()
        .map(Image::shape)
        .map(
            like ->
                new Image(
                    context,
                    new Image.Shape(
                        like.format(), like.width(), like.height(), 1, 1, like.samples(), false),
                    Formats.attachmentUsage(like.format()) | usage,
                    cleanup))
        .toList();
  }

  /** Records the work, outside a render pass. */
  void resolve(VkCommandBuffer commands) {
    if (!copies) {
      renderPasses(commands);
      return;
    }
    for (int layer = 0; layer < layers; layer++) {
      for (int i = 0; i < drawn.size(); i++) {
        drawn.get(i).copyLayer(commands, layer, sources.get(i), 0);
      }
      renderPasses(commands);
      for (int i = 0; i < drawn.size(); i++) {
        destinations.get(i).copyLayer(commands, 0, resolved.get(i), layer);
      }
    }
    // The change of use orders the copies of the next pass after these.
    resolved.forEach(image -> image.prepare(commands, ImageUse.COPY_FROM));
  }

  private void renderPasses(VkCommandBuffer commands) {
    for (int i = 0; i < sources.size(); i++) {
      ImageUse use = i < sources.size() - 1 ? ImageUse.COLOR : ImageUse.RESOLVED_DEPTH;
      sources.get(i).prepare(commands, use);
      destinations.get(i).prepare(commands, use);
    }
    for (Framebuffer framebuffer : framebuffers) {
      framebuffer.begin(commands, null);
      vkCmdEndRenderPass(commands);
    }
  }
}
