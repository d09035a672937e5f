package io.meshwright.window;

import static org.lwjgl.system.MemoryStack.stackPush;

import io.meshwright.runtime.DeviceException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Platform;

/** GLFW, which runs while any window is open and serves the thread that opened the first. */
final class WindowSystem {
  private static @Nullable Thread owner;
  private static int users;

  private WindowSystem() {}

  /** Starts GLFW if need be. Each call that returns is matched by one {@link #release}. */
  static synchronized void acquire() {
    if (users == 0) {
      start();
      owner = Thread.currentThread();
    }
    requireOwner();
    users++;
  }

  static synchronized void release() {
    if (--users == 0) {
      owner = null;
      GLFW.glfwTerminate();
    }
  }

  static synchronized void requireOwner() {
    if (owner != null && !owner.equals(Thread.currentThread())) {
      throw new IllegalStateException(
          "Windows are open on the thread '%s', so the thread '%s' cannot use one. Use them all on one thread."
              .formatted(owner.getName(), Thread.currentThread().getName()));
    }
  }

  private static void start() {
    try {
      // GLFW tries Wayland first, whose library prints an error where it has nowhere to look.
      if (Platform.get() == Platform.LINUX
          && Stream.of("XDG_RUNTIME_DIR", "WAYLAND_DISPLAY", "WAYLAND_SOCKET")
              .allMatch(name -> System.getenv(name) == null)) {
        GLFW.glfwInitHint(GLFW.GLFW_PLATFORM, GLFW.GLFW_PLATFORM_X11);
      }
      if (!GLFW.glfwInit()) {
        throw new DeviceException(
            "Cannot open a window: there is no display (%s). %s"
                .formatted(
                    lastError(),
                    Platform.get() == Platform.LINUX
                        ? "Set DISPLAY or WAYLAND_DISPLAY, or run under xvfb-run."
                        : "Run the program from a desktop."));
      }
    } catch (IllegalStateException e) {
      // LWJGL checks the thread before GLFW can crash on it.
      if (Platform.get() != Platform.MACOSX) {
        throw e;
      }
      throw new DeviceException(
          "Cannot open a window: macOS needs java -XstartOnFirstThread, and the window on the main thread.",
          e);
    } catch (LinkageError e) {
      throw new DeviceException("Cannot open a window: GLFW does not load here (" + e + ").", e);
    }
  }

  /** Returns why the last call to GLFW failed. */
  static String lastError() {
    try (MemoryStack stack = stackPush()) {
      PointerBuffer text = stack.callocPointer(1);
      GLFW.glfwGetError(text);
      return text.get(0) == 0 ? "GLFW gives no reason" : MemoryUtil.memUTF8(text.get(0));
    }
  }
}
