package io.meshwright.runtime.cpu.raster;

import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.runtime.cpu.stage.FragmentKernel;
import org.jspecify.annotations.Nullable;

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

  /**
   * Makes the renderer of one worker for one pipeline, which draws only depths if it has no kernel.
   */
  public TileRenderer(RasterState state, Batch batch, int worker, @Nullable FragmentKernel kernel) {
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
    return Clipper.maxCorners(state) * (state.varyings.vertexWords() + Batch.PRIMITIVE_WORDS);
  }

  /** Draws all of the batch that touches a tile. */
  public void render(TiledImage image, int tile) {
    left = image.left(tile);
    top = image.top(tile);
    scratch = batch.scratchStart(worker);
    image.open(tile);
    shader.start(image, tile);
    int packetSize = 1 << batch.packetShift;
    for (int chunk = 0; chunk < batch.chunks; chunk++) {
      int bin = chunk * image.tiles() + tile;
      for (int packets = batch.bins[bin]; packets != 0; packets &= packets - 1) {
        int first = Integer.numberOfTrailingZeros(packets) * packetSize;
        int start = batch.primitivesStart(chunk) + first * Batch.PRIMITIVE_WORDS;
        int count = Math.min(packetSize, batch.primitiveCounts[chunk] - first);
        if (state.builtIns.hasLayer()) {
          drawLayer(image.layer(tile), start, count);
        } else {
          drawPacket(start, count);
        }
        batch.bins[bin] = 0;
      }
    }
    shader.flush(batch.data);
  }

  private void drawLayer(int layer, int start, int count) {
    for (int i = 0; i < count; i++) {
      int primitive = start + i * Batch.PRIMITIVE_WORDS;
      if (state.builtIns.layer(batch.data, batch.values(primitive)) == layer) {
        drawPacket(primitive, 1);
      }
    }
  }

  private void drawPacket(int start, int count) {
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
        drawClipped(data, primitive);
      } else if (mode == OutputMode.TRIANGLES) {
        coverage.triangle(data, primitive);
      } else if (mode == OutputMode.LINES) {
        coverage.line(data, primitive);
      } else {
        coverage.point(data, primitive);
      }
      if (state.shadesInOrder) {
        shader.endPrimitive(data);
      }
    }
  }

  private void drawClipped(int[] data, int primitive) {
    if (scratch + clippedWords(state) > batch.scratchStart(worker + 1)) {
      shader.flush(data);
      scratch = batch.scratchStart(worker);
    }
    int words = state.varyings.vertexWords();
    int values = ~data[primitive + Batch.VALUES];
    int a = scratch;
    int corners =
        clipper.clip(
            batch.viewports[state.builtIns.viewport(data, values)],
            data,
            data[primitive + Batch.A],
            data[primitive + Batch.B],
            data[primitive + Batch.C],
            a);
    scratch += corners * words;
    if (mode == OutputMode.LINES) {
      coverage.line(data, describe(data, a, a + words, a, values));
    } else if (mode == OutputMode.POINTS) {
      coverage.point(data, describe(data, a, a, a, values));
    } else {
      drawFan(data, a, corners, values);
    }
  }

  /**
   * Draws a polygon. Snapping its corners to the grid can fold a sliver over, which must not show
   * its other face, and which makes its neighbours overlap.
   */
  private void drawFan(int[] data, int a, int corners, int values) {
    int words = state.varyings.vertexWords();
    int last = a + (corners - 1) * words;
    long whole = 0;
    for (int b = a + words; b < last; b += words) {
      whole += cross(data, a, b, b + words);
    }
    if (!state.keeps(whole)) {
      return;
    }
    for (int b = a + words; b < last; b += words) {
      if (Long.signum(cross(data, a, b, b + words)) == Long.signum(whole)) {
        coverage.anyTriangle(data, describe(data, a, b, b + words, values));
        if (state.lateTest != null) {
          shader.endPrimitive(data);
        }
      }
    }
  }

  private static long cross(int[] data, int a, int b, int c) {
    long abX = (long) data[b + Viewport.X] - data[a + Viewport.X];
    long abY = (long) data[b + Viewport.Y] - data[a + Viewport.Y];
    long acX = (long) data[c + Viewport.X] - data[a + Viewport.X];
    long acY = (long) data[c + Viewport.Y] - data[a + Viewport.Y];
    return abX * acY - acX * abY;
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
