package io.meshwright.dsl.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.joml.Matrix3fc;
import org.joml.Matrix4fc;
import org.joml.Quaternionfc;
import org.joml.Vector3fc;

/** Compares with JOML's types, to a few roundings of numbers near 1. */
final class Close {
  private Close() {}

  static void assertClose(float actual, double expected) {
    assertThat((double) actual).isCloseTo(expected, within(1e-5 * Math.max(1, Math.abs(expected))));
  }

  static void assertClose(Vec3 actual, Vector3fc expected) {
    for (int i = 0; i < 3; i++) {
      assertClose(actual.get(i), expected.get(i));
    }
  }

  static void assertClose(Quat actual, Quaternionfc expected) {
    assertClose(
        new float[] {actual.x(), actual.y(), actual.z(), actual.w()},
        new float[] {expected.x(), expected.y(), expected.z(), expected.w()});
  }

  static void assertClose(Mat3 actual, Matrix3fc expected) {
    assertClose(actual.toArray(), expected.get(new float[9]));
  }

  static void assertClose(Mat4 actual, Matrix4fc expected) {
    assertClose(actual.toArray(), expected.get(new float[16]));
  }

  static void assertClose(float[] actual, float[] expected) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < actual.length; i++) {
      assertClose(actual[i], expected[i]);
    }
  }
}
