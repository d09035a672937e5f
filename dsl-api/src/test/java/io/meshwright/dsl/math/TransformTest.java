package io.meshwright.dsl.math;

import static io.meshwright.dsl.math.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.joml.Matrix3f;
import org.joml.Matrix4f;
import org.joml.Quaternionf;
import org.joml.Vector3f;
import org.joml.Vector4f;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** Matrices, quaternions and geometry against JOML. */
class TransformTest {
  private final Random random = new Random();

  @BeforeEach
  void seed(RepetitionInfo repetition) {
    random.setSeed(repetition.getCurrentRepetition() * 0x9e3779b97f4a7c15L);
  }

  @RepeatedTest(10)
  void mat4() {
    Mat4 a = Mat4.ofColumns(floats(19), 3).add(Mat4.IDENTITY.mul(3));
    float[] values = floats(20);
    Mat4 b = Mat4.ofColumns(values, 4);
    Vec3 v = vector();
    assertClose(b, new Matrix4f().set(values, 4));
    assertClose(a.mul(b), joml(a).mul(joml(b)));
    assertClose(a.add(b), joml(a).add(joml(b)));
    assertClose(a.sub(b), joml(a).sub(joml(b)));
    assertClose(a.mulComponents(b), joml(a).mulComponentWise(joml(b)));
    assertClose(a.transpose(), joml(a).transpose());
    assertClose(a.inverse(), joml(a).invert());
    assertClose(b.determinant(), joml(b).determinant());
    assertClose(a.normalMatrix(), joml(a).normal(new Matrix3f()));
    assertClose(a.transformPoint(v), joml(a).transformPosition(joml(v)));
    assertClose(a.transformDirection(v), joml(a).transformDirection(joml(v)));
    Vector4f product = joml(a).transform(new Vector4f(joml(v), 2));
    Mat4 outer = Mat4.outerProduct(a.c0(), b.c0());
    for (int i = 0; i < 4; i++) {
      assertClose(a.mul(new Vec4(v, 2)).get(i), product.get(i));
      for (int j = 0; j < 4; j++) {
        assertClose(a.column(i).get(j), joml(a).get(i, j));
        assertClose(a.row(i).get(j), joml(a).get(j, i));
        assertClose(outer.column(i).get(j), a.c0().get(j) * b.c0().get(i));
      }
    }
  }

  @RepeatedTest(10)
  void mat3() {
    Mat3 a = Mat3.ofColumns(floats(9), 0).add(Mat3.IDENTITY.mul(3));
    float[] values = floats(11);
    Mat3 b = Mat3.ofColumns(values, 2);
    Vec3 v = vector();
    assertClose(b, new Matrix3f().set(Arrays.copyOfRange(values, 2, 11)));
    assertClose(a.mul(b), joml(a).mul(joml(b)));
    assertClose(a.sub(b), joml(a).sub(joml(b)));
    assertClose(a.mulComponents(b), joml(a).mulComponentWise(joml(b)));
    assertClose(a.mul(v), joml(a).transform(joml(v)));
    assertClose(a.inverse(), joml(a).invert());
    assertClose(b.determinant(), joml(b).determinant());
    assertClose(a.toMat4(), new Matrix4f(joml(a)));
    for (int i = 0; i < 3; i++) {
      assertClose(a.row(i), joml(a).getRow(i, new Vector3f()));
      assertClose(Mat3.outerProduct(v, a.c0()).column(i), joml(v).mul(a.c0().get(i)));
    }
  }

  @RepeatedTest(10)
  void affineTransforms() {
    Vec3 v = vector();
    Vec3 axis = vector().normalize();
    assertClose(Mat4.translation(v), new Matrix4f().translation(joml(v)));
    assertClose(Mat4.scaling(v), new Matrix4f().scaling(joml(v)));
    assertClose(Mat4.rotation(axis, 6 * v.x()), new Matrix4f().rotation(6 * v.x(), joml(axis)));
  }

  @RepeatedTest(10)
  void cameras() {
    Vec3 eye = vector();
    Vec3 target = vector();
    assertClose(
        Mat4.lookAt(eye, target, Vec3.UNIT_Y),
        new Matrix4f().lookAt(joml(eye), joml(target), new Vector3f(0, 1, 0)));
    float fov = 0.3f + 2 * random.nextFloat();
    float infinity = Float.POSITIVE_INFINITY;
    for (float far : new float[] {40, infinity}) {
      assertClose(
          Mat4.perspective(fov, 1.5f, 0.5f, far), flipY().perspective(fov, 1.5f, 0.5f, far, true));
      assertClose(
          Mat4.perspectiveReversedZ(fov, 1.5f, 0.5f, far),
          flipY().perspective(fov, 1.5f, far, 0.5f, true));
    }
    assertClose(Mat4.orthographic(-1, 4, -2, fov, 3, 9), flipY().ortho(-1, 4, -2, fov, 3, 9, true));
  }

  /** Uses the specification's viewport transform and its formula for the signed area. */
  @RepeatedTest(3)
  void aYUpWorldIsUprightWithCounterClockwiseFronts() {
    Mat4 view = Mat4.lookAt(new Vec3(0, 0, 5).add(vector()), Vec3.ZERO, Vec3.UNIT_Y);
    for (Mat4 projection :
        List.of(
            Mat4.perspective(1, 1, 1, 9),
            Mat4.perspectiveReversedZ(1, 1, 1, 9),
            Mat4.orthographic(-2, 2, -2, 2, 1, 9))) {
      List<Vec3> window =
          Stream.of(Vec3.ZERO, Vec3.UNIT_X, Vec3.UNIT_Y)
              .map(p -> projection.mul(view).mul(new Vec4(p, 1)))
              .map(p -> p.xyz().div(p.w()))
              .toList();
      assertThat(window.get(1).x()).isGreaterThan(window.get(0).x());
      assertThat(window.get(2).y()).as("y grows downward").isLessThan(window.get(0).y());
      assertThat(window).allMatch(p -> p.z() > 0 && p.z() < 1);
      float sum = 0;
      for (int i = 0; i < 3; i++) {
        Vec3 next = window.get((i + 1) % 3);
        sum += window.get(i).x() * next.y() - next.x() * window.get(i).y();
      }
      assertThat(-0.5f * sum).isPositive();
    }
  }

  @RepeatedTest(10)
  void quaternions() {
    Vec3 v = vector();
    Vec3 axis = vector().normalize();
    Quat a = Quat.rotation(axis, 6 * v.x());
    Quat loose = new Quat(vector(), 0.5f * v.y());
    Quat b = loose.normalize();
    assertClose(a, new Quaternionf().rotationAxis(6 * v.x(), joml(axis)));
    assertClose(b, joml(loose).normalize());
    assertClose(loose.length(), Math.sqrt(joml(loose).lengthSquared()));
    assertClose(loose.inverse(), joml(loose).invert());
    assertClose(a.conjugate(), joml(a).conjugate());
    assertClose(a.mul(b), joml(a).mul(joml(b)));
    assertClose(a.rotate(v), joml(a).transform(joml(v)));
    assertClose(a.toMat4(), new Matrix4f().rotation(joml(a)));
    for (Quat other : List.of(b, a, new Quat(a.xyz().negate(), -a.w()))) {
      assertClose(a.slerp(other, 0.3f), joml(a).slerp(joml(other), 0.3f));
    }
    assertClose(
        Quat.IDENTITY.slerp(Quat.rotation(axis, 0.06f), 0.25f),
        new Quaternionf().rotationAxis(0.015f, joml(axis)));
  }

  @RepeatedTest(10)
  void geometry() {
    Vec3 a = vector();
    Vec3 n = vector().normalize();
    assertClose(a.cross(n), joml(a).cross(joml(n)));
    assertClose(a.xy().cross(n.xy()), joml(a).cross(joml(n)).z());
    assertClose(a.dot(n), joml(a).dot(joml(n)));
    assertClose(a.distance(n), joml(a).distance(joml(n)));
    assertClose(a.normalize(), joml(a).normalize());
    assertClose(a.reflect(n), joml(a).reflect(joml(n)));
    assertThat(n.faceForward(a, n).dot(a)).isNegative();

    // Snell's law, for a ray that comes down onto the plane y = 0.
    float angle = 1.5f * random.nextFloat();
    Vec3 ray = new Vec3((float) Math.sin(angle), (float) -Math.cos(angle), 0);
    double bent = Math.asin(0.75 * Math.sin(angle));
    assertClose(
        ray.refract(Vec3.UNIT_Y, 0.75f),
        new Vector3f((float) Math.sin(bent), (float) -Math.cos(bent), 0));
    assertThat(new Vec3(0.8f, -0.6f, 0).refract(Vec3.UNIT_Y, 1.5f)).isEqualTo(Vec3.ZERO);
  }

  private float[] floats(int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = random.nextFloat(-1, 1);
    }
    return values;
  }

  private Vec3 vector() {
    float[] v = floats(3);
    return new Vec3(v[0], v[1], v[2]);
  }

  private static Matrix4f flipY() {
    return new Matrix4f().scaling(1, -1, 1);
  }

  private static Vector3f joml(Vec3 v) {
    return new Vector3f(v.x(), v.y(), v.z());
  }

  private static Quaternionf joml(Quat q) {
    return new Quaternionf(q.x(), q.y(), q.z(), q.w());
  }

  private static Matrix3f joml(Mat3 m) {
    return new Matrix3f().set(m.toArray());
  }

  private static Matrix4f joml(Mat4 m) {
    return new Matrix4f().set(m.toArray());
  }
}
