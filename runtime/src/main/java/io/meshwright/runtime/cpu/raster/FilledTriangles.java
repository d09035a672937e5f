package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.MeshWriter;

/**
 * Picks the triangles of a mesh that may cover a sample, where none needs clipping. Of a dense
 * model's, most fall between the samples or face away. Which ones cannot be predicted, so each step
 * writes every candidate and moves on by what it keeps, with no branch.
 */
final class FilledTriangles {
  private final RasterState state;

  /** Each vertex's place on the grid as {@code y << 32 | x}: one load where the mesh takes two. */
  private final long[] places;

  /** The first pixel at or after each vertex, in 16 bits each. Its length is a power of two. */
  private final int[] cells;

  private final Candidates candidates;

  /** Each candidate's number in the mesh. */
  private final int[] numbers;

  /** The candidates that may cover something. */
  private final int[] kept;

  FilledTriangles(RasterState state) {
    this.state = state;
    places = new long[state.shape.maxVertices()];
    cells = new int[Integer.highestOneBit(2 * places.length + 1)];
    candidates = new Candidates(state.shape.maxPrimitives());
    numbers = new int[state.shape.maxPrimitives()];
    kept = new int[numbers.length];
  }

  /** Notes a vertex that has been projected. */
  void setVertex(int index, int x, int y) {
    places[index] = (long) y << 32 | Integer.toUnsignedLong(x);
    cells[index] = Viewport.firstPixel(y) << 16 | (Viewport.firstPixel(x) & 0xFFFF);
  }

  /** Describes the triangles from {@code next} on, and returns where the one after them goes. */
  int add(Lanes lanes, MeshWriter mesh, Viewport viewport, int next) {
    int count = keepSpanning(mesh, viewport);
    gather(mesh, count);
    lanes.sift(candidates, viewport, state.culledSign, count);
    return describe(mesh, keepCovering(count), next);
  }

  /** Keeps those that lie on both sides of a column and of a row of centres. */
  private int keepSpanning(MeshWriter mesh, Viewport viewport) {
    int[] indices = mesh.indices();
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
      long a = places[i];
      long b = places[j];
      long c = places[k];
      out.ax[n] = (int) a;
      out.ay[n] = (int) (a >> 32);
      out.bx[n] = (int) b;
      out.by[n] = (int) (b >> 32);
      out.cx[n] = (int) c;
      out.cy[n] = (int) (c >> 32);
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
