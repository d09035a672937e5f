package demo.library;

import io.meshwright.dsl.math.Vec4;

public final class Tones {
  public static Vec4 ramp(float step) {
    return new Vec4(step, 2 * step, 3 * step, 1);
  }
}
