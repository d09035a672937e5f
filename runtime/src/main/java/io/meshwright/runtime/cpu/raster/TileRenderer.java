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
  private final SmallTriangles small;
  private final Visibility visibility;
  private final Coverage coverage = new Coverage();
  private final Clipper clipper;
  private final Box box = new Box();

  /** Where the vertices of the primitive that is being drawn lie, and its own values. */
  private final int[] corners;

  private int values;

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
    small = new SmallTriangles(state);
    visibility = new Visibility(state, kernel, small);
    clipper = new Clipper(state);
    corners = new int[Clipper.maxCorners(state)];
  }

  /** Returns the room that a worker needs for the results of clipping. */
  static int scratchWords(RasterState state) {
    return WAITING_CLIPPED * clippedWords(state);
  }

  private static int clippedWords(RasterState state) {
    return Clipper.maxCorners(state) * state.varyings.vertexWords();
  }

  /** Draws all of the batch that touches a tile. */
  public void render(TiledImage image, int tile) {
    left = image.left(tile);
    top = image.top(tile);
    scratch = batch.scratchStart(worker);

    coverage.start(image.samples, left, top);
    visibility.start(batch.lanes, image, tile);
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
    visibility.finish(batch.data);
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
      int covered = data[primitive + Batch.COVERED];
      if (covered != SmallTriangles.LARGE && state.allowsSmallTriangles) {
        int boxX = first & 0xFFFF;
        int boxY = first >> 16;
        if (((first ^ last) & Batch.TILE_BITS) != 0) {
          covered &=
              SmallTriangles.upTo(x1 - boxX, y1 - boxY)
                  & ~SmallTriangles.upTo(x0 - boxX - 1, 3)
                  & ~SmallTriangles.upTo(3, y0 - boxY - 1);
        }
        small.draw(data, primitive, boxX, boxY, covered);
      } else if (data[primitive + Batch.VALUES] < 0) {
        drawClipped(data, primitive);
      } else {
        coverage.setBox(x0, y0, x1, y1);
        corners[0] = data[primitive + Batch.A];
        corners[1] = data[primitive + Batch.B];
        corners[2] = data[primitive + Batch.C];
        values = data[primitive + Batch.VALUES];
        draw(data, 3);
      }
    }
  }

  /** Clips and draws a primitive for each of its viewports. */
  private void drawClipped(int[] data, int primitive) {
    int words = state.varyings.vertexWords();
    values = batch.values(primitive);
    for (int rest = batch.viewportsOf(state.builtIns, values); rest != 0; rest &= rest - 1) {
      if (scratch + clippedWords(state) > batch.scratchStart(worker + 1)) {
        visibility.releaseSurfaces(data);
        scratch = batch.scratchStart(worker);
      }
      Viewport viewport = batch.viewports[Integer.numberOfTrailingZeros(rest)];
      int count =
          clipper.clip(
              viewport,
              data,
              data[primitive + Batch.A],
              data[primitive + Batch.B],
              data[primitive + Batch.C],
              scratch);
      if (count == 0) {
        continue;
      }
      box.start(data, scratch, words, count);
      box.finish(viewport, state.reach(data, scratch));
      int x0 = Math.max(box.x0, left);
      int y0 = Math.max(box.y0, top);
      int x1 = Math.min(box.x1, left + TiledImage.SIDE - 1);
      int y1 = Math.min(box.y1, top + TiledImage.SIDE - 1);
      if (x0 <= x1 && y0 <= y1) {
        coverage.setBox(x0, y0, x1, y1);
        for (int i = 0; i < count; i++, scratch += words) {
          corners[i] = scratch;
        }
        draw(data, count);
      }
    }
  }

  /** Draws the point or the line in {@link #corners}, or the polygon of that many. */
  private void draw(int[] data, int count) {
    if (mode == OutputMode.TRIANGLES) {
      drawPolygon(data, count);
    } else if (mode == OutputMode.LINES) {
      drawLine(data, corners[0], corners[1], 0, true);
    } else {
      Surface surface = visibility.next();
      if (coverage.point(surface, data, corners[0], state.reach(data, corners[0]))) {
        add(data, surface, true);
      }
    }
  }

  /**
   * Snapping the corners of a clipped polygon to the grid can fold a sliver over, which must not
   * show its other face, and which makes its neighbours overlap.
   */
  private void drawPolygon(int[] data, int count) {
    int a = corners[0];
    long whole = 0;
    for (int i = 2; i < count; i++) {
      whole += Coverage.cross(data, a, corners[i - 1], corners[i]);
    }
    boolean front = state.facesFront(whole);
    if (state.culls(front)) {
      return;
    }
    if (state.wireframe) {
      float bias = state.bias(data, a, corners[1], corners[2]);
      for (int i = 0; i < count; i++) {
        drawLine(data, corners[i], corners[(i + 1) % count], bias, front);
      }
      return;
    }
    for (int i = 2; i < count && whole != 0; i++) {
      int b = corners[i - 1];
      int c = corners[i];
      Surface surface = visibility.next();
      if (Long.signum(Coverage.cross(data, a, b, c)) == Long.signum(whole)
          && coverage.triangle(surface, data, a, b, c, state.bias(data, a, b, c))) {
        add(data, surface, front);
      }
    }
  }

  private void drawLine(int[] data, int a, int b, float bias, boolean front) {
    Surface surface = visibility.next();
    if (coverage.line(surface, data, a, b, bias)) {
      add(data, surface, front);
    }
  }

  private void add(int[] data, Surface surface, boolean front) {
    surface.provoking = corners[0];
    surface.values = values;
    surface.frontFacing = front;
    visibility.add(data, surface);
  }
}
