package io.meshwright.runtime.cpu;

import static java.util.Objects.requireNonNull;

import io.meshwright.runtime.cpu.raster.Assembler;
import io.meshwright.runtime.cpu.raster.Batch;
import io.meshwright.runtime.cpu.raster.RasterState;
import io.meshwright.runtime.cpu.raster.TileRenderer;
import io.meshwright.runtime.cpu.raster.TiledImage;
import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.MeshKernel;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.cpu.stage.TaskKernel;
import io.meshwright.runtime.cpu.stage.TaskResult;
import io.meshwright.runtime.driver.DriverPipeline;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs draws. A run of task workgroups, the mesh workgroups of a batch, and the tiles of a batch
 * are each one parallel step, and every workgroup runs exactly once.
 */
final class CpuPipeline implements DriverPipeline {
  /** A small draw is cut into this many chunks for each worker, so that all of them take part. */
  private static final int CHUNKS_PER_WORKER = 4;

  private static final int TASKS_PER_ITEM = 4;

  private final Workers workers;
  private final Batch batch;
  private final Program program;
  private final RasterState state;
  private final Launches launches;
  private final @Nullable Station[] stations;
  private final Workers.Job taskJob = this::runTasks;
  private final Workers.Job meshJob = this::fillChunk;
  private final Workers.Job tileJob = this::drawTile;

  // The draw and the step that are running.
  private @Nullable CpuPass pass;
  private int sizeX;
  private int sizeY;
  private int sizeZ;
  private int firstTask;
  private int taskCount;
  private long firstGroup;
  private long groupCount;
  private int groupsPerChunk;
  private int firstChunk;

  /** What one worker keeps for this pipeline. Its own thread makes it, apart from the others'. */
  private final class Station {
    final GroupId group = new GroupId();
    final @Nullable TaskKernel task;
    final MeshKernel mesh = program.mesh().get();
    final FragmentKernel fragment = program.fragment().get();
    final Assembler assembler;
    final TileRenderer renderer;
    boolean bound;

    Station(int worker) {
      Supplier<TaskKernel> tasks = program.task();
      task = tasks == null ? null : tasks.get();
      assembler = new Assembler(state, batch, worker);
      renderer = new TileRenderer(state, batch, worker, fragment);
    }

    void bind(CpuPass pass) {
      bound = true;
      if (task != null) {
        task.bind(pass.task());
      }
      mesh.bind(pass.mesh());
      fragment.bind(pass.fragment());
    }

    void unbind() {
      bound = false;
      if (task != null) {
        task.unbind();
      }
      mesh.unbind();
      fragment.unbind();
    }
  }

  CpuPipeline(Workers workers, Batch batch, Program program, RasterState state, Launches launches) {
    this.workers = workers;
    this.batch = batch;
    this.program = program;
    this.state = state;
    this.launches = launches;
    stations = new Station[workers.count()];
  }

  void draw(CpuPass pass, int x, int y, int z) {
    this.pass = pass;
    try {
      batch.start(state, pass.image(), pass.viewports(), pass.scissors(), 0);
      if (program.task() == null) {
        launches.result(0).emit(x, y, z);
        runMeshes(1);
      } else {
        sizeX = x;
        sizeY = y;
        sizeZ = z;
        for (firstTask = 0; firstTask < x * y * z; firstTask += taskCount) {
          taskCount = Math.min(x * y * z - firstTask, launches.capacity());
          workers.run((taskCount + TASKS_PER_ITEM - 1) / TASKS_PER_ITEM, taskJob);
          runMeshes(taskCount);
        }
      }
      drawBatch();
    } finally {
      this.pass = null;
      for (Station station : stations) {
        if (station != null && station.bound) {
          station.unbind();
        }
      }
    }
  }

  private void runMeshes(int launchCount) {
    groupCount = launches.number(launchCount);
    long share = groupCount / ((long) CHUNKS_PER_WORKER * workers.count());
    groupsPerChunk = (int) Math.max(Math.min(share, batch.groupsPerChunk()), 1);
    firstGroup = 0;
    while (firstGroup < groupCount) {
      long needed = (groupCount - firstGroup + groupsPerChunk - 1) / groupsPerChunk;
      int chunks = (int) Math.min(needed, batch.freeChunks());
      firstChunk = batch.addChunks(chunks);
      workers.run(chunks, meshJob);
      firstGroup += (long) chunks * groupsPerChunk;
      if (batch.freeChunks() == 0) {
        drawBatch();
      }
    }
  }

  private void drawBatch() {
    workers.run(batch.listTiles(), tileJob);
    batch.clear();
  }

  private Station station(int worker) {
    Station station = stations[worker];
    if (station == null) {
      station = new Station(worker);
      stations[worker] = station;
    }
    if (!station.bound) {
      station.bind(requireNonNull(pass));
    }
    return station;
  }

  private void runTasks(int worker, int item) {
    Station station = station(worker);
    for (int i = item * TASKS_PER_ITEM; i < Math.min((item + 1) * TASKS_PER_ITEM, taskCount); i++) {
      station.group.set(firstTask + i, sizeX, sizeY, sizeZ);
      launches.result(i).emit(0, 0, 0);
      requireNonNull(station.task).run(station.group, launches.result(i));
      launches.check(i, station.group);
    }
  }

  private void fillChunk(int worker, int item) {
    Station station = station(worker);
    TiledImage image = requireNonNull(pass).image();
    long first = firstGroup + (long) item * groupsPerChunk;
    int launch = launches.find(first);
    station.assembler.startChunk(firstChunk + item);
    for (long group = first; group < Math.min(first + groupsPerChunk, groupCount); group++) {
      while (group >= launches.start(launch + 1)) {
        launch++;
      }
      TaskResult result = launches.result(launch);
      int index = (int) (group - launches.start(launch));
      station.group.set(index, result.count(0), result.count(1), result.count(2));
      station.mesh.run(station.group, result.payload(), station.assembler.startMesh());
      station.assembler.endMesh(image);
    }
    station.assembler.endChunk(image);
  }

  private void drawTile(int worker, int item) {
    station(worker).renderer.render(requireNonNull(pass).image(), batch.tile(item));
  }

  @Override
  public void close() {
    Arrays.fill(stations, null);
  }
}
