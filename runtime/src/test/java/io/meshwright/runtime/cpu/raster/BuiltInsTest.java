package io.meshwright.runtime.cpu.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Varying.Role;
import io.meshwright.runtime.Viewport;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The built-in varyings that steer the rasterizer. */
class BuiltInsTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 2", "3.5, 3.5", "90, 90", "0, 1", "-4, 1", "NaN, 1", "Infinity, 2048"})
  void aPointIsASquareOfItsClampedSize(float size, double side) {
    Scene scene = new Scene(OutputMode.POINTS, 128, 128);
    scene.vertexRole = Role.POINT_SIZE;
    scene.plain = false;
    scene.add(scene.at(63.125, 100.625, 0.5f, 2, size));
    scene.shader =
        (in, i) -> {
          assertThat((double) in.pointCoord(i, 0))
              .isCloseTo(0.5 + (in.position(i, 0) - 63.125) / side, within(1e-6));
          assertThat((double) in.pointCoord(i, 1))
              .isCloseTo(0.5 + (in.position(i, 1) - 100.625) / side, within(1e-6));
        };
    assertThat(scene.hits())
        .isEqualTo(
            scene.mask(
                (x, y) ->
                    Math.abs(x + 0.5 - 63.125) < side / 2
                        && Math.abs(y + 0.5 - 100.625) < side / 2));
  }

  @Test
  void aPointWhoseCentreIsOutsideIsDroppedWhateverItsSize() {
    Scene scene = new Scene(OutputMode.POINTS, 8, 8);
    scene.vertexRole = Role.POINT_SIZE;
    scene.add(scene.at(-0.5, 4, 0.5f, 1, 6));
    assertThat(scene.hits()).containsOnly(0);
  }

  @Test
  void clipDistancesCutInClipSpaceAndLeaveTheVaryingsAsTheyWere() {
    Scene scene = new Scene(OutputMode.TRIANGLES, 128, 96);
    scene.add(
        scene.at(3, 2, 0.1f, 1, -2), scene.at(9, 93, 0.5f, 4, 5), scene.at(125, 30, 0.9f, 2, 1));
    Scene.Fragment[] whole = new Scene.Fragment[128 * 96];
    scene.draw().fragments().forEach(f -> whole[((int) f.y()) * 128 + (int) f.x()] = f);
    scene.vertexRole = Role.CLIP_DISTANCE;
    int[] hits = scene.hits();
    assertThat(Arrays.stream(hits).sum()).isBetween(1000, 4000);
    for (int i = 0; i < hits.length; i++) {
      // The new corners are snapped to the grid, so only pixels right on the cut may differ.
      if (whole[i] != null && Math.abs(whole[i].smooth()) > 1e-3) {
        assertThat(hits[i]).as("%s", whole[i]).isEqualTo(whole[i].smooth() > 0 ? 1 : 0);
      }
    }
    for (Scene.Fragment cut : scene.draw().fragments()) {
      Scene.Fragment before = whole[((int) cut.y()) * 128 + (int) cut.x()];
      assertThat(cut.smooth()).isCloseTo(before.smooth(), within(1e-3f));
      assertThat(cut.noPerspective()).isCloseTo(before.noPerspective(), within(1e-3f));
      assertThat(cut.depth()).isCloseTo(before.depth(), within(1e-4f));
      assertThat(cut.flat()).isEqualTo(-2);
    }
  }

  @Test
  void clipDistancesCutLinesAndDropPoints() {
    Scene lines = new Scene(OutputMode.LINES, 16, 2);
    lines.vertexRole = Role.CLIP_DISTANCE;
    lines.add(lines.at(0, 0.5, 0.5f, 1, -1), lines.at(16, 0.5, 0.5f, 1, 3));
    lines.add(lines.at(0, 1.5, 0.5f, 1, 1), lines.at(16, 1.5, 0.5f, 1, -1));
    assertThat(lines.hits()).isEqualTo(lines.mask((x, y) -> y == 0 ? x >= 4 : x < 8));

    Scene points = new Scene(OutputMode.POINTS, 4, 1);
    points.vertexRole = Role.CLIP_DISTANCE;
    float[] distances = {-0.01f, 0, -0f, 1};
    for (int x = 0; x < 4; x++) {
      points.add(points.at(x + 0.5, 0.5, 0.5f, 1, distances[x]));
    }
    assertThat(points.hits()).containsExactly(0, 1, 1, 1);
  }

  @Test
  void anInfiniteClipDistanceOutweighsAnyOther() {
    Scene scene = new Scene(OutputMode.LINES, 16, 2);
    scene.vertexRole = Role.CLIP_DISTANCE;
    scene.add(scene.at(0, 0.5, 0.5f, 1, Float.POSITIVE_INFINITY), scene.at(16, 0.5, 0.5f, 1, -1));
    scene.add(scene.at(0, 1.5, 0.5f, 1, Float.NEGATIVE_INFINITY), scene.at(16, 1.5, 0.5f, 1, 1));
    assertThat(scene.hits()).isEqualTo(scene.mask((x, y) -> y == 0));
  }

  @ParameterizedTest
  @CsvSource({"-1, -1, -1, 0", "-1, -1, 0, 1", "1, -1, -1, 1", "-1, 1, -1, 1"})
  void aCullDistanceDropsAPrimitiveWholeOrNotAtAll(float a, float b, float c, int hits) {
    Scene scene = new Scene(OutputMode.TRIANGLES, 4, 4);
    scene.vertexRole = Role.CULL_DISTANCE;
    scene.add(scene.at(0, 0, 0.5f, 1, a), scene.at(0, 9, 0.5f, 1, b), scene.at(9, 0, 0.5f, 1, c));
    assertThat(scene.hits()).containsOnly(hits);
  }

  @Test
  void culledPrimitivesAreDropped() {
    Scene scene = new Scene(OutputMode.TRIANGLES, 4, 4);
    scene.primitiveRole = Role.CULL_PRIMITIVE;
    scene.primitiveValue = p -> p == 1 ? 0 : 1;
    scene.cover(0.1f);
    scene.cover(0.5f);
    scene.cover(0.2f);
    assertThat(scene.draw().colors()).containsOnly(2);
  }

  @Test
  void eachLayerHasItsOwnPrimitivesAndDepths() {
    Scene scene = new Scene(OutputMode.TRIANGLES, 70, 70);
    scene.layers = 3;
    scene.primitiveRole = Role.LAYER;
    int[] layers = {2, 0, 2, 3, -1};
    scene.primitiveValue = p -> layers[p];
    for (float depth : new float[] {0.25f, 0.75f, 0.5f, 0, 0}) {
      scene.cover(depth);
    }
    Scene.Picture picture = scene.draw();
    for (int i = 0; i < 3 * 70 * 70; i++) {
      assertThat(picture.colors()[i]).isEqualTo(new int[] {2, 0, 1}[i / (70 * 70)]);
      assertThat(picture.depths()[i]).isEqualTo(new float[] {0.75f, 1, 0.25f}[i / (70 * 70)]);
    }
  }

  @Test
  void withoutAnIndexTheFirstViewportIsUsed() {
    Scene scene = new Scene(OutputMode.TRIANGLES, 100, 80);
    scene.viewports = List.of(new Viewport(51, 7, 30, 70), new Viewport(0, 0, 9, 9));
    scene.cover(0.5f);
    assertThat(scene.hits()).isEqualTo(scene.mask((x, y) -> x >= 51 && x < 81 && y >= 7 && y < 77));
  }

  @ParameterizedTest
  @EnumSource(OutputMode.class)
  void sharedVerticesLandInEachViewportAsInATargetOfItsSize(OutputMode mode) {
    Scene alone = new Scene(mode, 32, 16);
    Scene scene = new Scene(mode, 128, 32);
    Scene.Vertex[] corners = {
      alone.at(30, 3.25, 0.5f, 1, 9), alone.at(-9, 7, 0.5f, 2, 9), alone.at(20, 40, 0.5f, 1, 9)
    };
    alone.vertexRole = Role.POINT_SIZE;
    alone.add(Arrays.copyOf(corners, mode.vertices()));
    int[] expected = alone.hits();
    assertThat(expected).contains(0, 1);

    scene.vertexRole = Role.POINT_SIZE;
    scene.primitiveRole = Role.VIEWPORT_INDEX;
    scene.viewports = List.of(new Viewport(3, 1, 32, 16), new Viewport(55, 13, 32, 16));
    scene.renumber = vertex -> vertex % mode.vertices();
    // The third primitive names a viewport that is not there.
    for (int i = 0; i < 3; i++) {
      scene.add(Arrays.copyOf(corners, mode.vertices()));
    }
    int[] both = new int[128 * 32];
    for (Viewport viewport : scene.viewports) {
      for (int y = 0; y < 16; y++) {
        System.arraycopy(
            expected, 32 * y, both, ((int) viewport.y() + y) * 128 + (int) viewport.x(), 32);
      }
    }
    assertThat(scene.hits()).isEqualTo(both);
  }

  @ParameterizedTest
  @EnumSource(OutputMode.class)
  void thePictureIsTheSameForAnyThreadCount(OutputMode mode) {
    Scene scene = new Scene(mode, 150, 100);
    scene.everyFragment = false;
    scene.vertexRole = mode == OutputMode.POINTS ? Role.POINT_SIZE : Role.CLIP_DISTANCE;
    scene.primitiveRole = Role.LAYER;
    scene.primitiveValue = p -> p % 3;
    scene.layers = 3;
    scene.scatter(20_000);
    Scene.Picture expected = scene.draw();
    for (int i = 0; i < expected.colors().length; i++) {
      if (expected.colors()[i] != 0) {
        assertThat((expected.colors()[i] - 1) % 3).isEqualTo(i / (150 * 100));
      }
    }
    scene.threads = 5;
    Scene.Picture picture = scene.draw();
    assertThat(picture.colors()).isEqualTo(expected.colors());
    assertThat(picture.depths()).isEqualTo(expected.depths());
  }
}
