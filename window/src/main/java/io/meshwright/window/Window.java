package io.meshwright.window;

import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.runtime.Device;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.TargetOptions;
import io.meshwright.runtime.present.Presenter;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;

/**
 * A window on the desktop, with a device that draws in it.
 *
 * <pre>{@code
 * try (Window window = Window.open("Scene", 1280, 720)) {
 *   Device device = window.device();
 *   ScenePipeline scene = ScenePipeline.create(device, RenderState.DEFAULT);
 *   while (window.nextFrame()) {
 *     device.render(window.target(), pass -> ...);
 *     window.present();
 *   }
 * }
 * }</pre>
 *
 * <p>All windows that are open at once are used on the thread that opened the first. On macOS that
 * is the main thread of a JVM started with {@code -XstartOnFirstThread}. A call on another thread,
 * or on a closed window, throws {@link IllegalStateException}.
 */
public final class Window implements AutoCloseable {
  /** No device draws more, and X11 takes no more than twice this. */
  private static final int MAX_SIDE = 16_384;

  /** Without a display's rate to keep to, the loop of a minimized window would spin. */
  private static final double MINIMIZED_WAIT_SECONDS = 0.1;

  private final Device device;
  private final Presenter presenter;
  private final NativeWindow window;
  private final @Nullable OpenGlScreen openGl;
  private final InputEvents events;
  private final TargetOptions targetOptions;
  private RenderTarget target;
  private Input input;
  private boolean minimized;
  private boolean started;
  private long startNanos;
  private double time;
  private float frameTime;
  private volatile boolean closeRequested;
  private boolean closed;

  private Window(Device device, Presenter presenter, NativeWindow window, WindowOptions options) {
    this.device = device;
    this.presenter = presenter;
    this.window = window;
    openGl = presenter.hasSwapchain() ? null : new OpenGlScreen(window.handle(), options.vsync());
    events = new InputEvents(window.handle());
    targetOptions = options.target();
    IVec2 size = targetSize(window, presenter);
    target = device.renderTarget(size.x(), size.y(), targetOptions);
    input = events.take(pixelsPerUnit(window, target));
  }

  /** Does what {@link #open(String, int, int, WindowOptions)} does, with the default options. */
  public static Window open(String title, int width, int height) {
    return open(title, width, height, WindowOptions.DEFAULT);
  }

  /**
   * Opens a window that the user can resize, and its device. A desktop that scales its windows
   * gives this one more pixels than {@code width} and {@code height}.
   *
   * @throws IllegalArgumentException unless each side is from 1 to 16,384
   * @throws DeviceException if there is no display, or the back end cannot be opened or cannot
   *     present
   */
  public static Window open(String title, int width, int height, WindowOptions options) {
    requireNonNull(title, "title");
    requireNonNull(options, "options");
    if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
      throw new IllegalArgumentException(
          "The size of the window is %sx%s; each side must be from 1 to %s."
              .formatted(width, height, MAX_SIDE));
    }
    WindowSystem.acquire();
    Device device = null;
    NativeWindow window = null;
    try {
      // A window is made either for Vulkan or for OpenGL, so the back end is chosen first.
      AtomicLong handle = new AtomicLong();
      Presenter presenter = Presenter.create();
      device =
          presenter.open(
              options.backend().orElse(null),
              options.device(),
              new GlfwDisplay(handle::get),
              options.vsync());
      window = NativeWindow.create(title, width, height, !presenter.hasSwapchain());
      handle.set(window.handle());
      return new Window(device, presenter, window, options);
    } catch (RuntimeException | Error e) {
      try {
        free(device, window);
      } catch (RuntimeException also) {
        e.addSuppressed(also);
      }
      throw e;
    }
  }

  private static IVec2 targetSize(NativeWindow window, Presenter presenter) {
    return window.pixels().max(new IVec2(1)).min(new IVec2(presenter.maxTargetSize()));
  }

  private static Vec2 pixelsPerUnit(NativeWindow window, RenderTarget target) {
    IVec2 units = window.units().max(new IVec2(1));
    return new Vec2((float) target.width() / units.x(), (float) target.height() / units.y());
  }

  /** Returns the device. It closes with the window. */
  public Device device() {
    requireUsable();
    return device;
  }

  /**
   * Starts a frame: takes the events that have come, and brings {@link #target}, {@link #input} and
   * {@link #time} up to date. While the window is minimized it waits up to a tenth of a second.
   *
   * @return false once the user has closed the window, or {@link #requestClose} has been called
   * @throws IllegalStateException during a render pass
   */
  public boolean nextFrame() {
    requireUsable();
    presenter.requireIdle("start a frame");
    if (minimized) {
      GLFW.glfwWaitEventsTimeout(MINIMIZED_WAIT_SECONDS);
    } else {
      GLFW.glfwPollEvents();
    }
    minimized = window.isMinimized();
    IVec2 size = targetSize(window, presenter);
    if (!minimized && (size.x() != target.width() || size.y() != target.height())) {
      RenderTarget old = target;
      target = device.renderTarget(size.x(), size.y(), targetOptions);
      old.close();
    }
    input = events.take(pixelsPerUnit(window, target));
    advanceClock();
    return !closeRequested && !GLFW.glfwWindowShouldClose(window.handle());
  }

  private void advanceClock() {
    long now = System.nanoTime();
    if (!started) {
      started = true;
      startNanos = now;
    }
    double seconds = (now - startNanos) / 1e9;
    frameTime = (float) (seconds - time);
    time = seconds;
  }

  /**
   * Returns the target to draw this frame into. It has the window's size in pixels, as far as the
   * device allows, and keeps its contents from frame to frame. When the size changes, {@link
   * #nextFrame} closes it and makes another, so ask again in each frame.
   */
  public RenderTarget target() {
    requireUsable();
    return target;
  }

  /**
   * Shows the first layer of the target's first colour attachment, as {@link RenderTarget#read()}
   * would give it, ignoring the alpha. On Vulkan the work may still be going on when this returns,
   * for at most two frames. A minimized window shows nothing.
   *
   * @throws IllegalStateException during a render pass
   */
  public void present() {
    requireUsable();
    presenter.requireIdle("present");
    if (minimized) {
      return;
    }
    IVec2 size = window.pixels();
    if (openGl == null) {
      presenter.present(target, size.x(), size.y());
    } else {
      openGl.present(presenter, target, size.x(), size.y());
    }
  }

  /** Returns the keys and the mouse of this frame. */
  public Input input() {
    requireUsable();
    return input;
  }

  /** Returns the seconds from the start of the first frame to the start of this one. */
  public double time() {
    requireUsable();
    return time;
  }

  /** Returns the seconds from the start of the frame before to the start of this one, or 0. */
  public float frameTime() {
    requireUsable();
    return frameTime;
  }

  /** Returns whether the window was minimized as this frame began, so that none of it is seen. */
  public boolean isMinimized() {
    requireUsable();
    return minimized;
  }

  /** Changes the title. */
  public void setTitle(String title) {
    requireUsable();
    window.setTitle(requireNonNull(title, "title"));
  }

  /** Makes {@link #nextFrame} return false. Any thread may call this, at any time. */
  public void requestClose() {
    closeRequested = true;
  }

  private void requireUsable() {
    if (closed) {
      throw new IllegalStateException("The window is closed.");
    }
    WindowSystem.requireOwner();
  }

  /**
   * Closes the device with all that it owns, and takes the window away. Closing twice does nothing.
   *
   * @throws IllegalStateException during a render pass or a measurement
   */
  @Override
  public void close() {
    if (!closed) {
      requireUsable();
      try {
        device.close();
      } finally {
        // A device that refuses to close goes on working, and needs its window.
        if (presenter.isClosed()) {
          closed = true;
          free(null, window);
        }
      }
    }
  }

  /** The device goes first, since its swapchain is the window's. */
  private static void free(@Nullable Device device, @Nullable NativeWindow window) {
    try {
      if (device != null) {
        device.close();
      }
    } finally {
      if (window != null) {
        window.destroy();
      }
      WindowSystem.release();
    }
  }
}
