package io.meshwright.runtime.cpu.raster;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import java.util.Arrays;

/** Fills chunks of a batch for one worker. It keeps only primitives that may cover a sample. */
public final class Assembler {

  private final RasterState state;
  private final Batch batch;
  private final int worker;
  private final MeshWriter writer;
  private final Clipper clipper;
  private final int vertexWords;
  private final int valueWords;
  private final int[] codes;

  private final FilledTriangles triangles;
  private final Box box = new Box();

  /** For each vertex, the viewport that its header is for, or -1. */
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
    triangles = new FilledTriangles(state);
    projectedFor = new int[codes.length];
    negativeDistances = new int[codes.length];
    plain =
        state.builtIns.isEmpty() && state.shape.mode() == OutputMode.TRIANGLES && !state.wireframe;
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
    if (plain && triangles.project(batch.lanes, writer, batch.viewports[0])) {
      nextPrimitive = triangles.add(batch.lanes, writer, batch.viewports[0], nextPrimitive);
    } else {
      Arrays.fill(projectedFor, 0, writer.vertexCount(), -1);
      addEach(image.shape().layers());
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
            data[primitive + Batch.FIRST] & Batch.TILE_BITS,
            data[primitive + Batch.LAST] & Batch.TILE_BITS,
            1 << (i >> batch.packetShift));
      }
      return;
    }
    int packetSize = 1 << batch.packetShift;
    for (int i = 0, packet = 1; i < count; packet <<= 1) {
      int lastFirst = -1;
      int lastLast = -1;
      for (int end = Math.min(i + packetSize, count); i < end; i++) {
        int first = data[start + i * Batch.PRIMITIVE_WORDS + Batch.FIRST] & Batch.TILE_BITS;
        int last = data[start + i * Batch.PRIMITIVE_WORDS + Batch.LAST] & Batch.TILE_BITS;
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

  /** Adds primitives of any kind, as their built-ins say. One aimed at nothing is dropped. */
  private void addEach(int layers) {
    BuiltIns builtIns = state.builtIns;
    int[] data = batch.data;
    int[] indices = writer.indices();
    int corners = state.shape.mode().vertices();
    int lastVertex = writer.vertexCount() - 1;
    for (int p = 0; p < writer.primitiveCount(); p++) {
      int i = indices[3 * p];
      int j = corners > 1 ? indices[3 * p + 1] : i;
      int k = corners > 2 ? indices[3 * p + 2] : i;
      int values = writer.primitiveBase() + p * valueWords;
      int viewports = batch.viewportsOf(builtIns, values);
      if ((i | j | k | (lastVertex - i) | (lastVertex - j) | (lastVertex - k)) >= 0
          && !builtIns.isCulled(data, values)
          && Integer.compareUnsigned(builtIns.layer(data, values), layers) < 0
          && viewports != 0) {
        addOne(viewports, values, i, j, k);
      }
    }
  }

  private void addOne(int viewports, int values, int i, int j, int k) {
    int index = Integer.numberOfTrailingZeros(viewports);
    int a = prepare(i, index);
    int b = prepare(j, index);
    int c = prepare(k, index);
    int any = codes[i] | codes[j] | codes[k];
    OutputMode mode = state.shape.mode();
    if ((codes[i] & codes[j] & codes[k] & Viewport.OUTSIDE) != 0
        || (any & Viewport.NOT_FINITE) != 0
        || (negativeDistances[i] & negativeDistances[j] & negativeDistances[k]) != 0
        || (mode == OutputMode.POINTS && any != 0)) {
      return;
    }
    // A vertex has one header. For any other viewport, clipping makes a copy.
    if ((any & Viewport.NEEDS_CLIPPING) != 0
        || viewports != 1 << index
        || projectedFor[i] != index
        || projectedFor[j] != index
        || projectedFor[k] != index
        || state.builtIns.anyClips(
            negativeDistances[i] | negativeDistances[j] | negativeDistances[k])) {
      addToBeClipped(viewports, values, a, b, c);
      return;
    }
    int[] data = batch.data;
    if (mode == OutputMode.TRIANGLES && !state.keeps(Coverage.cross(data, a, b, c))) {
      return;
    }
    box.start(data, a);
    box.add(data, b);
    box.add(data, c);
    if (!box.finish(batch.viewports[index], state.reach(data, a))) {
      return;
    }
    int covered = SmallTriangles.LARGE;
    if (state.allowsSmallTriangles && batch.viewports[index].sampleReach == 0) {
      covered =
          SmallTriangles.cover(
              data[a + Viewport.X],
              data[a + Viewport.Y],
              data[b + Viewport.X],
              data[b + Viewport.Y],
              data[c + Viewport.X],
              data[c + Viewport.Y],
              box);
    }
    if (covered != 0) {
      keep(a, b, c, values, box.y0 << 16 | box.x0, box.y1 << 16 | box.x1, covered);
    }
  }

  /** Returns where a vertex lies. On its first use, projects it and notes its distances. */
  private int prepare(int index, int viewport) {
    int vertex = writer.vertexBase() + index * vertexWords;
    if (projectedFor[index] < 0) {
      projectedFor[index] = viewport;
      writer.complete(index);
      codes[index] = batch.viewports[viewport].project(batch.data, vertex);
      negativeDistances[index] = state.builtIns.negativeDistances(batch.data, vertex);
    }
    return vertex;
  }

  /** Keeps only the bounds. Each tile clips again, so a primitive never needs more room here. */
  private void addToBeClipped(int viewports, int values, int a, int b, int c) {
    int[] data = batch.data;
    int scratch = batch.scratchStart(worker);
    int x0 = Integer.MAX_VALUE;
    int y0 = Integer.MAX_VALUE;
    int x1 = -1;
    int y1 = -1;
    for (int rest = viewports; rest != 0; rest &= rest - 1) {
      Viewport viewport = batch.viewports[Integer.numberOfTrailingZeros(rest)];
      int corners = clipper.clip(viewport, data, a, b, c, scratch);
      box.start(data, scratch, vertexWords, corners);
      if (corners > 0 && box.finish(viewport, state.reach(data, scratch))) {
        x0 = Math.min(x0, box.x0);
        y0 = Math.min(y0, box.y0);
        x1 = Math.max(x1, box.x1);
        y1 = Math.max(y1, box.y1);
      }
    }
    if (x1 >= 0) {
      keep(a, b, c, ~values, y0 << 16 | x0, y1 << 16 | x1, SmallTriangles.LARGE);
    }
  }

  private void keep(int a, int b, int c, int values, int first, int last, int covered) {
    int[] data = batch.data;
    data[nextPrimitive + Batch.COVERED] = covered;
    data[nextPrimitive + Batch.A] = a;
    data[nextPrimitive + Batch.B] = b;
    data[nextPrimitive + Batch.C] = c;
    data[nextPrimitive + Batch.VALUES] = values;
    data[nextPrimitive + Batch.FIRST] = first;
    data[nextPrimitive + Batch.LAST] = last;
    nextPrimitive += Batch.PRIMITIVE_WORDS;
  }
}
