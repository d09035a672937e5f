package io.meshwright.window;

import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.RenderTarget;
import io.meshwright.runtime.present.Presenter;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL11;
import org.lwjgl.opengl.GL12;
import org.lwjgl.opengl.GLCapabilities;

/** Shows pixels from the host with OpenGL 1.1, which a desktop has even without a GPU driver. */
final class OpenGlScreen {
  private final long window;
  private final GLCapabilities functions;
  private int[] argb = new int[0];

  OpenGlScreen(long window, boolean vsync) {
    this.window = window;
    GLFW.glfwMakeContextCurrent(window);
    try {
      functions = GL.createCapabilities();
    } catch (LinkageError | IllegalStateException e) {
      throw new DeviceException("Cannot open a window: OpenGL does not load here (" + e + ").", e);
    }
    GLFW.glfwSwapInterval(vsync ? 1 : 0);
    GL11.glDisable(GL11.GL_DITHER);
  }

  /** Stretches a target over a window of this size in pixels. */
  void present(Presenter presenter, RenderTarget target, int width, int height) {
    if (argb.length != target.width() * target.height()) {
      argb = new int[target.width() * target.height()];
    }
    presenter.read(target, argb);
    if (GLFW.glfwGetCurrentContext() != window) {
      GLFW.glfwMakeContextCurrent(window);
      GL.setCapabilities(functions);
    }
    GL11.glViewport(0, 0, width, height);
    // From the top left, downwards. BGRA is an extension of 1.1 that even Windows's own OpenGL has.
    GL11.glRasterPos2i(-1, 1);
    GL11.glPixelZoom((float) width / target.width(), (float) -height / target.height());
    GL11.glDrawPixels(target.width(), target.height(), GL12.GL_BGRA, GL11.GL_UNSIGNED_BYTE, argb);
    GLFW.glfwSwapBuffers(window);
  }
}
