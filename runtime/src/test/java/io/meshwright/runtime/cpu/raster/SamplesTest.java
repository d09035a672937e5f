package io.meshwright.runtime.cpu.raster;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.TextureFormat;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Four samples a pixel, against a test of each at its standard place. */
class SamplesTest {
  private static final double[][] PLACES = {
    {0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}
  };
  private static final float[] WHITE = {1, 1, 1, 1};

  private static Scene scene(OutputMode mode, int side) {
    Scene scene = new Scene(mode, side, side);
    scene.samples = 4;
    scene.format = TextureFormat.RGBA32F;
    scene.everyFragment = false;
    scene.paint(WHITE);
    return scene;
  }

  private static void assertShares(Scene scene, ToDoubleBiFunction<Double, Double> red) {
    float[] floats = scene.draw().floats();
    for (int y = 0; y < scene.height; y++) {
      for (int x = 0; x < scene.width; x++) {
        double sum = 0;
        for (double[] place : PLACES) {
          sum += red.applyAsDouble(x + place[0], y + place[1]);
        }
        assertThat(floats[4 * (y * scene.width + x)])
            .as("(%d, %d)", x, y)
            .isEqualTo((float) (sum / 4));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true", "true, true"})
  void eachSampleTakesTheTrianglesThatCoverIt(boolean blends, boolean quads) {
    Scene scene = scene(OutputMode.TRIANGLES, 128);
    scene.quads = quads;
    scene.state =
        RenderState.DEFAULT
            .withDepthCompare(CompareOp.ALWAYS)
            .withBlend(blends ? Blend.ADDITIVE : Blend.NONE);
    scene.paint(WHITE, new float[] {2, 0, 0, 0}, new float[] {4, 0, 0, 0});
    Random random = new Random(4);
    List<Path2D> triangles = new ArrayList<>();
    for (int i = 0; i < 90; i++) {
      Path2D triangle = new Path2D.Double();
      int size = i < 9 ? 100 : 1 + i % 7;
      int left = random.nextInt(128 - size);
      int top = random.nextInt(128 - size);
      for (int k = 0; k < 3; k++) {
        double x = left + random.nextInt(256 * size) / 256.0;
        double y = top + random.nextInt(256 * size) / 256.0;
        scene.add(scene.at(x, y));
        if (k == 0) {
          triangle.moveTo(x, y);
        } else {
          triangle.lineTo(x, y);
        }
      }
      triangles.add(triangle);
    }
    assertShares(
        scene,
        (x, y) -> {
          double red = 0;
          for (int i = 0; i < triangles.size(); i++) {
            red = triangles.get(i).contains(x, y) ? (blends ? red : 0) + (1 << i % 3) : red;
          }
          return red;
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachSampleHasItsOwnDepth(boolean late) {
    Scene scene = scene(OutputMode.TRIANGLES, 8);
    scene.everyFragment = late;
    scene.paint(WHITE, new float[4]);
    scene.cover(3.25f / 16);
    scene.add(scene.at(0, 0, 0, 1, 0), scene.at(16, 0, 1, 1, 0), scene.at(0, 16, 0, 1, 0));
    assertShares(scene, (x, y) -> x > 3.25 ? 1 : 0);
    assertThat(scene.draw().depths()[1]).as("that of the first sample").isEqualTo(1.375f / 16);
  }

  @Test
  void pointsAndLinesCoverSamples() {
    Scene point = scene(OutputMode.POINTS, 8);
    point.add(point.at(3.25, 4.75));
    assertShares(point, (x, y) -> Math.abs(x - 3.25) < 0.5 && Math.abs(y - 4.75) < 0.5 ? 1 : 0);
    Scene line = scene(OutputMode.LINES, 8);
    line.add(line.at(1.25, 3.25), line.at(6.75, 3.25));
    assertShares(line, (x, y) -> x > 1.25 && x < 6.75 && Math.abs(y - 3.25) < 0.5 ? 1 : 0);
  }

  @Test
  void pixelIsShadedOnceAtItsCentreAndResolvedInLinearLight() {
    Scene scene = scene(OutputMode.TRIANGLES, 1);
    scene.format = TextureFormat.RGBA8_SRGB;
    scene.add(scene.at(0.5, -2), scene.at(0.5, 2), scene.at(-2, 0));
    Scene.Picture picture = scene.draw();
    assertThat(picture.fragments())
        .singleElement()
        .matches(each -> each.x() == 0.5f && each.y() == 0.5f);
    assertThat(picture.colors()).containsExactly(0x80bcbcbc);
  }
}
