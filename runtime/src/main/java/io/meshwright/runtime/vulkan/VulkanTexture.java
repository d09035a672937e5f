package io.meshwright.runtime.vulkan;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;

import io.meshwright.compiler.reflection.TextureKind;
import io.meshwright.runtime.Filter;
import io.meshwright.runtime.Sampler;
import io.meshwright.runtime.driver.DriverTexture;
import io.meshwright.runtime.driver.TextureShape;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/** A view that shaders sample, of an image of its own, of a target's or of an engine's. */
final class VulkanTexture implements DriverTexture {
  private final @Nullable Image image;
  private final int format;
  private final int layout;
  private final long view;
  private final boolean linear;
  private final Runnable release;

  /** Makes a view that lives as long as the image. Closing the texture runs {@code release}. */
  VulkanTexture(Gpu gpu, Image image, TextureKind kind, Runnable release) {
    this.image = image;
    this.release = release;
    view = image.view(kind);
    format = image.format();
    layout = ImageUse.SAMPLED.layout;
    linear = gpu.support(format).linear();
  }

  /** Stands for an engine's view, which the engine keeps in a layout. */
  VulkanTexture(Gpu gpu, long view, int format, int layout) {
    this.image = null;
    this.release = () -> {};
    this.view = view;
    this.format = format;
    this.layout = layout;
    linear = gpu.support(format).linear();
  }

  /** Returns a texture with an image of its own, which is still to be filled. */
  static VulkanTexture create(Context context, TextureShape shape, Cleanup cleanup) {
    var imageShape =
        new Image.Shape(
            Formats.of(shape.format()),
            shape.width(),
            shape.height(),
            shape.layers(),
            shape.levels(),
            1,
            shape.kind() == TextureKind.CUBE);
    Image image =
        new Image(
            context,
            imageShape,
            VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_SAMPLED_BIT,
            cleanup);
    long bytes = (long) shape.width() * shape.height() * shape.layers() * shape.format().bytes();
    return new VulkanTexture(
        context.gpu(), image, shape.kind(), () -> context.timeline().retire(cleanup, bytes));
  }

  Image image() {
    return requireNonNull(image);
  }

  /** Returns the {@code VkImageLayout} in which it is sampled. */
  int layout() {
    return layout;
  }

  /** Returns the words before "texture" in a message. */
  String describeFormat(TextureShape shape) {
    return image == null
        ? "a VkFormat " + format
        : format == Formats.DEPTH ? "a depth" : "an " + shape.format();
  }

  boolean isReady() {
    return image == null || image.isReadyFor(ImageUse.SAMPLED);
  }

  /** Makes it ready to sample, which may end the render pass. */
  void prepare(VkCommandBuffer commands) {
    if (image != null) {
      image.prepare(commands, ImageUse.SAMPLED);
    }
  }

  long view() {
    return view;
  }

  /** Returns whether the device can filter this texture as a sampler asks. */
  boolean suits(Sampler sampler) {
    return linear
        || (sampler.magFilter() == Filter.NEAREST
            && sampler.minFilter() == Filter.NEAREST
            && sampler.mipmapFilter() == Filter.NEAREST);
  }

  @Override
  public void close() {
    release.run();
  }
}
