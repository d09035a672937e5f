package io.meshwright.runtime.cpu.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meshwright.compiler.reflection.FragmentOutputs;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Varying.Role;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.FrontFace;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Quads, facing, and the outputs of fragment shaders. */
class ShadingTest {
  @ParameterizedTest
  @EnumSource(OutputMode.class)
  void builtInInputsAndQuadsChangeNoFragment(OutputMode mode) {
    for (boolean everyFragment : new boolean[] {false, true}) {
      Scene scene = new Scene(mode, 99, 71);
      scene.everyFragment = everyFragment;
      scene.scatter(1000);
      Scene.Picture expected = scene.draw();
      scene.plain = false;
      for (boolean quads : new boolean[] {false, true}) {
        scene.quads = quads;
        Scene.Picture picture = scene.draw();
        assertThat(picture.colors()).isEqualTo(expected.colors());
        assertThat(picture.depths()).isEqualTo(expected.depths());
        // Otherwise it is open which of the hidden fragments are shaded.
        if (everyFragment) {
          assertThat(picture.fragments()).hasSameSizeAs(expected.fragments());
          assertThat(Set.copyOf(picture.fragments())).isEqualTo(Set.copyOf(expected.fragments()));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(OutputMode.class)
  void quadsAreAlignedAndOfOnePrimitive(OutputMode mode) {
    Scene scene = new Scene(mode, 99, 71);
    scene.everyFragment = false;
    scene.quads = true;
    scene.scatter(1000);
    int[] helpers = {0};
    scene.shader =
        (in, i) -> {
          int first = i & ~3;
          assertThat(in.count() % 4).isZero();
          assertThat(in.position(first, 0) % 2).isEqualTo(0.5f);
          assertThat(in.position(first, 1) % 2).isEqualTo(0.5f);
          assertThat(in.position(i, 0)).isEqualTo(in.position(first, 0) + (i & 1));
          assertThat(in.position(i, 1)).isEqualTo(in.position(first, 1) + ((i >> 1) & 1));
          assertThat(in.primitiveValue(i, 0, 0)).isEqualTo(in.primitiveValue(first, 0, 0));
          helpers[0] += in.isHelper(i) ? 1 : 0;
        };
    scene.draw();
    assertThat(helpers[0]).isPositive();
  }

  @ParameterizedTest
  @EnumSource(names = {"TRIANGLES", "LINES"})
  void helpersExtrapolate(OutputMode mode) {
    Scene scene = new Scene(mode, 8, 8);
    scene.quads = true;
    // The value is 3 x, and the depth runs from 0 at x = 1 to 1 at x = 5.
    scene.add(scene.at(1, 1.5, 0, 1, 3), scene.at(5, 1.5, 1, 1, 15));
    if (mode == OutputMode.TRIANGLES) {
      scene.add(scene.at(1, 6, 0, 1, 3));
    }
    List<Float> helperColumns = new ArrayList<>();
    scene.shader =
        (in, i) -> {
          float x = in.position(i, 0);
          assertThat(value(in, i)).isCloseTo(3 * x, within(1e-5f));
          assertThat(in.position(i, 2)).isCloseTo((x - 1) / 4, within(1e-6f));
          if (in.isHelper(i)) {
            helperColumns.add(x);
          }
        };
    scene.draw();
    assertThat(helperColumns).contains(0.5f, 5.5f);
  }

  @ParameterizedTest
  @EnumSource(FrontFace.class)
  void facingFollowsTheWindingEvenWhenClipped(FrontFace front) {
    Scene scene = new Scene(OutputMode.TRIANGLES, 8, 8);
    scene.plain = false;
    scene.state = RenderState.DEFAULT.withFrontFace(front);
    for (float depth : new float[] {0.5f, -0.5f}) {
      scene.add(scene.at(0, 0), scene.at(0, 8), scene.at(8, 0, depth, 1, 0));
      scene.add(scene.at(0, 0), scene.at(8, 0, depth, 1, 0), scene.at(0, 8));
    }
    scene.shader =
        (in, i) -> {
          boolean counterClockwise = in.primitiveValue(i, 0, 0) % 2 == 0;
          assertThat(in.frontFacing(i))
              .isEqualTo(counterClockwise == (front == FrontFace.COUNTER_CLOCKWISE));
        };
    assertThat(scene.draw().fragments()).extracting(Scene.Fragment::primitive).contains(0, 1, 2, 3);
  }

  @Test
  void noSliverOfAClippedTriangleShowsItsOtherFace() {
    Scene scene = new Scene(OutputMode.TRIANGLES, 150, 100);
    scene.plain = false;
    scene.vertexRole = Role.CLIP_DISTANCE;
    scene.scatter(20_000);
    Map<Integer, Boolean> facing = new HashMap<>();
    scene.shader =
        (in, i) -> {
          boolean front = in.frontFacing(i);
          assertThat(facing.computeIfAbsent(in.primitiveValue(i, 0, 0), p -> front))
              .isEqualTo(front);
        };
    scene.draw();
    assertThat(facing.values()).contains(true, false);
  }

  /** Plays the fragments one by one, as the specification orders them. */
  @ParameterizedTest
  @EnumSource(CompareOp.class)
  void discardsAndDepthOutputsTakeEffectInPrimitiveOrder(CompareOp op) {
    for (int flags = 0; flags < 16; flags++) {
      boolean replaces = (flags & 1) != 0;
      boolean writes = (flags & 2) != 0;
      Scene scene = new Scene(OutputMode.POINTS, 70, 2);
      scene.quads = (flags & 4) != 0;
      scene.everyFragment = (flags & 8) != 0;
      scene.threads = 1 + flags % 3;
      scene.clearDepth = 0.5f;
      scene.state = RenderState.DEFAULT.withDepthCompare(op).withDepthWrite(writes);
      scene.outputs = new FragmentOutputs(1, replaces, true);
      scene.shader =
          (in, i) -> {
            in.setDepth(i, value(in, i));
            if (in.primitiveValue(i, 0, 0) % 3 == 0) {
              in.discard(i);
            }
          };
      int[] colors = new int[140];
      float[] depths = new float[140];
      Arrays.fill(depths, 0.5f);
      Random random = new Random(flags);
      for (int p = 0; p < 1000; p++) {
        int pixel = random.nextInt(140);
        float own = random.nextInt(5) / 4f;
        float output = random.nextInt(-1, 6) / 4f;
        int row = pixel / 70;
        scene.add(scene.at(pixel % 70 + 0.5, row + 0.5, own, 1, output));
        float depth = replaces ? Math.max(0, Math.min(1, output)) : own;
        if (p % 3 != 0 && passes(op, depth, depths[pixel])) {
          colors[pixel] = p + 1;
          depths[pixel] = writes ? depth : depths[pixel];
        }
      }
      Scene.Picture picture = scene.draw();
      assertThat(picture.colors()).as("flags %s", flags).isEqualTo(colors);
      assertThat(picture.depths()).as("flags %s", flags).isEqualTo(depths);
      if (scene.everyFragment) {
        assertThat(picture.fragments()).hasSize(1000);
      }
    }
  }

  @Test
  void aShaderThatMayDiscardButDoesNotDrawsTheSamePicture() {
    Scene scene = new Scene(OutputMode.TRIANGLES, 150, 100);
    scene.everyFragment = false;
    scene.vertexRole = Role.CLIP_DISTANCE;
    scene.scatter(20_000);
    Scene.Picture expected = scene.draw();
    scene.outputs = new FragmentOutputs(1, false, true);
    scene.quads = true;
    scene.threads = 3;
    Scene.Picture picture = scene.draw();
    assertThat(picture.colors()).isEqualTo(expected.colors());
    assertThat(picture.depths()).isEqualTo(expected.depths());
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 3", "2, 3", "8, 8", "3, 2"})
  void eachColourGoesToItsAttachment(int colors, int attachments) {
    Scene scene = new Scene(OutputMode.TRIANGLES, 1, 1);
    scene.attachments = attachments;
    scene.outputs = new FragmentOutputs(colors, false, false);
    scene.shader =
        (in, i) -> {
          for (int attachment = 1; attachment < colors; attachment++) {
            in.setColor(i, attachment, 2, (attachment + 1) / 255f);
          }
        };
    scene.cover(0.5f);
    Scene.Picture picture = scene.draw();
    for (int i = 0; i < attachments; i++) {
      assertThat(picture.colors()[i]).isEqualTo(i < colors ? i + 1 : 0);
    }
    assertThat(picture.depths()).containsExactly(0.5f);
  }

  private static float value(Fragments in, int fragment) {
    return Float.intBitsToFloat(in.vertexValue(fragment, 1, 0));
  }

  private static boolean passes(CompareOp op, float depth, float stored) {
    return switch (op) {
      case NEVER -> false;
      case LESS -> depth < stored;
      case EQUAL -> depth == stored;
      case LESS_OR_EQUAL -> depth <= stored;
      case GREATER -> depth > stored;
      case NOT_EQUAL -> depth != stored;
      case GREATER_OR_EQUAL -> depth >= stored;
      case ALWAYS -> true;
    };
  }
}
