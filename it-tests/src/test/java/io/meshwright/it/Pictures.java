package io.meshwright.it;

import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.Pixels;
import io.meshwright.runtime.RenderTarget;
import java.util.Map;

/** Compares pictures, and spells them out. */
final class Pictures {
  static final Vec4 RED = new Vec4(1, 0, 0, 1);
  static final Vec4 GREEN = new Vec4(0, 1, 0, 1);
  static final Vec4 BLUE = new Vec4(0, 0, 1, 1);

  private static final Map<Integer, Character> LETTERS =
      Map.of(0, '.', 0xFFFF0000, 'R', 0xFF00FF00, 'G', 0xFF0000FF, 'B', 0xFFFFFFFF, 'W');

  private Pictures() {}

  /** Returns a line for each row, with a letter for each pure colour and '?' for any other. */
  static String text(RenderTarget target) {
    return text(target.read());
  }

  static String text(Pixels pixels) {
    StringBuilder text = new StringBuilder();
    for (int y = 0; y < pixels.height(); y++) {
      for (int x = 0; x < pixels.width(); x++) {
        text.append(LETTERS.getOrDefault(pixels.argb(x, y), '?'));
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** Returns the largest difference in any channel. */
  static int distance(int argb, int other) {
    int distance = 0;
    for (int shift = 0; shift < 32; shift += 8) {
      distance = Math.max(distance, Math.abs(((argb >>> shift) & 255) - ((other >>> shift) & 255)));
    }
    return distance;
  }

  static int argb(double red, double green, double blue, double alpha) {
    return (level(alpha) << 24) | (level(red) << 16) | (level(green) << 8) | level(blue);
  }

  private static int level(double value) {
    return (int) Math.round(255 * Math.max(0, Math.min(1, value)));
  }
}
