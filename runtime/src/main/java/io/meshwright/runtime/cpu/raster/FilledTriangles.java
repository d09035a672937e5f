package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.cpu.stage.MeshWriter;

/**
 * Picks the triangles of a mesh that may cover a sample, where none needs clipping. Of a dense
 * model's, most fall between the samples or face away. Which ones cannot be predicted, so each step
 * writes every candidate and moves on by what it keeps, with no branch.
 */
final class FilledTriangles {
  private static final long LOW = 0xFFFF_FFFFL;

  private final RasterState state;

  /** Each vertex's place on the grid as {@code y << 32 | x}: one load where the mesh takes two. */
  private final long[] places;

  /** The first pixel at or after each vertex, in 16 bits each. Its length is a power of two. */
  private final int[] cells;

  private final int[] kept;

  FilledTriangles(RasterState state) {
    this.state = state;
    places = new long[state.shape.maxVertices()];
    cells = new int[Integer.highestOneBit(2 * places.length + 1)];
    kept = new int[state.shape.maxPrimitives() + 1];
  }

  /** Notes a vertex that has been projected. */
  void setVertex(int index, int x, int y) {
    places[index] = (long) y << 32 | (x & LOW);
    cells[index] = Viewport.firstPixel(y) << 16 | (Viewport.firstPixel(x) & 0xFFFF);
  }

  /** Describes the triangles from {@code next} on, and returns where the one after them goes. */
  int add(MeshWriter mesh, Viewport viewport, int next) {
    return describe(mesh, viewport, keepFacing(mesh, keepSpanning(mesh, viewport)), next);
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
      kept[count] = p;
      count += -Math.min(apart & 0xFFFF, apart >>> 16) >>> 31;
    }
    return count;
  }

  private int keepFacing(MeshWriter mesh, int candidates) {
    int[] indices = mesh.indices();
    int lastVertex = mesh.vertexCount() - 1;
    long keepsNegative = state.culledSign == -1 ? 0 : -1;
    long keepsPositive = state.culledSign == 1 ? 0 : -1;
    int count = 0;
    for (int n = 0; n < candidates; n++) {
      int p = kept[n];
      int i = indices[3 * p];
      int j = indices[3 * p + 1];
      int k = indices[3 * p + 2];
      if ((i | j | k | (lastVertex - i) | (lastVertex - j) | (lastVertex - k)) < 0) {
        continue;
      }
      long a = places[i];
      long b = places[j];
      long c = places[k];
      long cross =
          (long) ((int) b - (int) a) * ((c >> 32) - (a >> 32))
              - (long) ((int) c - (int) a) * ((b >> 32) - (a >> 32));
      kept[count] = p;
      count += (int) (((cross & keepsNegative) | (-cross & keepsPositive)) >>> 63);
    }
    return count;
  }

  private int describe(MeshWriter mesh, Viewport viewport, int count, int first) {
    int[] data = mesh.data();
    int[] indices = mesh.indices();
    int base = mesh.vertexBase();
    int vertexWords = state.varyings.vertexWords();
    int valueWords = state.varyings.primitiveWords();
    int margin = viewport.sampleReach;
    int next = first;
    for (int n = 0; n < count; n++) {
      int p = kept[n];
      int i = indices[3 * p];
      int j = indices[3 * p + 1];
      int k = indices[3 * p + 2];
      int ax = (int) places[i];
      int ay = (int) (places[i] >> 32);
      int bx = (int) places[j];
      int by = (int) (places[j] >> 32);
      int cx = (int) places[k];
      int cy = (int) (places[k] >> 32);
      // As a Box would have it.
      int x0 =
          Math.max(Viewport.firstPixel(Math.min(ax, Math.min(bx, cx)) - margin), viewport.left);
      int y0 = Math.max(Viewport.firstPixel(Math.min(ay, Math.min(by, cy)) - margin), viewport.top);
      int x1 =
          Math.min(Viewport.firstPixel(Math.max(ax, Math.max(bx, cx)) + margin), viewport.right)
              - 1;
      int y1 =
          Math.min(Viewport.firstPixel(Math.max(ay, Math.max(by, cy)) + margin), viewport.bottom)
              - 1;
      data[next + Batch.A] = base + i * vertexWords;
      data[next + Batch.B] = base + j * vertexWords;
      data[next + Batch.C] = base + k * vertexWords;
      data[next + Batch.VALUES] = mesh.primitiveBase() + p * valueWords;
      data[next + Batch.FIRST] = y0 << 16 | x0;
      data[next + Batch.LAST] = y1 << 16 | x1;
      next += Batch.PRIMITIVE_WORDS & ~(((x1 - x0) | (y1 - y0)) >> 31);
    }
    return next;
  }
}
