package io.meshwright.runtime.cpu.raster;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.FrontFace;
import io.meshwright.runtime.RenderState;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sizes are powers of two where positions must reach the grid exactly. */
class CoverageTest {
  @Test
  void centresOnTopAndLeftEdgesAreCoveredAndOthersAreNot() {
    Scene scene = new Scene(OutputMode.TRIANGLES, 8, 8);
    scene.add(scene.at(1.5, 1.5), scene.at(5.5, 1.5), scene.at(1.5, 5.5));
    assertThat(scene.hits()).isEqualTo(scene.mask((x, y) -> x >= 1 && y >= 1 && x + y < 6));
    scene.add(scene.at(5.5, 5.5), scene.at(5.5, 1.5), scene.at(1.5, 5.5));
    assertThat(scene.hits()).isEqualTo(scene.mask((x, y) -> x >= 1 && y >= 1 && x < 5 && y < 5));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 9, 40, 400, 20_000})
  void trianglesCoverWhatTheEdgeFunctionsSay(int size) {
    Random random = new Random(size);
    Scene scene = new Scene(OutputMode.TRIANGLES, 128, 128);
    int[] expected = new int[128 * 128];
    for (int n = 0; n < (size < 10 ? 600 : 20); n++) {
      // Coarse steps put many centres exactly on edges.
      int step = n % 2 == 0 || size > 1000 ? 128 : 1;
      long[] p = new long[6];
      int[] centre = {random.nextInt(128) * 256, random.nextInt(128) * 256};
      Arrays.setAll(
          p, i -> centre[i % 2] + (random.nextInt(size * 256) - size * 128L) / step * step);
      for (int i = 0; i < 6; i += 2) {
        scene.add(scene.at(p[i] / 256.0, p[i + 1] / 256.0));
      }
      for (int i = 0; i < expected.length; i++) {
        expected[i] += covers(p, i % 128 * 256L + 128, i / 128 * 256L + 128) ? 1 : 0;
      }
    }
    assertThat(Arrays.stream(expected).sum()).isPositive();
    assertThat(scene.hits()).isEqualTo(expected);
  }

  /** The top-left rule is what comes of moving the sample right, and far less down. */
  private static boolean covers(long[] p, long sampleX, long sampleY) {
    int sum = 0;
    for (int i = 0; i < 6; i += 2) {
      long dx = p[(i + 2) % 6] - p[i];
      long dy = p[(i + 3) % 6] - p[i + 1];
      long side = dx * (sampleY - p[i + 1]) - dy * (sampleX - p[i]);
      sum += Long.signum(side != 0 ? side : dy != 0 ? -dy : dx);
    }
    return Math.abs(sum) == 3;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.3, 3, 23, 170, 1e5})
  void aMeshCoversEachPixelOnce(double cell) {
    Scene scene = new Scene(OutputMode.TRIANGLES, 150, 70);
    Random random = new Random(1);
    int cells = (int) (150 / cell) + 4;
    Scene.Vertex[][] grid = new Scene.Vertex[cells + 1][cells + 1];
    for (int i = 0; i <= cells; i++) {
      for (int j = 0; j <= cells; j++) {
        double x = (i - 1 + random.nextDouble(-0.2, 0.2)) * cell;
        double y = (j - 1 + random.nextDouble(-0.2, 0.2)) * cell;
        grid[i][j] = scene.at(x, y, 0.5f, random.nextFloat(1, 9), 0);
      }
    }
    for (int i = 0; i < cells; i++) {
      for (int j = 0; j < cells; j++) {
        scene.add(grid[i][j], grid[i + 1][j], grid[i][j + 1]);
        scene.add(grid[i + 1][j + 1], grid[i + 1][j], grid[i][j + 1]);
      }
    }
    assertThat(scene.hits()).containsOnly(1);
  }

  @ParameterizedTest
  @EnumSource(CullMode.class)
  void cullsByTheWindingInThePicture(CullMode cull) {
    for (FrontFace front : FrontFace.values()) {
      for (float depth : new float[] {0.5f, -0.5f}) {
        Scene scene = new Scene(OutputMode.TRIANGLES, 16, 16);
        scene.state = RenderState.DEFAULT.withCull(cull).withFrontFace(front);
        Scene.Vertex corner = scene.at(0, 0, depth, 1, 0);
        scene.add(corner, scene.at(0, 16), scene.at(16, 0)); // down, then right: against the clock
        scene.add(corner, scene.at(16, 0), scene.at(0, 16));
        int facing = front == FrontFace.COUNTER_CLOCKWISE ? 0 : 1;
        assertThat(scene.draw().fragments().stream().map(Scene.Fragment::primitive).distinct())
            .isEqualTo(
                switch (cull) {
                  case NONE -> List.of(0, 1);
                  case BACK -> List.of(facing);
                  case FRONT -> List.of(1 - facing);
                });
      }
    }
  }

  @Test
  void aLineIsARectangleOnePixelWide() {
    Random random = new Random(2);
    for (int n = 0; n < 40; n++) {
      Scene scene = new Scene(OutputMode.LINES, 128, 128);
      double[] p = random.doubles(4, -20, 148).toArray();
      scene.add(scene.at(p[0], p[1]), scene.at(p[2], p[3]));
      double length = Math.hypot(p[2] - p[0], p[3] - p[1]);
      double ux = (p[2] - p[0]) / length;
      double uy = (p[3] - p[1]) / length;
      int[] hits = scene.hits();
      for (int y = 0; y < 128; y++) {
        for (int x = 0; x < 128; x++) {
          double along = (x + 0.5 - p[0]) * ux + (y + 0.5 - p[1]) * uy;
          double across = (x + 0.5 - p[0]) * uy - (y + 0.5 - p[1]) * ux;
          double depth = Math.min(0.5 - Math.abs(across), Math.min(along, length - along));
          // Within two steps of the grid, either answer is right.
          if (Math.abs(depth) > 2 / 256.0 && hits[y * 128 + x] != (depth > 0 ? 1 : 0)) {
            throw new AssertionError("Line " + Arrays.toString(p) + " at " + x + ", " + y);
          }
        }
      }
    }
  }

  @Test
  void aLineBetweenTwoRowsTakesTheUpperOne() {
    Scene scene = new Scene(OutputMode.LINES, 8, 8);
    scene.add(scene.at(5.5, 3), scene.at(1.5, 3));
    scene.add(scene.at(2.5, 6.5), scene.at(2.5, 6.5));
    assertThat(scene.hits()).isEqualTo(scene.mask((x, y) -> y == 2 && x >= 1 && x < 5));
  }

  @Test
  void aPointCoversThePixelWhoseCentreIsInItsSquare() {
    Scene scene = new Scene(OutputMode.POINTS, 128, 128);
    scene.add(scene.at(3.9, 70.1), scene.at(64, 64), scene.at(-0.2, 5));
    scene.add(scene.at(9, 9, 1.5f, 1, 0), scene.at(9, 9, 0.5f, -1, 0));
    assertThat(scene.hits())
        .isEqualTo(scene.mask((x, y) -> (x == 3 && y == 70) || (x == 63 && y == 63)));
  }

  @ParameterizedTest
  @EnumSource(OutputMode.class)
  void dropsPrimitivesWithVerticesBeyondTheCount(OutputMode mode) {
    for (int bad : new int[] {-1, 2 * mode.vertices(), Integer.MAX_VALUE, Integer.MIN_VALUE}) {
      Scene scene = new Scene(mode, 16, 16);
      Scene.Vertex[] corners = {scene.at(1, 1), scene.at(14, 2), scene.at(3, 14)};
      scene.add(Arrays.copyOf(corners, mode.vertices()));
      scene.add(Arrays.copyOf(corners, mode.vertices()));
      scene.renumber = i -> i == mode.vertices() - 1 ? bad : i;
      assertThat(scene.draw().fragments()).extracting(Scene.Fragment::primitive).containsOnly(1);
    }
  }
}
