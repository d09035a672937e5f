package io.meshwright.runtime.cpu;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.reflection.FragmentOutputs;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.cpu.kernel.KernelLinker;
import io.meshwright.runtime.cpu.raster.Batch;
import io.meshwright.runtime.cpu.raster.RasterState;
import io.meshwright.runtime.cpu.raster.TiledImage;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.Linker;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.cpu.texture.CpuTexture;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.Counts;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverLimits;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.DriverTexture;
import io.meshwright.runtime.driver.ImageLimits;
import io.meshwright.runtime.driver.ShaderCode;
import io.meshwright.runtime.driver.StageBindings;
import io.meshwright.runtime.driver.TargetShape;
import io.meshwright.runtime.driver.TextureShape;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Draws on the CPU. */
public final class CpuDriver implements Driver {
  /** Boxes of pixels are packed into 15 bits a side, and byte offsets in a buffer are ints. */
  static final DriverLimits LIMITS =
      new DriverLimits(
          DriverLimits.GroupLimits.PORTABLE,
          DriverLimits.GroupLimits.PORTABLE,
          16_384,
          Integer.MAX_VALUE);

  /** Those of a desktop GPU, so that what runs there runs here. */
  private static final ImageLimits IMAGE_LIMITS =
      new ImageLimits(16_384, 16_384, 2048, 2048, Fragments.MAX_COLORS, 16);

  /** The subgroup size of most GPUs. */
  public static final int DEFAULT_SUBGROUP_SIZE = 32;

  private static final int MAX_SUBGROUP_SIZE = 128;

  private final String name;
  private final int subgroupSize;
  private final Linker linker;
  private final Workers workers;
  private final Batch batch;
  private final Meter meter;
  private final Commands commands = new Commands();

  CpuDriver(String name, int threads, int subgroupSize, Linker linker) {
    if (Integer.bitCount(subgroupSize) != 1
        || subgroupSize < 1
        || subgroupSize > MAX_SUBGROUP_SIZE) {
      throw new IllegalArgumentException(
          "A subgroup size is a power of two from 1 to "
              + MAX_SUBGROUP_SIZE
              + ", not "
              + subgroupSize
              + ".");
    }
    this.name = name;
    this.subgroupSize = subgroupSize;
    this.linker = linker.withSubgroupSize(subgroupSize);
    batch = new Batch(threads);
    meter = new Meter(threads);
    workers = new Workers(threads);
  }

  /**
   * Returns a driver that runs kernels generated from the IR on {@code threads} threads, the
   * caller's among them.
   */
  public static Driver open(int threads) {
    return open(threads, DEFAULT_SUBGROUP_SIZE);
  }

  /** Like {@link #open(int)}, with subgroups of {@code subgroupSize} lanes. */
  public static Driver open(int threads, int subgroupSize) {
    if (threads < 1) {
      throw new IllegalArgumentException("The CPU needs at least 1 thread, not " + threads + ".");
    }
    String name = "CPU, " + threads + (threads == 1 ? " thread" : " threads");
    return new CpuDriver(name, threads, subgroupSize, new KernelLinker());
  }

  /** Returns a driver that runs the kernels of {@code linker}, all on the caller's thread. */
  public static Driver open(String name, Linker linker) {
    return open(name, DEFAULT_SUBGROUP_SIZE, linker);
  }

  /** Like {@link #open(String, Linker)}, with subgroups of {@code subgroupSize} lanes. */
  public static Driver open(String name, int subgroupSize, Linker linker) {
    return new CpuDriver(name, 1, subgroupSize, linker);
  }

  @Override
  public int subgroupSize() {
    return subgroupSize;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public DriverLimits limits() {
    return LIMITS;
  }

  @Override
  public ImageLimits imageLimits() {
    return IMAGE_LIMITS;
  }

  @Override
  public DriverBuffer createBuffer(int size) {
    try {
      return new CpuBuffer(size);
    } catch (OutOfMemoryError e) {
      throw new DeviceException(noRoom("a storage", size), e);
    }
  }

  @Override
  public DriverTarget createTarget(TargetShape shape) {
    String what = "a " + shape.width() + "x" + shape.height() + " render target";
    long bytes = TiledImage.bytes(shape);
    // Tiles are allocated one by one, so trying would fill the heap under every other thread.
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new DeviceException(noRoom(what, bytes));
    }
    try {
      return new CpuTarget(shape, workers);
    } catch (OutOfMemoryError e) {
      throw new DeviceException(noRoom(what, bytes), e);
    }
  }

  @Override
  public DriverTexture createTexture(TextureShape shape, List<ByteBuffer> levels) {
    try {
      return CpuTexture.of(shape, levels);
    } catch (OutOfMemoryError e) {
      throw new DeviceException(
          noRoom("a texture", levels.stream().mapToLong(ByteBuffer::remaining).sum()), e);
    }
  }

  private static String noRoom(String what, long bytes) {
    return String.format(
        Locale.ROOT,
        "The Java heap of %,d bytes has no room for %s of %,d bytes. Raise it with -Xmx.",
        Runtime.getRuntime().maxMemory(),
        what,
        bytes);
  }

  @Override
  public DriverPipeline createPipeline(
      @Nullable ShaderCode task,
      ShaderCode mesh,
      @Nullable ShaderCode fragment,
      RenderState state) {
    Program program = linker.link(task, mesh, fragment);
    Geometry geometry =
        new MeshGeometry(
            workers, meter, program, task == null ? null : task.reflection(), mesh.reflection());
    return pipeline(program, geometry, requireNonNull(mesh.reflection().mesh()), fragment, state);
  }

  @Override
  public DriverPipeline createVertexPipeline(
      ShaderCode vertex, @Nullable ShaderCode fragment, RenderState state) {
    Program program = linker.link(null, vertex, fragment);
    VertexGeometry geometry = new VertexGeometry(workers.count(), program, state);
    return pipeline(program, geometry, geometry.shape(), fragment, state);
  }

  private CpuPipeline pipeline(
      Program program,
      Geometry geometry,
      MeshShape shape,
      @Nullable ShaderCode fragment,
      RenderState state) {
    FragmentOutputs outputs = fragment == null ? null : fragment.reflection().fragment();
    boolean sideEffects =
        fragment != null
            && fragment.reflection().resources().storages().stream()
                .anyMatch(Resources.StorageBinding::written);
    return new CpuPipeline(
        workers,
        batch,
        program,
        new RasterState(shape, program, state, outputs, sideEffects),
        geometry);
  }

  @Override
  public DriverPipeline createComputePipeline(ShaderCode compute) {
    return new ComputePipeline(workers, linker.linkCompute(compute));
  }

  @Override
  public void dispatch(DriverPipeline pipeline, StageBindings bindings, int x, int y, int z) {
    ((ComputePipeline) pipeline).dispatch(bindings, x, y, z);
  }

  @Override
  public void dispatchIndirect(
      DriverPipeline pipeline, StageBindings bindings, DriverBuffer command, int offset) {
    CommandChecks.dispatch((CpuBuffer) command, offset);
    int[] words = ((CpuBuffer) command).words();
    int first = offset / Integer.BYTES;
    dispatch(pipeline, bindings, words[first], words[first + 1], words[first + 2]);
  }

  @Override
  public void startMeasuring() {
    meter.start();
  }

  @Override
  public Counts stopMeasuring() {
    return meter.read();
  }

  @Override
  public DriverPass beginPass(DriverTarget target, ClearValues clear) {
    ((CpuTarget) target).outdateTextures();
    TiledImage image = ((CpuTarget) target).image();
    image.clear(clear);
    return new CpuPass(image, commands);
  }

  @Override
  public void close() {
    workers.close();
  }
}
