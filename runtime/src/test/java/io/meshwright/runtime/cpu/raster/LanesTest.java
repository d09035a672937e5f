package io.meshwright.runtime.cpu.raster;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.runtime.Blend;
import io.meshwright.runtime.CompareOp;
import io.meshwright.runtime.CullMode;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The vector form gives the bits of the scalar one, which the other tests hold to the rules. */
class LanesTest {
  @AfterEach
  void goBackToScalar() {
    WarmUp.choose(Lanes.SCALAR);
  }

  @ParameterizedTest
  @CsvSource({
    "TRIANGLES, RGBA8, 1, false, false, LESS",
    "TRIANGLES, RGBA8, 1, true, false, GREATER_OR_EQUAL",
    "TRIANGLES, RGBA32F, 1, false, true, NOT_EQUAL",
    "TRIANGLES, RGBA32F, 4, true, false, LESS_OR_EQUAL",
    "TRIANGLES, RGBA8_SRGB, 4, true, true, ALWAYS",
    "TRIANGLES, RGBA8, 4, true, true, LESS",
    "LINES, RGBA16F, 1, true, false, LESS",
    "POINTS, R8, 4, false, false, GREATER"
  })
  void bothFormsDrawTheSame(
      OutputMode mode,
      TextureFormat format,
      int samples,
      boolean blends,
      boolean quads,
      CompareOp compare) {
    Scene scene = new Scene(mode, 100, 66);
    scene.format = format;
    scene.samples = samples;
    scene.quads = quads;
    scene.everyFragment = false;
    scene.clearDepth = 0.5f;
    scene.state =
        RenderState.DEFAULT
            .withCull(blends ? CullMode.NONE : quads ? CullMode.FRONT : CullMode.BACK)
            .withDepthCompare(compare)
            .withDepthWrite(!blends)
            .withBlend(blends ? Blend.ALPHA : Blend.NONE);
    scene.add(
        scene.at(-20, -9, 0.1f, 1, -1), scene.at(250, 7, 1.2f, 2, 3), scene.at(3, 120, 0.6f, 3, 1));
    scene.add(
        scene.at(0, 30, 0.9f, 1, 0), scene.at(99, 0, 0.2f, 1, 1), scene.at(70, 66, 0.3f, 5, 2));
    scene.scatter(300);
    // Small ones, within the depth range and on a coarse grid, so that edges pass through centres.
    Random random = new Random(1);
    for (int i = 0; i < 1200; i++) {
      int x = random.nextInt(100);
      int y = random.nextInt(66);
      for (int k = 0; k < mode.vertices(); k++) {
        scene.add(
            scene.at(
                x + random.nextInt(-5, 5) / 2.0,
                y + random.nextInt(-5, 5) / 2.0,
                random.nextFloat(),
                1,
                k));
      }
    }
    scene.shader =
        (in, i) -> {
          float smooth = Float.intBitsToFloat(in.vertexValue(i, 1, 0));
          in.setColor(i, 0, smooth);
          in.setColor(i, 1, in.position(i, 0) == 7.5f ? Float.NaN : in.position(i, 2));
          in.setColor(i, 2, in.position(i, 1) == 9.5f ? -1e30f : in.position(i, 3));
          in.setColor(i, 3, smooth / 2);
        };
    WarmUp.choose(Lanes.SCALAR);
    Scene.Picture scalar = scene.draw();
    WarmUp.choose(WideLanes.load().orElseThrow());
    Scene.Picture vector = scene.draw();
    assertThat(scalar.fragments()).hasSizeGreaterThan(100);
    assertThat(vector.fragments()).isEqualTo(scalar.fragments());
    assertThat(vector.floats()).isEqualTo(scalar.floats());
    assertThat(vector.depths()).isEqualTo(scalar.depths());
  }

  @Test
  void bothFormsProjectAsTheViewportDoes() {
    Viewport viewport = new Viewport();
    viewport.halfWidth = viewport.centerX = 50 * Viewport.PIXEL;
    viewport.centerY = 33 * Viewport.PIXEL;
    viewport.halfHeight = -viewport.centerY;
    viewport.depthRange = 0.75f;
    viewport.minDepth = 0.125f;
    viewport.guard = 16;
    viewport.near = 15;
    float[] odd = {
      0f,
      -0f,
      1e-38f,
      -1e-38f,
      1,
      -1,
      14,
      -14,
      40,
      -40,
      3e38f,
      Float.POSITIVE_INFINITY,
      Float.NEGATIVE_INFINITY,
      Float.NaN,
      Float.intBitsToFloat(-1)
    };
    Lanes vectors = WideLanes.load().orElseThrow();
    Random random = new Random(2);
    int row = 40 + Fragments.SPARE;
    int taken = 0;
    for (int round = 0; round < 4000; round++) {
      int count = 1 + random.nextInt(40);
      float[] positions = new float[4 * row];
      for (int i = 0; i < positions.length; i++) {
        positions[i] = i % row >= count ? Float.NaN : random.nextFloat() + (i < 3 * row ? 0 : 1);
      }
      int spoiled = random.nextInt(count);
      for (int k = 0; k < 2; k++) {
        positions[random.nextInt(4) * row + spoiled] = odd[random.nextInt(odd.length)];
      }
      Projected scalar = new Projected(40);
      Projected vector = new Projected(40);
      boolean takes = Lanes.SCALAR.project(positions, viewport, scalar, count);
      assertThat(vectors.project(positions, viewport, vector, count))
          .as(
              "%s %s %s %s",
              positions[spoiled],
              positions[row + spoiled],
              positions[2 * row + spoiled],
              positions[3 * row + spoiled])
          .isEqualTo(takes);
      taken += takes ? 1 : 0;
      for (int i = 0; takes && i < count; i++) {
        int[] vertex = new int[Viewport.CLIP + 4];
        for (int k = 0; k < 4; k++) {
          vertex[Viewport.CLIP + k] = Float.floatToRawIntBits(positions[k * row + i]);
        }
        assertThat(viewport.project(vertex, 0) & (Viewport.NEEDS_CLIPPING | Viewport.NOT_FINITE))
            .isZero();
        for (Projected rows : List.of(scalar, vector)) {
          assertThat(vertex).startsWith(rows.x[i], rows.y[i], rows.depth[i], rows.inverseW[i]);
        }
        assertThat(vector.cells[i]).isEqualTo(scalar.cells[i]);
      }
    }
    assertThat(taken).isBetween(400, 3600);
  }
}
