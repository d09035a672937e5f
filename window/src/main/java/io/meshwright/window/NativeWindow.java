package io.meshwright.window;

import io.meshwright.dsl.math.IVec2;
import io.meshwright.runtime.DeviceException;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFW;

/** A window of GLFW's. */
record NativeWindow(long handle) {
  /** Far more than a title bar shows, and small enough for LWJGL's stack. */
  private static final int MAX_TITLE = 1000;

  static NativeWindow create(String title, int width, int height, boolean openGl) {
    GLFW.glfwDefaultWindowHints();
    GLFW.glfwWindowHint(GLFW.GLFW_CLIENT_API, openGl ? GLFW.GLFW_OPENGL_API : GLFW.GLFW_NO_API);
    GLFW.glfwWindowHint(GLFW.GLFW_ALPHA_BITS, 0);
    GLFW.glfwWindowHint(GLFW.GLFW_DEPTH_BITS, 0);
    GLFW.glfwWindowHint(GLFW.GLFW_STENCIL_BITS, 0);
    GLFW.glfwWindowHint(GLFW.GLFW_SCALE_TO_MONITOR, GLFW.GLFW_TRUE);
    long handle = GLFW.glfwCreateWindow(width, height, showable(title), 0, 0);
    if (handle == 0) {
      throw new DeviceException(
          "Cannot open a window (%s).%s"
              .formatted(
                  WindowSystem.lastError(),
                  openGl
                      ? " This back end needs OpenGL to show its pictures, such as Mesa's."
                      : ""));
    }
    return new NativeWindow(handle);
  }

  private static String showable(String title) {
    StringBuilder text = new StringBuilder();
    title
        .codePoints()
        .limit(MAX_TITLE)
        .map(
            c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? ' ' : c)
        .forEach(text::appendCodePoint);
    return text.toString();
  }

  void setTitle(String title) {
    GLFW.glfwSetWindowTitle(handle, showable(title));
  }

  /** Returns the size in pixels, which is 0 on some systems while it is minimized. */
  IVec2 pixels() {
    int[] width = new int[1];
    int[] height = new int[1];
    GLFW.glfwGetFramebufferSize(handle, width, height);
    return new IVec2(width[0], height[0]);
  }

  /** Returns the size in the units of the cursor. */
  IVec2 units() {
    int[] width = new int[1];
    int[] height = new int[1];
    GLFW.glfwGetWindowSize(handle, width, height);
    return new IVec2(width[0], height[0]);
  }

  boolean isMinimized() {
    IVec2 size = pixels();
    return size.x() == 0
        || size.y() == 0
        || GLFW.glfwGetWindowAttrib(handle, GLFW.GLFW_ICONIFIED) == GLFW.GLFW_TRUE;
  }

  void destroy() {
    Callbacks.glfwFreeCallbacks(handle);
    GLFW.glfwDestroyWindow(handle);
  }
}
