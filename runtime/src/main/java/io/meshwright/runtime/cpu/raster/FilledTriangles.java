package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.MeshWriter;

/**
 * Picks the triangles of a mesh that may cover a sample, where none needs clipping. Of a dense
 * model's, most fall between the samples or face away. Which ones cannot be predicted, so each step
 * writes every candidate and moves on by what it keeps, with no branch.
 */
final class FilledTriangles {
  private final RasterState state;

  private final Projected vertices;
  private final Candidates candidates;

  /** Each candidate's number in the mesh. */
  private final int[] numbers;

  /** The candidates that may cover something. */
  private final int[] kept;

  FilledTriangles(RasterState state) {
    this.state = state;
    vertices = new Projected(state.shape.maxVertices());
    candidates = new Candidates(state.shape.maxPrimitives());
    numbers = new int[state.shape.maxPrimitives()];
    kept = new int[numbers.length];
  }

  /** Projects the vertices of a mesh, and returns whether {@link #add} can take it. */
  boolean project(Lanes lanes, MeshWriter mesh, Viewport viewport) {
    return lanes.project(mesh.positions(), viewport, vertices, mesh.vertexCount());
  }

  /** Describes the triangles from {@code next} on, and returns where the one after them goes. */
  int add(Lanes lanes, MeshWriter mesh, Viewport viewport, int next) {
    int count = keepSpanning(mesh, viewport);
    gather(mesh, count);
    lanes.sift(candidates, viewport, state.culledSign, count);
    int end = describe(mesh, keepCovering(count), next);
    if (end != next) {
      vertices.store(
          mesh.data(), mesh.vertexBase(), state.varyings.vertexWords(), mesh.vertexCount());
    }
    return end;
  }

  /** Keeps those that lie on both sides of a column and of a row of centres. */
  private int keepSpanning(MeshWriter mesh, Viewport viewport) {
    int[] indices = mesh.indices();
    int[] cells = vertices.cells;
    // Masking spares the JIT a check of the index. The next step drops vertices that do not exist.
    int mask = cells.length - 1;
    int always = viewport.sampleReach == 0 ? 0 : -1;
    int count = 0;
    for (int p = 0, end = mesh.primitiveCount(); p < end; p++) {
      int first = cells[indices[3 * p] & mask];
      int apart =
          (first ^ cells[indices[3 * p + 1] & mask])
              | (first ^ cells[indices[3 * p + 2] & mask])
              | always;
      numbers[count] = p;
      count += -Math.min(apart & 0xFFFF, apart >>> 16) >>> 31;
    }
    return count;
  }

  private void gather(MeshWriter mesh, int count) {
    int[] indices = mesh.indices();
    int lastVertex = mesh.vertexCount() - 1;
    int[] x = vertices.x;
    int[] y = vertices.y;
    Candidates out = candidates;
    for (int n = 0; n < count; n++) {
      int p = numbers[n];
      int i = indices[3 * p];
      int j = indices[3 * p + 1];
      int k = indices[3 * p + 2];
      if ((i | j | k | (lastVertex - i) | (lastVertex - j) | (lastVertex - k)) < 0) {
        // It then has no area.
        i = j = k = 0;
      }
      out.ax[n] = x[i];
      out.ay[n] = y[i];
      out.bx[n] = x[j];
      out.by[n] = y[j];
      out.cx[n] = x[k];
      out.cy[n] = y[k];
    }
  }

  private int keepCovering(int count) {
    int[] covered = candidates.covered;
    int size = 0;
    for (int n = 0; n < count; n++) {
      kept[size] = n;
      size += -covered[n] >>> 31;
    }
    return size;
  }

  private int describe(MeshWriter mesh, int count, int first) {
    int[] data = mesh.data();
    int[] indices = mesh.indices();
    int base = mesh.vertexBase();
    int vertexWords = state.varyings.vertexWords();
    int valueWords = state.varyings.primitiveWords();
    int next = first;
    for (int i = 0; i < count; i++) {
      int n = kept[i];
      int covered = candidates.covered[n];
      if (covered == SmallTriangles.LARGE && !state.keeps(candidates.cross(n))) {
        continue;
      }
      int p = numbers[n];
      data[next + Batch.COVERED] = covered;
      data[next + Batch.A] = base + indices[3 * p] * vertexWords;
      data[next + Batch.B] = base + indices[3 * p + 1] * vertexWords;
      data[next + Batch.C] = base + indices[3 * p + 2] * vertexWords;
      data[next + Batch.VALUES] = mesh.primitiveBase() + p * valueWords;
      data[next + Batch.FIRST] = candidates.first[n];
      data[next + Batch.LAST] = candidates.last[n];
      next += Batch.PRIMITIVE_WORDS;
    }
    return next;
  }
}
