package io.meshwright.runtime.cpu.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.DepthBias;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.Viewport;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Viewports, scissors, depth bias, wireframe and passes with no fragment shader. */
class StateTest {
  private final Scene scene = new Scene(OutputMode.TRIANGLES, 80, 72);

  @Test
  void viewportTakesThePixelsWhoseCentresAreInIt() {
    scene.cover(0.5f);
    scene.viewports = List.of(new Viewport(3.4f, 2.6f, 66.3f, 10.8f));
    assertThat(scene.hits()).isEqualTo(scene.mask((x, y) -> x >= 3 && x < 70 && y >= 3 && y < 13));
  }

  @Test
  void negativeHeightTurnsThePictureAndTheFacing() {
    scene.add(scene.at(0, 0), scene.at(0, 20.25), scene.at(20.25, 0));
    scene.viewports = List.of(new Viewport(0, 72, 80, -72));
    scene.state = RenderState.DEFAULT.withCull(CullMode.FRONT);
    assertThat(scene.hits()).isEqualTo(scene.mask((x, y) -> x + 71 - y < 20));
    scene.state = RenderState.DEFAULT.withCull(CullMode.BACK);
    assertThat(scene.hits()).containsOnly(0);
  }

  @Test
  void depthRangeMayRunBackwards() {
    scene.cover(0.25f);
    scene.viewports = List.of(new Viewport(0, 0, 80, 72, 0.75f, 0.25f));
    assertThat(scene.draw().depths()).containsOnly(0.625f);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 1", "2, 2", "3, 3", "6, 2", "-1, 3"})
  void maskDrawsInEachViewportWithItsOwnScissor(int mask, int drawn) {
    scene.cover(0.5f);
    scene.viewports = List.of(new Viewport(0, 0, 40, 72), new Viewport(50, 10, 30, 20));
    scene.scissors = List.of(new Scissor(5, 6, 70, 60));
    scene.primitiveRole = Varying.Role.VIEWPORT_MASK;
    scene.primitiveValue = primitive -> mask;
    assertThat(scene.hits())
        .isEqualTo(
            scene.mask(
                (x, y) ->
                    ((drawn & 1) != 0 && x >= 5 && x < 40 && y >= 6 && y < 66)
                        || ((drawn & 2) != 0 && x >= 50 && y >= 10 && y < 30)));
  }

  @Test
  void constantBiasCountsStepsOfTheLargestDepth() {
    scene.cover(0.3f);
    scene.state = RenderState.DEFAULT.withDepthBias(new DepthBias(-100, 7));
    assertThat(scene.draw().depths()).containsOnly(0.3f - 100 * 0x1p-25f);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 40})
  void slopeBiasFollowsTheSteeperAxis(int side) {
    scene.everyFragment = false;
    scene.shaded = false;
    scene.attachments = 0;
    scene.add(
        scene.at(0, 0, 0.5f, 1, 0),
        scene.at(side, 0, 0.5f + 0.002f * side, 2, 0),
        scene.at(0, side, 0.5f - 0.004f * side, 3, 0));
    scene.state = RenderState.DEFAULT.withDepthBias(new DepthBias(0, 3));
    assertThat(scene.draw().depths()[0]).isCloseTo(0.499f + 3 * 0.004f, within(1e-6f));
  }

  @Test
  void linesHaveNoBias() {
    Scene lines = new Scene(OutputMode.LINES, 4, 1);
    lines.add(lines.at(0, 0.5), lines.at(4, 0.5));
    lines.state = RenderState.DEFAULT.withDepthBias(new DepthBias(1000, 1));
    assertThat(lines.draw().depths()).containsOnly(0.5f);
  }

  @Test
  void wireframeIsTheEdgesOfTrianglesThatAreNotCulled() {
    Scene lines = new Scene(OutputMode.LINES, 80, 72);
    Scene.Vertex a = scene.at(5.3, 4.1, 0.5f, 1, 1);
    Scene.Vertex b = scene.at(11.7, 69.2, 0.5f, 1, 2);
    Scene.Vertex c = scene.at(77.4, 30.6, 0.5f, 1, 3);
    lines.add(a, b, b, c, c, a);
    scene.add(a, b, c, scene.at(1, 1), scene.at(70, 2), scene.at(3, 60));
    scene.state = RenderState.DEFAULT.withWireframe(true).withCull(CullMode.BACK);
    assertThat(scene.hits()).isEqualTo(lines.hits());
    assertThat(scene.draw().fragments()).hasSizeGreaterThan(200).allMatch(each -> each.flat() == 1);
  }

  @Test
  void depthsAreTheSameWhateverShadesThem() {
    scene.scatter(2000);
    Random random = new Random(2);
    for (int i = 0; i < 2000; i++) {
      double x = random.nextDouble(80);
      double y = random.nextDouble(72);
      for (int k = 0; k < 3; k++) {
        scene.add(
            scene.at(
                x + random.nextDouble(-2, 2),
                y + random.nextDouble(-2, 2),
                random.nextFloat(0.1f),
                1,
                0));
      }
    }
    scene.add(scene.at(0, 0, 0.1f, 1, 0), scene.at(90, 9, 0.9f, 2, 0), scene.at(9, 60, 0.3f, 3, 0));
    float[] late = scene.draw().depths();
    scene.everyFragment = false;
    assertThat(scene.draw().depths()).isEqualTo(late);
    scene.shaded = false;
    assertThat(scene.draw().colors()).containsOnly(0);
    scene.attachments = 0;
    assertThat(scene.draw().depths()).isEqualTo(late);
  }
}
