package io.meshwright.runtime.embed;

import io.meshwright.runtime.vulkan.PassFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a pipeline must know of an engine's subpass or dynamic rendering. It is an immutable value,
 * with one sample and no multiview unless it says otherwise.
 *
 * <p>A pipeline is compiled for each different value when it first draws there, and keeps the
 * result until it is closed. So describe compatible render passes with the handle of one of them,
 * and keep that one alive while it is drawn with.
 */
public final class EnginePass {
  private static final int MAX_SAMPLES = 64;

  final PassFormat format;

  private EnginePass(PassFormat format) {
    this.format = format;
  }

  /**
   * Describes a subpass of a {@code VkRenderPass}.
   *
   * @param colorFormats the {@code VkFormat} of each of its colour attachments, 0 for an unused one
   */
  public static EnginePass subpass(long renderPass, int subpass, List<Integer> colorFormats) {
    Arguments.handle("renderPass", renderPass);
    Arguments.atLeast("subpass", subpass, 0);
    return new EnginePass(new PassFormat(copy(colorFormats), 1, 0, renderPass, subpass, 0, 0));
  }

  /**
   * Describes what lies between {@code vkCmdBeginRendering} and {@code vkCmdEndRendering}, by the
   * {@code VkFormat} of each attachment: 0 where there is none.
   */
  public static EnginePass dynamicRendering(
      List<Integer> colorFormats, int depthFormat, int stencilFormat) {
    Arguments.atLeast("depthFormat", depthFormat, 0);
    Arguments.atLeast("stencilFormat", stencilFormat, 0);
    return new EnginePass(
        new PassFormat(copy(colorFormats), 1, 0, 0, 0, depthFormat, stencilFormat));
  }

  private static List<Integer> copy(List<Integer> colorFormats) {
    List<Integer> copy = List.copyOf(colorFormats);
    copy.forEach(format -> Arguments.atLeast("A colour format", format, 0));
    return copy;
  }

  /** Returns this pass with attachments of so many samples. */
  public EnginePass withSamples(int samples) {
    if (samples < 1 || samples > MAX_SAMPLES || Integer.bitCount(samples) != 1) {
      throw new IllegalArgumentException(
          "samples is " + samples + "; it must be a power of two from 1 to " + MAX_SAMPLES + ".");
    }
    return with(samples, format.viewMask());
  }

  /** Returns this pass with a bit for each view of Vulkan's multiview, or 0 without it. */
  public EnginePass withViewMask(int viewMask) {
    return with(format.samples(), viewMask);
  }

  private EnginePass with(int samples, int viewMask) {
    return new EnginePass(
        new PassFormat(
            format.colors(),
            samples,
            viewMask,
            format.renderPass(),
            format.subpass(),
            format.depth(),
            format.stencil()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EnginePass pass && pass.format.equals(format);
  }

  @Override
  public int hashCode() {
    return format.hashCode();
  }

  @Override
  public String toString() {
    String kind =
        format.renderPass() == 0
            ? "dynamic rendering, depthFormat=%d, stencilFormat=%d"
                .formatted(format.depth(), format.stencil())
            : "renderPass=0x%x, subpass=%d".formatted(format.renderPass(), format.subpass());
    return "EnginePass[%s, colorFormats=%s, samples=%d, viewMask=0x%x]"
        .formatted(kind, format.colors(), format.samples(), format.viewMask());
  }
}
