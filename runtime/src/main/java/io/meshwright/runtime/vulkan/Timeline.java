package io.meshwright.runtime.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_MEMORY_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_MEMORY_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdEndRenderPass;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;

import io.meshwright.runtime.DeviceException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkMemoryBarrier;

/**
 * The one sequence of commands on the queue. It cuts the sequence into batches, bounds how many are
 * in flight, and frees objects once the work recorded before their closing has ended.
 */
final class Timeline {
  /** Enough that the host records ahead while the device works through several short passes. */
  static final int MAX_IN_FLIGHT = 8;

  private final Gpu gpu;
  private final Allocator allocator;
  private final Cleanup batches = new Cleanup();
  private final Deque<Batch> inFlight = new ArrayDeque<>();
  private final Deque<Batch> idle = new ArrayDeque<>();
  private @Nullable Batch recording;
  private boolean inRenderPass;
  private @Nullable DeviceException failure;
  private long serial;
  private Runnable beforeSubmit = () -> {};
  private @Nullable EngineFrames engine;

  Timeline(Gpu gpu, Allocator allocator, Cleanup cleanup) {
    this.gpu = gpu;
    this.allocator = allocator;
    cleanup.add(batches);
  }

  /**
   * Returns the batch to record one draw or copy in. If the last one is full, it is submitted
   * first, which ends a render pass.
   */
  Batch next() {
    submitIfFull();
    Batch batch = recording;
    if (batch == null) {
      batch = begin();
      recording = batch;
    }
    batch.countCommand();
    return batch;
  }

  /** As {@link #next}, for a command that cannot be inside a render pass. */
  Batch nextOutsideRenderPass() {
    endRenderPass();
    return next();
  }

  private Batch begin() {
    collect(MAX_IN_FLIGHT - 1);
    Batch batch = idle.isEmpty() ? new Batch(gpu, allocator, batches) : idle.pop();
    batch.begin(++serial);
    separateFromEngine(batch);
    return batch;
  }

  /** Shares the queue with an engine, whose frames may use what is retired. */
  void shareWith(EngineFrames frames) {
    engine = frames;
  }

  /** Returns the engine's frame, while one of its command buffers is being recorded into. */
  EngineFrames.@Nullable Memory engineRecording() {
    return engine == null ? null : engine.recording();
  }

  /**
   * Nothing is known of an engine's work, so each batch lies between two barriers on everything.
   */
  private void separateFromEngine(Batch batch) {
    if (engine != null) {
      try (MemoryStack stack = stackPush()) {
        var barrier =
            VkMemoryBarrier.calloc(1, stack)
                .sType$Default()
                .srcAccessMask(VK_ACCESS_MEMORY_WRITE_BIT)
                .dstAccessMask(VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT);
        int all = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
        vkCmdPipelineBarrier(batch.commands(), all, all, 0, barrier, null, null);
      }
    }
  }

  /** Notes that a render pass has begun. The timeline may end it before any command. */
  void renderPassBegun() {
    inRenderPass = true;
  }

  boolean inRenderPass() {
    return inRenderPass;
  }

  void endRenderPass() {
    if (inRenderPass && recording != null) {
      vkCmdEndRenderPass(recording.commands());
    }
    inRenderPass = false;
  }

  /** Sets what ends those commands that cannot stay open from one batch to the next. */
  void beforeSubmit(Runnable action) {
    beforeSubmit = action;
  }

  /** Starts what has been recorded, without waiting. */
  void submit() {
    requireWorking();
    endRenderPass();
    beforeSubmit.run();
    Batch batch = recording;
    if (batch != null) {
      recording = null;
      separateFromEngine(batch);
      try {
        batch.submit();
      } catch (DeviceException e) {
        throw fail(e);
      }
      inFlight.addLast(batch);
    }
  }

  private void submitIfFull() {
    requireWorking();
    if (recording != null && recording.isFull()) {
      submit();
    }
  }

  /** Waits for all that has been recorded. */
  void finish() {
    submit();
    finishSubmitted();
  }

  /** Waits for what is in flight. It leaves the batch being recorded alone. */
  void finishSubmitted() {
    requireWorking();
    collect(0);
  }

  /** Waits for the submitted batch of this {@link Batch#serial}, and for all before it. */
  void finishThrough(long batch) {
    requireWorking();
    while (!inFlight.isEmpty() && inFlight.getFirst().serial() <= batch) {
      collect(inFlight.size() - 1);
    }
  }

  /** Frees closed objects as far as that needs no wait, and starts the work that holds many. */
  void makeRoom() {
    submitIfFull();
    collect(MAX_IN_FLIGHT);
  }

  /**
   * Takes back the batches that have ended, and waits until at most {@code limit} are in flight.
   */
  private void collect(int limit) {
    try {
      while (!inFlight.isEmpty() && (inFlight.size() > limit || inFlight.getFirst().hasEnded())) {
        inFlight.getFirst().finish();
        idle.push(inFlight.removeFirst());
      }
    } catch (DeviceException e) {
      throw fail(e);
    }
  }

  /** Waits until everything may be destroyed. If the wait fails the device is lost, and it may. */
  void drain() {
    if (!inFlight.isEmpty() || (engine != null && engine.anyOpen())) {
      vkQueueWaitIdle(gpu.queue());
    }
  }

  /** Runs {@code free} once all work so far has ended. It never throws, so closing always works. */
  void retire(Runnable free, long bytes) {
    if (engine != null && engine.anyOpen()) {
      engine.afterOpenFrames(() -> retireFromBatches(free, bytes));
    } else {
      retireFromBatches(free, bytes);
    }
  }

  private void retireFromBatches(Runnable free, long bytes) {
    Batch last = recording != null ? recording : inFlight.peekLast();
    if (failure != null) {
      batches.add(free);
    } else if (last != null) {
      last.retire(free, bytes);
    } else {
      free.run();
    }
  }

  /** Throws if work has been lost. Nothing that follows lost work can give a right result. */
  void requireWorking() {
    if (failure != null) {
      throw new DeviceException(
          "The device has failed and can only be closed. " + failure.getMessage(), failure);
    }
  }

  private DeviceException fail(DeviceException cause) {
    failure = cause;
    return cause;
  }
}
