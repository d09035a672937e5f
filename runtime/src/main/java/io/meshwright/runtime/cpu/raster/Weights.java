package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.Fragments;

/** Rows that say how much the second and the third vertex count for each fragment. */
final class Weights {
  final float[] screenB = new float[Fragments.ROW];
  final float[] screenC = new float[Fragments.ROW];

  // With perspective.
  final float[] smoothB = new float[Fragments.ROW];
  final float[] smoothC = new float[Fragments.ROW];

  final float[] inverseW;

  /** Whether any but the weights with perspective are wanted. */
  final boolean onScreen;

  Weights(float[] inverseW, boolean onScreen) {
    this.onScreen = onScreen;
    this.inverseW = inverseW;
  }

  /** Sets all of a fragment's from those on the screen, and from each vertex's 1/w. */
  void set(int fragment, float b, float c, float inverseA, float inverseB, float inverseC) {
    float shareB = b * inverseB;
    float shareC = c * inverseC;
    float sum = (1 - b - c) * inverseA + shareB + shareC;
    float w = 1 / sum;

    smoothB[fragment] = shareB * w;
    smoothC[fragment] = shareC * w;
    if (onScreen) {
      screenB[fragment] = b;
      screenC[fragment] = c;
      inverseW[fragment] = sum;
    }
  }
}
