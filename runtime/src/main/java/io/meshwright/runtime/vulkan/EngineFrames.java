package io.meshwright.runtime.vulkan;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.driver.DriverPass;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * The memory of an engine's frames in flight, and the closed objects that those frames may still
 * use. Frames may be released in any order.
 */
public final class EngineFrames {
  private final Context context;
  private final Hazards hazards;
  private final Cleanup owned = new Cleanup();

  /** Oldest first. */
  private final Deque<Memory> open = new ArrayDeque<>();

  private final Deque<Memory> idle = new ArrayDeque<>();
  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private @Nullable Memory recording;
  private long begun;

  /** Counts down, since the serials of batches count up. */
  private long serial;

  /** An action for when every frame up to a number has been released. */
  private record Waiting(long frame, Runnable action) {}

  /** The queue must be idle when {@code cleanup} gets to these frames. */
  EngineFrames(Context context, Cleanup cleanup) {
    this.context = context;
    hazards = Hazards.apart(context.gpu());
    context.timeline().shareWith(this);
    cleanup.add(
        () -> {
          context.timeline().drain();
          open.clear();
          runWaiting();
          owned.run();
        });
  }

  Memory begin() {
    context.timeline().makeRoom();
    Memory memory = idle.isEmpty() ? new Memory() : idle.pop();
    memory.number = ++begun;
    open.addLast(memory);
    return memory;
  }

  boolean anyOpen() {
    return !open.isEmpty();
  }

  int openCount() {
    return open.size();
  }

  /** Returns the frame that is being recorded into, if any. */
  @Nullable Memory recording() {
    return recording;
  }

  void afterOpenFrames(Runnable action) {
    waiting.addLast(new Waiting(begun, action));
  }

  private void runWaiting() {
    long oldest = open.isEmpty() ? Long.MAX_VALUE : open.getFirst().number;
    while (!waiting.isEmpty() && waiting.getFirst().frame() < oldest) {
      waiting.removeFirst().action().run();
    }
  }

  /** The uniforms and descriptors of one frame. Once released it serves a later one. */
  public final class Memory implements Recording {
    private final HostArena uniforms =
        HostArena.forUniforms(context.gpu(), context.allocator(), owned);
    private final DescriptorArena descriptors = new DescriptorArena(context.gpu(), owned);
    private @Nullable VkCommandBuffer commands;
    private long number;

    private Memory() {}

    /** Starts a pass inside the engine's own. */
    DriverPass beginPass(long commandBuffer, PassFormat format, int width, int height) {
      GuestPass pass = new GuestPass(context, this, format, width, height);
      start(commandBuffer);
      return pass;
    }

    /** Runs code whose dispatches go into a command buffer. */
    public void compute(long commandBuffer, Runnable dispatches) {
      start(commandBuffer);
      try {
        dispatches.run();
      } catch (Throwable thrown) {
        try {
          stop();
        } catch (RuntimeException also) {
          thrown.addSuppressed(also);
        }
        throw thrown;
      }
      stop();
    }

    private void start(long commandBuffer) {
      context.timeline().requireWorking();
      if (commands == null || commands.address() != commandBuffer) {
        commands = new VkCommandBuffer(commandBuffer, context.gpu().device());
      }
      serial--;
      hazards.forget();
      recording = this;
    }

    /** Makes all that the recorded commands need ready before the engine can submit them. */
    void stop() {
      recording = null;
      uniforms.flush();
      context.timeline().submit();
    }

    /** Notes that the frame's commands have run, or never will. */
    public void release() {
      open.remove(this);
      runWaiting();
      uniforms.reset();
      descriptors.reset();
      idle.push(this);
    }

    /** Returns what has been accessed since the recording started. */
    Hazards hazards() {
      return hazards;
    }

    @Override
    public VkCommandBuffer commands() {
      return requireNonNull(commands);
    }

    @Override
    public HostArena uniforms() {
      return uniforms;
    }

    @Override
    public DescriptorArena descriptors() {
      return descriptors;
    }

    @Override
    public long serial() {
      return serial;
    }
  }
}
