package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;

/**
 * The drawing into one target, for a pipeline to bind to. It is good only until the callback of
 * {@link Device#render} returns. Draws take effect in order, and each sees what earlier ones wrote
 * to storage.
 */
public final class RenderPass {
  final PassArea area;
  final PassRecorder recorder;

  RenderPass(PassArea area, PassRecorder recorder) {
    this.area = area;
    this.recorder = recorder;
  }

  /** Does what {@link #setViewports(List)} does. */
  public void setViewports(Viewport... viewports) {
    setViewports(List.of(viewports));
  }

  /**
   * Sets the viewports of the later draws of this pass, which starts with one that covers its
   * target. A primitive goes to the one that its {@link io.meshwright.dsl.ViewportIndex} names, to
   * those of its {@link io.meshwright.dsl.ViewportMask}, or else to the first. What is bound stays
   * bound.
   *
   * @throws IllegalArgumentException if there is none, or more than the device allows, or one is
   *     less than a pixel across, is not within the target or has a depth that is not from 0 to 1
   * @throws IllegalStateException if the pass has ended
   */
  public void setViewports(List<Viewport> viewports) {
    List<Viewport> copy = List.copyOf(requireNonNull(viewports, "viewports"));
    Bounds.check("number of viewports", copy.size(), maxViewports(), "maxViewports");
    for (int i = 0; i < copy.size(); i++) {
      check(i, copy.get(i));
    }
    recorder.setViewports(copy);
  }

  /** Lets {@code draws} fill the pass, and ends it whatever they throw. */
  void run(Consumer<RenderPass> draws) {
    recorder.device().setInPass(true);
    try {
      draws.accept(this);
    } catch (Throwable thrown) {
      try {
        recorder.end();
      } catch (RuntimeException also) {
        thrown.addSuppressed(also);
      }
      throw thrown;
    }
    recorder.end();
  }

  private void check(int index, Viewport viewport) {
    float top = viewport.y() + Math.min(0, viewport.height());
    if (!spans(viewport.x(), viewport.width(), area.width())
        || !spans(top, Math.abs(viewport.height()), area.height())) {
      throw new IllegalArgumentException(
          "Viewport %s is %s; it must cover at least one pixel, and lie within %s."
              .formatted(index, viewport, area));
    }
    if (!isDepth(viewport.minDepth()) || !isDepth(viewport.maxDepth())) {
      throw new IllegalArgumentException(
          "Viewport %s is %s; its depths must be from 0 to 1. (VUID-VkViewport-%s)"
              .formatted(
                  index,
                  viewport,
                  isDepth(viewport.minDepth()) ? "maxDepth-01235" : "minDepth-01234"));
    }
  }

  private static boolean spans(float start, float length, int side) {
    return start >= 0 && length >= 1 && start + length <= side;
  }

  private static boolean isDepth(float value) {
    return value >= 0 && value <= 1;
  }

  /** Does what {@link #setScissors(List)} does. */
  public void setScissors(Scissor... scissors) {
    setScissors(List.of(scissors));
  }

  /**
   * Sets the scissors of the later draws of this pass, which starts with none. Each cuts what is
   * drawn in the viewport of the same number; a viewport beyond the list is not cut. An empty
   * scissor lets nothing through. What is bound stays bound.
   *
   * @throws IllegalArgumentException if there are more than the device allows viewports, or one is
   *     not within the target
   * @throws IllegalStateException if the pass has ended
   */
  public void setScissors(List<Scissor> scissors) {
    List<Scissor> copy = List.copyOf(requireNonNull(scissors, "scissors"));
    Bounds.check("number of scissors", copy.size(), 0, maxViewports(), "maxViewports");
    for (int i = 0; i < copy.size(); i++) {
      Scissor scissor = copy.get(i);
      if (!fits(scissor.x(), scissor.width(), area.width())
          || !fits(scissor.y(), scissor.height(), area.height())) {
        throw new IllegalArgumentException(
            "Scissor %s is %s; it must have no negative size, and lie within %s."
                .formatted(i, scissor, area));
      }
    }
    recorder.setScissors(copy);
  }

  private static boolean fits(int start, int length, int side) {
    return start >= 0 && length >= 0 && length <= side - start;
  }

  private int maxViewports() {
    return recorder.device().driver().imageLimits().maxViewports();
  }
}
