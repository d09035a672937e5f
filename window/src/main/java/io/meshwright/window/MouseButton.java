package io.meshwright.window;

import org.lwjgl.glfw.GLFW;

/** A button of the mouse. */
public enum MouseButton {
  LEFT(GLFW.GLFW_MOUSE_BUTTON_LEFT),
  RIGHT(GLFW.GLFW_MOUSE_BUTTON_RIGHT),
  MIDDLE(GLFW.GLFW_MOUSE_BUTTON_MIDDLE);

  final int code;

  MouseButton(int code) {
    this.code = code;
  }
}
