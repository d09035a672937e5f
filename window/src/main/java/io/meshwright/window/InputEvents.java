package io.meshwright.window;

import io.meshwright.dsl.math.Vec2;
import java.util.Arrays;
import java.util.stream.Stream;
import org.lwjgl.glfw.GLFW;

/** Gathers a window's events as they come, so that a slow frame loses none. */
final class InputEvents {
  private final Input.Switches keys = new Input.Switches();
  private final Input.Switches buttons = new Input.Switches();

  /** By the code of the button. These and the cursor are in the window system's units. */
  private final Vec2[] drags = new Vec2[MouseButton.values().length];

  private Vec2 cursor;
  private Vec2 scroll = Vec2.ZERO;

  /** Listens until the window's callbacks are freed. */
  InputEvents(long window) {
    Arrays.fill(drags, Vec2.ZERO);
    double[] x = new double[1];
    double[] y = new double[1];
    GLFW.glfwGetCursorPos(window, x, y);
    cursor = new Vec2((float) x[0], (float) y[0]);
    GLFW.glfwSetKeyCallback(window, (w, key, scancode, action, mods) -> set(keys, key, action));
    GLFW.glfwSetMouseButtonCallback(
        window, (w, button, action, mods) -> set(buttons, button, action));
    GLFW.glfwSetCursorPosCallback(
        window, (w, toX, toY) -> moveTo(new Vec2((float) toX, (float) toY)));
    GLFW.glfwSetScrollCallback(
        window, (w, byX, byY) -> scroll = scroll.add(new Vec2((float) byX, (float) byY)));
  }

  private static void set(Input.Switches switches, int code, int action) {
    if (code != GLFW.GLFW_KEY_UNKNOWN && action != GLFW.GLFW_REPEAT) {
      switches.set(code, action == GLFW.GLFW_PRESS);
    }
  }

  private void moveTo(Vec2 place) {
    for (int button = 0; button < drags.length; button++) {
      if (buttons.isDown(button)) {
        drags[button] = drags[button].add(place.sub(cursor));
      }
    }
    cursor = place;
  }

  /** Returns what has happened since the last call, at so many pixels to the system's unit. */
  Input take(Vec2 scale) {
    Input input =
        new Input(
            keys.take(),
            buttons.take(),
            cursor.mul(scale),
            Stream.of(drags).map(drag -> drag.mul(scale)).toList(),
            scroll);
    Arrays.fill(drags, Vec2.ZERO);
    scroll = Vec2.ZERO;
    return input;
  }
}
