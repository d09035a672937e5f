package io.meshwright.runtime.cpu.raster;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.RenderState;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderTest {
  @ParameterizedTest
  @EnumSource(CompareOp.class)
  void comparesAndWritesDepth(CompareOp op) {
    float[] depths = {0, 0.25f, 0.5f, 0.75f, 1};
    String passing =
        switch (op) {
          case NEVER -> "-----";
          case LESS -> "xx---";
          case EQUAL -> "--x--";
          case LESS_OR_EQUAL -> "xxx--";
          case GREATER -> "---xx";
          case NOT_EQUAL -> "xx-xx";
          case GREATER_OR_EQUAL -> "--xxx";
          case ALWAYS -> "xxxxx";
        };
    for (int flags = 0; flags < 4; flags++) {
      boolean write = flags < 2;
      Scene scene = new Scene(OutputMode.POINTS, 5, 1);
      scene.state = RenderState.DEFAULT.withDepthCompare(op).withDepthWrite(write);
      scene.everyFragment = flags % 2 == 0;
      scene.clearDepth = 0.5f;
      for (int i = 0; i < 5; i++) {
        scene.add(scene.at(i + 0.5, 0.5, depths[i], 1, 0));
      }
      Scene.Picture picture = scene.draw();
      for (int i = 0; i < 5; i++) {
        boolean passes = passing.charAt(i) == 'x';
        assertThat(picture.colors()[i]).isEqualTo(passes ? i + 1 : 0);
        assertThat(picture.depths()[i]).isEqualTo(passes && write ? depths[i] : 0.5f);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void theLastPrimitiveWinsAcrossGroupsChunksAndBatches(int threads) {
    Scene scene = new Scene(OutputMode.POINTS, 200, 130);
    scene.state = RenderState.DEFAULT.withDepthCompare(CompareOp.LESS_OR_EQUAL);
    scene.everyFragment = false;
    scene.threads = threads;
    int[] expected = new int[200 * 130];
    Random random = new Random(5);
    for (int i = 0; i < 150_000; i++) {
      int x = random.nextInt(200);
      int y = random.nextInt(130);
      scene.add(scene.at(x + 0.5, y + 0.5));
      expected[y * 200 + x] = i + 1;
    }
    assertThat(scene.draw().colors()).isEqualTo(expected);
  }

  @Test
  void thePictureIsTheSameForAnyThreadCountAndWhenEveryFragmentIsShaded() {
    Scene scene = new Scene(OutputMode.TRIANGLES, 200, 130);
    Random random = new Random(6);
    for (int i = 0; i < 40_000; i++) {
      double x = random.nextDouble(200);
      double y = random.nextDouble(130);
      for (int k = 0; k < 3; k++) {
        float depth = random.nextFloat(-0.1f, 1.1f);
        scene.add(scene.at(x + random.nextDouble(9), y + random.nextDouble(9), depth, 1 + k, 0));
      }
    }
    Scene.Picture expected = scene.draw();
    scene.everyFragment = false;
    for (int threads : new int[] {1, 2, 7}) {
      scene.threads = threads;
      Scene.Picture picture = scene.draw();
      assertThat(picture.colors()).isEqualTo(expected.colors());
      assertThat(picture.depths()).isEqualTo(expected.depths());
    }
  }

  @Test
  void hiddenFragmentsAreShadedOnlyForTheirSideEffects() {
    Scene scene = new Scene(OutputMode.POINTS, 1, 1);
    for (float depth : new float[] {0.5f, 0.25f, 0.75f}) {
      scene.add(scene.at(0.5, 0.5, depth, 1, 0));
    }
    Scene.Picture picture = scene.draw();
    assertThat(picture.fragments()).extracting(Scene.Fragment::primitive).containsExactly(0, 1, 2);
    assertThat(picture.colors()).containsExactly(2);
    scene.everyFragment = false;
    assertThat(scene.draw().fragments()).extracting(Scene.Fragment::primitive).containsExactly(1);
  }
}
