package io.meshwright.runtime.cpu.raster;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import java.util.Arrays;

/**
 * Fills chunks of a batch for one worker. It keeps only primitives that may cover a pixel: of a
 * dense model's triangles, most face away or fall between the centres of pixels.
 */
public final class Assembler {
  /** Rounds both halves of a packed pixel down to the corner of its tile. */
  private static final int TILE_BITS = ~((TiledImage.SIDE - 1) * 0x1_0001);

  private final RasterState state;
  private final Batch batch;
  private final int worker;
  private final MeshWriter writer;
  private final Clipper clipper;
  private final int vertexWords;
  private final int valueWords;
  private final int[] codes;

  /** Each vertex's place on the grid as {@code y << 32 | x}: one load where the mesh takes two. */
  private final long[] places;

  /**
   * For each vertex, the viewport that its header is for. Only built-ins need this and the next.
   */
  private final int[] projectedFor;

  private final int[] negativeDistances;
  private final boolean plain;
  private int chunk;
  private int nextPrimitive;
  private int nextVertex;

  /** Makes the assembler of one worker for one pipeline. */
  public Assembler(RasterState state, Batch batch, int worker) {
    this.state = state;
    this.batch = batch;
    this.worker = worker;
    writer = new MeshWriter(state.varyings, state.shape.maxPrimitives());
    clipper = new Clipper(state);
    vertexWords = state.varyings.vertexWords();
    valueWords = state.varyings.primitiveWords();
    codes = new int[state.shape.maxVertices()];
    places = new long[codes.length];
    projectedFor = new int[codes.length];
    negativeDistances = new int[codes.length];
    plain = state.builtIns.isEmpty();
  }

  /** Starts to fill a chunk. */
  public void startChunk(int chunk) {
    this.chunk = chunk;
    nextPrimitive = batch.primitivesStart(chunk);
    nextVertex = batch.verticesStart(chunk);
  }

  /** Returns where the next workgroup writes its mesh. */
  public MeshWriter startMesh() {
    writer.start(batch.data, nextVertex + state.shape.maxPrimitives() * valueWords, nextVertex);
    return writer;
  }

  /** Takes the mesh that was written. */
  public void endMesh(TiledImage image) {
    if (writer.primitiveCount() == 0) {
      return;
    }
    int before = nextPrimitive;
    if (plain) {
      Viewport viewport = batch.viewports[0];
      boolean allInside = project(viewport);
      if (state.shape.mode() == OutputMode.TRIANGLES) {
        addTriangles(viewport, allInside);
      } else {
        addLinesOrPoints(viewport);
      }
    } else {
      addWithBuiltIns(image.shape().layers());
    }
    if (nextPrimitive != before) {
      nextVertex = writer.vertexBase() + writer.vertexCount() * vertexWords;
    }
  }

  /** Notes the tiles that the chunk's primitives touch. */
  public void endChunk(TiledImage image) {
    int[] data = batch.data;
    int start = batch.primitivesStart(chunk);
    int count = (nextPrimitive - start) / Batch.PRIMITIVE_WORDS;
    batch.primitiveCounts[chunk] = count;
    if (state.builtIns.hasLayer()) {
      for (int i = 0; i < count; i++) {
        int primitive = start + i * Batch.PRIMITIVE_WORDS;
        bin(
            image,
            state.builtIns.layer(data, batch.values(primitive)),
            data[primitive + Batch.FIRST] & TILE_BITS,
            data[primitive + Batch.LAST] & TILE_BITS,
            1 << (i >> batch.packetShift));
      }
      return;
    }
    int packetSize = 1 << batch.packetShift;
    for (int i = 0, packet = 1; i < count; packet <<= 1) {
      int lastFirst = -1;
      int lastLast = -1;
      for (int end = Math.min(i + packetSize, count); i < end; i++) {
        int first = data[start + i * Batch.PRIMITIVE_WORDS + Batch.FIRST] & TILE_BITS;
        int last = data[start + i * Batch.PRIMITIVE_WORDS + Batch.LAST] & TILE_BITS;
        if (first != lastFirst || last != lastLast) {
          bin(image, batch.defaultLayer, first, last, packet);
          lastFirst = first;
          lastLast = last;
        }
      }
    }
  }

  private void bin(TiledImage image, int layer, int first, int last, int packet) {
    int bins = chunk * image.tiles();
    for (int y = first >> 16; y <= last >> 16; y += TiledImage.SIDE) {
      for (int x = first & 0xFFFF; x <= (last & 0xFFFF); x += TiledImage.SIDE) {
        int tile = image.tileAt(layer, x, y);
        batch.bins[bins + tile] |= packet;
        // All workers write the same value, and reading first keeps the cache line shared.
        if (!batch.touched[tile]) {
          batch.touched[tile] = true;
        }
      }
    }
  }

  private boolean project(Viewport viewport) {
    int[] data = batch.data;
    int count = writer.vertexCount();
    int any = 0;
    for (int i = 0, vertex = writer.vertexBase(); i < count; i++, vertex += vertexWords) {
      int code = viewport.project(data, vertex);
      codes[i] = code;
      places[i] =
          (long) data[vertex + Viewport.Y] << 32
              | Integer.toUnsignedLong(data[vertex + Viewport.X]);
      any |= code;
    }
    return any == 0;
  }

  private void addTriangles(Viewport viewport, boolean allInside) {
    int[] indices = writer.indices();
    int base = writer.vertexBase();
    int lastVertex = writer.vertexCount() - 1;
    int count = writer.primitiveCount();
    for (int p = 0; p < count; p++) {
      int i = indices[3 * p];
      int j = indices[3 * p + 1];
      int k = indices[3 * p + 2];
      if ((i | j | k | (lastVertex - i) | (lastVertex - j) | (lastVertex - k)) < 0
          || (!allInside && !isDrawnWhole(viewport, p, i, j, k, false))) {
        continue;
      }
      int ax = (int) places[i];
      int ay = (int) (places[i] >> 32);
      int bx = (int) places[j];
      int by = (int) (places[j] >> 32);
      int cx = (int) places[k];
      int cy = (int) (places[k] >> 32);
      if (state.keeps((long) (bx - ax) * (cy - ay) - (long) (cx - ax) * (by - ay))) {
        describe(
            base + i * vertexWords,
            base + j * vertexWords,
            base + k * vertexWords,
            writer.primitiveBase() + p * valueWords);
        keepIfInBox(
            viewport,
            Math.min(ax, Math.min(bx, cx)),
            Math.min(ay, Math.min(by, cy)),
            Math.max(ax, Math.max(bx, cx)),
            Math.max(ay, Math.max(by, cy)));
      }
    }
  }

  private void addLinesOrPoints(Viewport viewport) {
    int[] indices = writer.indices();
    int second = state.shape.mode() == OutputMode.LINES ? 1 : 0;
    for (int p = 0; p < writer.primitiveCount(); p++) {
      int i = indices[3 * p];
      int j = indices[3 * p + second];
      if (Math.min(i, j) < 0
          || Math.max(i, j) >= writer.vertexCount()
          || (second == 0 ? codes[i] != 0 : !isDrawnWhole(viewport, p, i, j, i, false))) {
        continue;
      }
      int a = writer.vertexBase() + i * vertexWords;
      int b = writer.vertexBase() + j * vertexWords;
      describe(a, b, a, writer.primitiveBase() + p * valueWords);
      keepIfAround(viewport, a, b - a, 2);
    }
  }

  /** Adds primitives of any kind, as their built-ins say. One aimed at nothing is dropped. */
  private void addWithBuiltIns(int layers) {
    BuiltIns builtIns = state.builtIns;
    int[] data = batch.data;
    int[] indices = writer.indices();
    int corners = state.shape.mode().vertices();
    int lastVertex = writer.vertexCount() - 1;
    Arrays.fill(projectedFor, 0, lastVertex + 1, -1);
    for (int p = 0; p < writer.primitiveCount(); p++) {
      int i = indices[3 * p];
      int j = corners > 1 ? indices[3 * p + 1] : i;
      int k = corners > 2 ? indices[3 * p + 2] : i;
      int values = writer.primitiveBase() + p * valueWords;
      int viewport = builtIns.viewport(data, values);
      if ((i | j | k | (lastVertex - i) | (lastVertex - j) | (lastVertex - k)) >= 0
          && !builtIns.isCulled(data, values)
          && Integer.compareUnsigned(builtIns.layer(data, values), layers) < 0
          && Integer.compareUnsigned(viewport, batch.viewports.length) < 0) {
        addOne(viewport, p, i, j, k);
      }
    }
  }

  private void addOne(int viewportIndex, int primitive, int i, int j, int k) {
    int a = prepare(i, viewportIndex);
    int b = prepare(j, viewportIndex);
    int c = prepare(k, viewportIndex);
    OutputMode mode = state.shape.mode();
    if ((negativeDistances[i] & negativeDistances[j] & negativeDistances[k]) != 0
        || (mode == OutputMode.POINTS && codes[i] != 0)) {
      return;
    }
    // A vertex has one header. For any other viewport, clipping makes a copy.
    boolean clip =
        projectedFor[i] != viewportIndex
            || projectedFor[j] != viewportIndex
            || projectedFor[k] != viewportIndex
            || state.builtIns.anyClips(
                negativeDistances[i] | negativeDistances[j] | negativeDistances[k]);
    Viewport viewport = batch.viewports[viewportIndex];
    if (!isDrawnWhole(viewport, primitive, i, j, k, clip)) {
      return;
    }
    describe(a, b, c, writer.primitiveBase() + primitive * valueWords);
    if (mode != OutputMode.TRIANGLES) {
      keepIfAround(viewport, a, b - a, 2);
      return;
    }
    int[] data = batch.data;
    keepIfFacing(
        viewport,
        data[a + Viewport.X],
        data[a + Viewport.Y],
        data[b + Viewport.X],
        data[b + Viewport.Y],
        data[c + Viewport.X],
        data[c + Viewport.Y]);
  }

  /** Keeps the triangle just described if it faces the right way and may cover a pixel. */
  private void keepIfFacing(Viewport viewport, int ax, int ay, int bx, int by, int cx, int cy) {
    if (state.keeps((long) (bx - ax) * (cy - ay) - (long) (cx - ax) * (by - ay))) {
      keepIfInBox(
          viewport,
          Math.min(ax, Math.min(bx, cx)),
          Math.min(ay, Math.min(by, cy)),
          Math.max(ax, Math.max(bx, cx)),
          Math.max(ay, Math.max(by, cy)));
    }
  }

  /** Returns where a vertex lies. On its first use, projects it and notes its distances. */
  private int prepare(int index, int viewport) {
    int vertex = writer.vertexBase() + index * vertexWords;
    if (projectedFor[index] < 0) {
      projectedFor[index] = viewport;
      codes[index] = batch.viewports[viewport].project(batch.data, vertex);
      negativeDistances[index] = state.builtIns.negativeDistances(batch.data, vertex);
    }
    return vertex;
  }

  /**
   * Returns whether a primitive needs no clipping. Otherwise adds it, if any of it is left.
   *
   * @param clip whether it needs clipping whatever its vertices' codes say
   */
  private boolean isDrawnWhole(
      Viewport viewport, int primitive, int i, int j, int k, boolean clip) {
    int any = codes[i] | codes[j] | codes[k];
    if ((codes[i] & codes[j] & codes[k] & Viewport.OUTSIDE) != 0
        || (any & Viewport.NOT_FINITE) != 0) {
      return false;
    }
    if ((any & Viewport.NEEDS_CLIPPING) == 0 && !clip) {
      return true;
    }
    // Only the bounds are kept. Each tile clips again, so a primitive never needs more room here.
    int a = writer.vertexBase() + i * vertexWords;
    int b = writer.vertexBase() + j * vertexWords;
    int c = writer.vertexBase() + k * vertexWords;
    int scratch = batch.scratchStart(worker);
    int corners = clipper.clip(viewport, batch.data, a, b, c, scratch);
    if (corners > 0) {
      describe(a, b, c, ~(writer.primitiveBase() + primitive * valueWords));
      keepIfAround(viewport, scratch, vertexWords, corners);
    }
    return false;
  }

  private void describe(int a, int b, int c, int values) {
    int[] data = batch.data;
    data[nextPrimitive + Batch.A] = a;
    data[nextPrimitive + Batch.B] = b;
    data[nextPrimitive + Batch.C] = c;
    data[nextPrimitive + Batch.VALUES] = values;
  }

  /** Keeps the primitive just described if a pixel is in or near its vertices' box. */
  private void keepIfAround(Viewport viewport, int vertex, int stride, int count) {
    int left = Integer.MAX_VALUE;
    int top = Integer.MAX_VALUE;
    int right = Integer.MIN_VALUE;
    int bottom = Integer.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      int x = batch.data[vertex + i * stride + Viewport.X];
      int y = batch.data[vertex + i * stride + Viewport.Y];
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    }
    int reach = Math.round(state.builtIns.pointSize(batch.data, vertex) * (Viewport.PIXEL / 2f));
    keepIfInBox(viewport, left - reach, top - reach, right + reach, bottom + reach);
  }

  /**
   * Keeps the primitive just described if the centre of a pixel is in a box on the grid. By the
   * fill rule, those on the right and bottom sides are not.
   */
  private void keepIfInBox(Viewport viewport, int left, int top, int right, int bottom) {
    int x0 = Math.max(Viewport.firstPixel(left), viewport.left);
    int y0 = Math.max(Viewport.firstPixel(top), viewport.top);
    int x1 = Math.min(Viewport.firstPixel(right), viewport.right) - 1;
    int y1 = Math.min(Viewport.firstPixel(bottom), viewport.bottom) - 1;
    batch.data[nextPrimitive + Batch.FIRST] = y0 << 16 | x0;
    batch.data[nextPrimitive + Batch.LAST] = y1 << 16 | x1;
    // For triangles of about a pixel, a branch here could not be predicted.
    nextPrimitive += Batch.PRIMITIVE_WORDS & ~(((x1 - x0) | (y1 - y0)) >> 31);
  }
}
