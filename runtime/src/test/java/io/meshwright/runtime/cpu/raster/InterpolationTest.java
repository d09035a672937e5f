package io.meshwright.runtime.cpu.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.compiler.reflection.OutputMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InterpolationTest {
  private static final int SIZE = 128;

  /**
   * Casts a ray through each pixel at the triangle in clip space, which needs no clipping: the hit
   * gives the weights with perspective, and is visible if {@code 0 <= z <= w}.
   */
  @Test
  void trianglesAgreeWithRayCastingAcrossAllClipPlanes() {
    Random random = new Random(3);
    int checked = 0;
    for (int n = 0; n < 60; n++) {
      Scene.Vertex[] v = new Scene.Vertex[3];
      float reach = n % 3 == 0 ? 3000 : 3;
      Arrays.setAll(
          v,
          i ->
              new Scene.Vertex(
                  random.nextFloat(-reach, reach),
                  random.nextFloat(-reach, reach),
                  random.nextFloat(-1, 3),
                  random.nextFloat(-0.5f, 3),
                  random.nextFloat()));
      Scene scene = new Scene(OutputMode.TRIANGLES, SIZE, SIZE);
      scene.add(v);
      Scene.Fragment[] drawn = new Scene.Fragment[SIZE * SIZE];
      for (Scene.Fragment fragment : scene.draw().fragments()) {
        drawn[((int) fragment.y()) * SIZE + (int) fragment.x()] = fragment;
      }
      for (int y = 0; y < SIZE; y += 3) {
        for (int x = 0; x < SIZE; x += 3) {
          checked += check(v, x + 0.5, y + 0.5, drawn[y * SIZE + x]) ? 1 : 0;
        }
      }
    }
    assertThat(checked).isGreaterThan(5000);
  }

  /** Snapping moves vertices, so a fragment must be right for some place close to its centre. */
  private static boolean check(Scene.Vertex[] v, double x, double y, Scene.Fragment fragment) {
    List<double[]> near = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      double[] hit = cast(v, x + (i % 2 == 0 ? 0.01 : -0.01), y + (i < 2 ? 0.01 : -0.01));
      if (hit != null) {
        near.add(hit);
      }
    }
    if (near.isEmpty()) {
      assertThat(fragment).isNull();
    }
    if (near.size() < 4) {
      return false;
    }
    assertThat(fragment).isNotNull();
    assertThat(fragment.flat()).isEqualTo(v[0].value());
    double[] got = {
      fragment.depth(), fragment.inverseW(), fragment.smooth(), fragment.noPerspective()
    };
    for (int k = 0; k < got.length; k++) {
      int which = k;
      DoubleSummaryStatistics range = near.stream().mapToDouble(h -> h[which]).summaryStatistics();
      double slack = 1e-4 * Math.max(1, Math.abs(range.getMax()));
      assertThat(got[k]).isBetween(range.getMin() - slack, range.getMax() + slack);
    }
    return true;
  }

  /** Returns the depth, 1/w, and the value with and without perspective; null for a miss. */
  private static double[] cast(Scene.Vertex[] v, double pixelX, double pixelY) {
    double x = 2 * pixelX / SIZE - 1;
    double y = 2 * pixelY / SIZE - 1;
    double[] weights = new double[3];
    for (int i = 0; i < 3; i++) {
      Scene.Vertex p = v[(i + 1) % 3];
      Scene.Vertex q = v[(i + 2) % 3];
      weights[i] =
          (p.x() - x * p.w()) * (q.y() - y * q.w()) - (q.x() - x * q.w()) * (p.y() - y * p.w());
    }
    double sum = weights[0] + weights[1] + weights[2];
    double z = 0;
    double w = 0;
    double value = 0;
    double valueTimesW = 0;
    for (int i = 0; i < 3; i++) {
      double weight = weights[i] / sum;
      if (weight < 0) {
        return null;
      }
      z += weight * v[i].z();
      w += weight * v[i].w();
      value += weight * v[i].value();
      valueTimesW += weight * v[i].w() * v[i].value();
    }
    return z >= 0 && z <= w ? new double[] {z / w, 1 / w, value, valueTimesW / w} : null;
  }

  @Test
  void aClippedLineKeepsTheValuesOfTheWholeOne() {
    Scene scene = new Scene(OutputMode.LINES, SIZE, SIZE);
    scene.add(scene.at(0, 4.5, -0.5f, 1, 10), scene.at(SIZE, 4.5, 1.5f, 3, 20));
    List<Scene.Fragment> fragments = scene.draw().fragments();
    assertThat(fragments.stream().map(f -> (int) f.x()))
        .containsExactlyElementsOf(IntStream.range(32, 96).boxed().toList());
    for (Scene.Fragment fragment : fragments) {
      float t = fragment.x() / SIZE;
      float inverseW = 1 - t + t / 3;
      assertThat(fragment.depth()).isCloseTo(2 * t - 0.5f, within(1e-5f));
      assertThat(fragment.inverseW()).isCloseTo(inverseW, within(1e-5f));
      assertThat(fragment.smooth())
          .isCloseTo(((1 - t) * 10 + t * 20 / 3) / inverseW, within(1e-4f));
      assertThat(fragment.noPerspective()).isCloseTo(10 + 10 * t, within(1e-4f));
      assertThat(fragment.flat()).isEqualTo(10);
    }
  }

  @Test
  void aVertexAtInfinityIsDrawn() {
    Scene scene = new Scene(OutputMode.TRIANGLES, 16, 16);
    scene.add(scene.at(4, 4), scene.at(4, 8), new Scene.Vertex(1, 0, 0, 0, 0));
    assertThat(scene.hits()).isEqualTo(scene.mask((x, y) -> x >= 4 && y >= 4 && y < 8));
  }

  @ParameterizedTest
  @EnumSource(OutputMode.class)
  void extremePositionsDoNoHarm(OutputMode mode) {
    float[] values = {
      0,
      -0f,
      1,
      -1,
      0.3f,
      1e-38f,
      Float.MIN_VALUE,
      1e-30f,
      1e9f,
      -1e20f,
      Float.MAX_VALUE,
      -Float.MAX_VALUE,
      Float.NaN,
      Float.POSITIVE_INFINITY,
      Float.NEGATIVE_INFINITY
    };
    Random random = new Random(4);
    Scene scene = new Scene(mode, 9, 7);
    Set<Integer> notFinite = new HashSet<>();
    for (int i = 0; i < 30_000; i++) {
      float[] p = new float[4];
      for (int k = 0; k < 4; k++) {
        p[k] = values[random.nextInt(values.length)];
        if (!Float.isFinite(p[k])) {
          notFinite.add(i / mode.vertices());
        }
      }
      scene.add(new Scene.Vertex(p[0], p[1], p[2], p[3], 0));
    }
    assertThat(scene.draw().fragments())
        .isNotEmpty()
        .allMatch(f -> !notFinite.contains(f.primitive()) && f.depth() >= 0 && f.depth() <= 1)
        .allMatch(f -> f.x() < 9 && f.y() < 7);
  }
}
