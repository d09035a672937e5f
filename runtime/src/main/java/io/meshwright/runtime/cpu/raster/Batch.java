package io.meshwright.runtime.cpu.raster;

import io.meshwright.runtime.Scissor;
import java.util.Arrays;
import java.util.List;

/**
 * Meshes on their way to the tiles, in memory of a fixed size.
 *
 * <p>A batch is a row of chunks, each with room for a few workgroups at their largest, so workers
 * fill chunks without asking each other. A chunk's primitives form up to 32 packets, and for each
 * tile the chunk has a word with a bit for each packet that touches it. That takes the same room
 * however large the primitives are, and keeps them in order.
 */
public final class Batch {
  // The words of a primitive. A line repeats A as C, and a point as B too.
  static final int A = 0;
  static final int B = 1;
  static final int C = 2;

  /** Where its per-primitive values lie, inverted if the primitive has yet to be clipped. */
  static final int VALUES = 3;

  /** The first and last pixel of its bounding box, each as {@code y << 16 | x}. */
  static final int FIRST = 4;

  static final int LAST = 5;

  /** What {@link SmallTriangles#cover} says of a triangle, and {@code LARGE} for anything else. */
  static final int COVERED = 6;

  static final int PRIMITIVE_WORDS = 7;

  /** Rounds both halves of a packed pixel down to the corner of its tile. */
  static final int TILE_BITS = ~((TiledImage.SIDE - 1) * 0x1_0001);

  /** A tile scans whole packets, so this keeps them to 32 primitives. */
  private static final int CHUNK_PRIMITIVES = 1024;

  private static final int CHUNK_WORDS = 1 << 14;
  private static final int CHUNKS_PER_WORKER = 64;
  private static final int MAX_CHUNKS = 512;
  private static final int MAX_WORDS = 1 << 23;

  /** The chunks, each its primitives and then their vertices, and each worker's clipped ones. */
  int[] data = {};

  /** The packets that touch each tile, chunk by chunk. A renderer zeroes what it has drawn. */
  int[] bins = {};

  /** As many as a mask can name. */
  final Viewport[] viewports = new Viewport[Integer.SIZE];

  Lanes lanes = Lanes.SCALAR;
  boolean[] touched = {};
  final int[] primitiveCounts = new int[MAX_CHUNKS];
  int defaultLayer;
  int packetShift;
  int chunks;

  private final int workers;
  private int[] tiles = {};
  private int viewportCount;
  private int capacity;
  private int groupsPerChunk;
  private int chunkPrimitives;
  private int chunkWords;
  private int scratchWords;
  private boolean clean = true;

  /** Makes a batch that is filled and drawn by that many workers. */
  public Batch(int workers) {
    this.workers = workers;
    Arrays.setAll(viewports, i -> new Viewport());
  }

  /**
   * Empties the batch, even after a failure, and lays it out for a draw.
   *
   * @param scissors those of the first viewports; the rest have none
   * @param defaultLayer the layer of primitives that name none
   */
  public void start(
      RasterState state,
      TiledImage image,
      List<io.meshwright.runtime.Viewport> areas,
      List<Scissor> scissors,
      int defaultLayer) {
    this.defaultLayer = defaultLayer;
    viewportCount = areas.size();
    for (int i = 0; i < viewportCount; i++) {
      viewports[i].set(areas.get(i), i < scissors.size() ? scissors.get(i) : null, image);
    }

    if (!clean) {
      Arrays.fill(bins, 0);
      Arrays.fill(touched, false);
    }
    clear();
    int primitives = Math.max(state.shape.maxPrimitives(), 1);
    int groupWords =
        state.shape.maxVertices() * state.varyings.vertexWords()
            + primitives * (state.varyings.primitiveWords() + PRIMITIVE_WORDS);
    groupsPerChunk = Math.max(Math.min(CHUNK_PRIMITIVES / primitives, CHUNK_WORDS / groupWords), 1);
    chunkPrimitives = groupsPerChunk * primitives;
    chunkWords = groupsPerChunk * groupWords;
    packetShift = Integer.SIZE - Integer.numberOfLeadingZeros((chunkPrimitives - 1) / Integer.SIZE);
    capacity = Math.min(CHUNKS_PER_WORKER * workers, MAX_CHUNKS);
    capacity = Math.max(Math.min(capacity, MAX_WORDS / chunkWords), 1);
    scratchWords = TileRenderer.scratchWords(state);
    if (data.length < scratchStart(workers)) {
      data = new int[scratchStart(workers)];
    }
    if (bins.length < capacity * image.tiles()) {
      bins = new int[capacity * image.tiles()];
    }
    if (tiles.length < image.tiles()) {
      tiles = new int[image.tiles()];
      touched = new boolean[image.tiles()];
    }
  }

  /** Returns the most workgroups that fit in a chunk. */
  public int groupsPerChunk() {
    return groupsPerChunk;
  }

  /** Returns how many more chunks fit. */
  public int freeChunks() {
    return capacity - chunks;
  }

  /** Adds chunks, which must all be filled before the batch is drawn, and returns the first. */
  public int addChunks(int count) {
    clean = false;
    chunks += count;
    return chunks - count;
  }

  /** Lists the tiles that need drawing, for {@link #tile}, and returns their number. */
  public int listTiles() {
    int count = 0;
    for (int tile = 0; tile < touched.length; tile++) {
      if (touched[tile]) {
        touched[tile] = false;
        tiles[count++] = tile;
      }
    }
    lanes = WarmUp.lanesFor(count);
    return count;
  }

  /** Returns one of the listed tiles. */
  public int tile(int index) {
    return tiles[index];
  }

  /** Empties the batch once all listed tiles are drawn. */
  public void clear() {
    chunks = 0;
    clean = true;
  }

  /** Returns where a primitive's own values lie. */
  int values(int primitive) {
    int word = data[primitive + VALUES];
    return word < 0 ? ~word : word;
  }

  /** Returns a bit for each viewport that is there and that a primitive is drawn in. */
  int viewportsOf(BuiltIns builtIns, int values) {
    return builtIns.viewportMask(data, values) & (int) ((1L << viewportCount) - 1);
  }

  int primitivesStart(int chunk) {
    return chunk * chunkWords;
  }

  int verticesStart(int chunk) {
    return primitivesStart(chunk) + chunkPrimitives * PRIMITIVE_WORDS;
  }

  int scratchStart(int worker) {
    return capacity * chunkWords + worker * scratchWords;
  }
}
