package io.meshwright.runtime.cpu;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.cpu.raster.Assembler;
import io.meshwright.runtime.cpu.raster.Batch;
import io.meshwright.runtime.cpu.raster.RasterState;
import io.meshwright.runtime.cpu.raster.TileRenderer;
import io.meshwright.runtime.cpu.raster.TiledImage;
import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.driver.DriverPipeline;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs draws, once for each view. The meshes of a batch, and then its tiles, are each one parallel
 * step.
 */
final class CpuPipeline implements DriverPipeline {
  /** A small draw is cut into this many chunks for each worker, so that all of them take part. */
  private static final int CHUNKS_PER_WORKER = 4;

  private final Workers workers;
  private final Batch batch;
  private final RasterState state;
  private final Geometry geometry;
  private final boolean hasTasks;
  private final @Nullable Crew<FragmentKernel> fragments;

  // Each worker makes its own, apart from the others'.
  private final @Nullable Assembler[] assemblers;
  private final @Nullable TileRenderer[] renderers;

  private final Workers.Job meshJob = this::fillChunk;
  private final Workers.Job tileJob = this::drawTile;

  // The draw and the step that are running.
  private @Nullable TiledImage image;
  private long firstMesh;
  private long meshCount;
  private int meshesPerChunk;
  private int firstChunk;

  CpuPipeline(Workers workers, Batch batch, Program program, RasterState state, Geometry geometry) {
    this.workers = workers;
    this.batch = batch;
    this.state = state;
    this.geometry = geometry;
    hasTasks = program.task() != null;
    Supplier<FragmentKernel> kernels = program.fragment();
    fragments = kernels == null ? null : new Crew<>(kernels, workers.count());
    assemblers = new Assembler[workers.count()];
    renderers = new TileRenderer[workers.count()];
  }

  boolean hasTasks() {
    return hasTasks;
  }

  /** Draws the commands that the pass holds. */
  void draw(CpuPass pass) {
    for (int view = 0; view < pass.image().shape().views(); view++) {
      try {
        draw(pass, view);
      } finally {
        image = null;
        geometry.finish();
        if (fragments != null) {
          fragments.finish();
        }
      }
    }
  }

  private void draw(CpuPass pass, int view) {
    image = pass.image();
    batch.start(state, pass.image(), pass.viewports(), pass.scissors(), view);
    geometry.start(pass, view);
    if (fragments != null) {
      fragments.start(pass.fragment(), view);
    }
    while ((meshCount = geometry.nextRound()) != Geometry.END) {
      runMeshes();
    }
    drawBatch();
  }

  private void runMeshes() {
    long share = meshCount / ((long) CHUNKS_PER_WORKER * workers.count());
    meshesPerChunk = (int) Math.max(Math.min(share, batch.groupsPerChunk()), 1);
    firstMesh = 0;
    while (firstMesh < meshCount) {
      long needed = (meshCount - firstMesh + meshesPerChunk - 1) / meshesPerChunk;
      int chunks = (int) Math.min(needed, batch.freeChunks());
      firstChunk = batch.addChunks(chunks);
      workers.run(chunks, meshJob);
      firstMesh += (long) chunks * meshesPerChunk;
      if (batch.freeChunks() == 0) {
        drawBatch();
      }
    }
  }

  private void drawBatch() {
    workers.run(batch.listTiles(), tileJob);
    batch.clear();
  }

  private void fillChunk(int worker, int item) {
    Assembler assembler = assemblers[worker];
    if (assembler == null) {
      assembler = new Assembler(state, batch, worker);
      assemblers[worker] = assembler;
    }
    TiledImage target = requireNonNull(image);
    long first = firstMesh + (long) item * meshesPerChunk;
    assembler.startChunk(firstChunk + item);
    for (long mesh = first; mesh < Math.min(first + meshesPerChunk, meshCount); mesh++) {
      geometry.write(worker, mesh, assembler.startMesh());
      assembler.endMesh(target);
    }
    assembler.endChunk(target);
  }

  private void drawTile(int worker, int item) {
    FragmentKernel kernel = fragments == null ? null : fragments.of(worker).kernel;
    TileRenderer renderer = renderers[worker];
    if (renderer == null) {
      renderer = new TileRenderer(state, batch, worker, kernel);
      renderers[worker] = renderer;
    }
    renderer.render(requireNonNull(image), batch.tile(item));
  }

  @Override
  public void close() {
    Arrays.fill(assemblers, null);
    Arrays.fill(renderers, null);
  }
}
