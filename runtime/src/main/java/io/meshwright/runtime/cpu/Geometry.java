package io.meshwright.runtime.cpu;

import io.meshwright.runtime.cpu.stage.MeshWriter;

/**
 * The stages before the rasterizer. They give a draw's meshes in rounds of a bounded size; the
 * meshes of a round are numbered in the order that they are drawn, and may be made in any.
 */
interface Geometry {
  /** What {@link #nextRound} gives after the last. */
  long END = -1;

  /** Starts the commands of a pass for one view. */
  void start(CpuPass pass, int view);

  /** Moves on to the next round, and returns the number of its meshes, or {@link #END}. */
  long nextRound();

  /** Writes a mesh of this round. Each is asked for once. */
  void write(int worker, long mesh, MeshWriter out);

  /** Lets go of the pass, however the draw has ended. */
  void finish();
}
