package io.meshwright.runtime.cpu.raster;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.runtime.cpu.stage.FragmentKernel;

/** Draws tiles of a batch for one worker. */
public final class TileRenderer {
  /** How many clipped primitives, at their largest, can wait to be shaded. */
  private static final int WAITING_CLIPPED = 8;

  private final RasterState state;
  private final Batch batch;
  private final int worker;
  private final OutputMode mode;
  private final TileShader shader;
  private final Coverage coverage;
  private final Clipper clipper;
  private int left;
  private int top;
  private int scratch;

  /** Makes the renderer of one worker for one pipeline. */
  public TileRenderer(RasterState state, Batch batch, int worker, FragmentKernel kernel) {
    this.state = state;
    this.batch = batch;
    this.worker = worker;
    mode = state.shape.mode();
    shader = new TileShader(state, kernel);
    coverage = new Coverage(shader);
    clipper = new Clipper(state);
  }

  /** Returns the room that a worker needs for the results of clipping. */
  static int scratchWords(RasterState state) {
    return WAITING_CLIPPED * clippedWords(state);
  }

  private static int clippedWords(RasterState state) {
    return Clipper.MAX_CORNERS * (state.varyings.vertexWords() + Batch.PRIMITIVE_WORDS);
  }

  /** Draws all of the batch that touches a tile. */
  public void render(TiledImage image, int tile) {
    left = tile % image.columns * TiledImage.SIDE;
    top = tile / image.columns * TiledImage.SIDE;
    scratch = batch.scratchStart(worker);
    image.open(tile);
    shader.start(image.colors(tile), image.depths(tile), left, top);
    int packetSize = 1 << batch.packetShift;
    for (int chunk = 0; chunk < batch.chunks; chunk++) {
      int bin = chunk * image.tiles() + tile;
      for (int packets = batch.bins[bin]; packets != 0; packets &= packets - 1) {
        int first = Integer.numberOfTrailingZeros(packets) * packetSize;
        drawPacket(
            image.viewport,
            batch.primitivesStart(chunk) + first * Batch.PRIMITIVE_WORDS,
            Math.min(packetSize, batch.primitiveCounts[chunk] - first));
        batch.bins[bin] = 0;
      }
    }
    shader.flush(batch.data);
  }

  private void drawPacket(Viewport viewport, int start, int count) {
    int[] data = batch.data;
    for (int i = 0; i < count; i++) {
      int primitive = start + i * Batch.PRIMITIVE_WORDS;
      int first = data[primitive + Batch.FIRST];
      int last = data[primitive + Batch.LAST];
      int x0 = Math.max(first & 0xFFFF, left);
      int y0 = Math.max(first >> 16, top);
      int x1 = Math.min(last & 0xFFFF, left + TiledImage.SIDE - 1);
      int y1 = Math.min(last >> 16, top + TiledImage.SIDE - 1);
      if (((x1 - x0) | (y1 - y0)) < 0) {
        continue;
      }
      coverage.setBox(x0, y0, x1, y1);
      if (data[primitive + Batch.VALUES] < 0) {
        drawClipped(viewport, data, primitive);
      } else if (mode == OutputMode.TRIANGLES) {
        coverage.triangle(data, primitive);
      } else if (mode == OutputMode.LINES) {
        coverage.line(data, primitive);
      } else {
        coverage.point(data, primitive);
      }
      if (state.shadesEveryFragment) {
        shader.flush(data);
      }
    }
  }

  private void drawClipped(Viewport viewport, int[] data, int primitive) {
    if (scratch + clippedWords(state) > batch.scratchStart(worker + 1)) {
      shader.flush(data);
      scratch = batch.scratchStart(worker);
    }
    int words = state.varyings.vertexWords();
    int values = ~data[primitive + Batch.VALUES];
    int a = scratch;
    int corners =
        clipper.clip(
            viewport,
            data,
            data[primitive + Batch.A],
            data[primitive + Batch.B],
            data[primitive + Batch.C],
            a);
    scratch += corners * words;
    if (mode == OutputMode.LINES) {
      coverage.line(data, describe(data, a, a + words, a, values));
    }
    for (int i = 2; i < corners; i++) {
      int b = a + (i - 1) * words;
      int c = a + i * words;
      long abX = (long) data[b + Viewport.X] - data[a + Viewport.X];
      long abY = (long) data[b + Viewport.Y] - data[a + Viewport.Y];
      long acX = (long) data[c + Viewport.X] - data[a + Viewport.X];
      long acY = (long) data[c + Viewport.Y] - data[a + Viewport.Y];
      if (state.keeps(abX * acY - acX * abY)) {
        coverage.anyTriangle(data, describe(data, a, b, c, values));
      }
    }
  }

  private int describe(int[] data, int a, int b, int c, int values) {
    int primitive = scratch;
    scratch += Batch.PRIMITIVE_WORDS;
    data[primitive + Batch.A] = a;
    data[primitive + Batch.B] = b;
    data[primitive + Batch.C] = c;
    data[primitive + Batch.VALUES] = values;
    return primitive;
  }
}
