package io.meshwright.window;

import static java.util.Objects.requireNonNull;

import io.meshwright.dsl.math.Vec2;
import java.util.BitSet;
import java.util.List;

/**
 * The keys and the mouse as a frame began, and what they did since the frame before. It is
 * immutable. Places and distances are in pixels of the window's target, with y downwards.
 */
public final class Input {
  /** Which keys or buttons are held, and which have been pressed, by GLFW's codes. */
  static final class Switches {
    private final BitSet down = new BitSet();
    private final BitSet pressed = new BitSet();

    void set(int code, boolean isDown) {
      down.set(code, isDown);
      if (isDown) {
        pressed.set(code);
      }
    }

    boolean isDown(int code) {
      return down.get(code);
    }

    /** Returns a copy, and forgets the presses. */
    Switches take() {
      Switches copy = new Switches();
      copy.down.or(down);
      copy.pressed.or(pressed);
      pressed.clear();
      return copy;
    }
  }

  private final Switches keys;
  private final Switches buttons;
  private final Vec2 cursor;
  private final List<Vec2> drags;
  private final Vec2 scroll;

  Input(Switches keys, Switches buttons, Vec2 cursor, List<Vec2> drags, Vec2 scroll) {
    this.keys = keys;
    this.buttons = buttons;
    this.cursor = cursor;
    this.drags = drags;
    this.scroll = scroll;
  }

  /** Returns whether a key is held. */
  public boolean isDown(Key key) {
    return keys.isDown(requireNonNull(key, "key").code);
  }

  /** Returns whether a button is held. */
  public boolean isDown(MouseButton button) {
    return buttons.isDown(requireNonNull(button, "button").code);
  }

  /**
   * Returns whether a key went down since the frame before, even if it is up again. The repeats of
   * a held key do not count.
   */
  public boolean wasPressed(Key key) {
    return keys.pressed.get(requireNonNull(key, "key").code);
  }

  /** Returns whether a button went down since the frame before, even if it is up again. */
  public boolean wasPressed(MouseButton button) {
    return buttons.pressed.get(requireNonNull(button, "button").code);
  }

  /** Returns where the cursor was last seen, from the top left. It may be outside the window. */
  public Vec2 cursor() {
    return cursor;
  }

  /** Returns how far the cursor has moved since the frame before while a button was held. */
  public Vec2 drag(MouseButton button) {
    return drags.get(requireNonNull(button, "button").code);
  }

  /**
   * Returns the scrolling since the frame before, in notches of a wheel; a touchpad gives
   * fractions. Scrolling up is positive in y, and scrolling left in x.
   */
  public Vec2 scroll() {
    return scroll;
  }
}
