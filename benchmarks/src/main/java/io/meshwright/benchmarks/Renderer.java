package io.meshwright.benchmarks;

/** One way to draw a scene. All set-up is done before the first frame. */
interface Renderer {

  /** Returns what draws, for the report. */
  String name();

  /** Clears, draws, and brings the picture into a Java array. This is what is timed. */
  void frame();

  /** Returns the last frame as 0xAARRGGBB, row by row from the top. The background is 0. */
  int[] picture();
}
