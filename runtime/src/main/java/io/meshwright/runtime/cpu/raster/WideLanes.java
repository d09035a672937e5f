package io.meshwright.runtime.cpu.raster;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Optional;

/**
 * Calls the loops in {@code src/vector} through handles that are not constants, so that the JIT
 * compiles each loop by itself. Where it inlines several into one caller it reaches its limits, and
 * makes objects of vectors: 50 MB a frame were measured.
 */
final class WideLanes implements Lanes {
  private final MethodHandle testDepth;
  private final MethodHandle project;
  private final MethodHandle bound;
  private final MethodHandle cut;
  private final MethodHandle copy;
  private final MethodHandle weigh;
  private final MethodHandle mix;
  private final MethodHandle coordinate;
  private final MethodHandle clamp;
  private final MethodHandle blend;
  private final MethodHandle cover;
  private final MethodHandle pack;
  private final MethodHandle unpack;
  private final MethodHandle gather;
  private final MethodHandle scatter;

  private WideLanes() throws ReflectiveOperationException {
    Class<?> triangles = named("VectorTriangles");
    Class<?> pixels = named("VectorPixels");
    Class<?> colors = named("VectorColors");
    project = find(triangles, "project");
    bound = find(triangles, "bound");
    cut = find(triangles, "cut");
    testDepth = find(pixels, "testDepth");
    copy = find(pixels, "copy");
    weigh = find(pixels, "weigh");
    mix = find(pixels, "mix");
    coordinate = find(pixels, "coordinate");
    clamp = find(colors, "clamp");
    blend = find(colors, "blend");
    cover = find(colors, "cover");
    pack = find(colors, "pack");
    unpack = find(colors, "unpack");
    gather = find(colors, "gather");
    scatter = find(colors, "scatter");
  }

  private static Class<?> named(String name) throws ClassNotFoundException {
    return Class.forName(Lanes.class.getPackageName() + "." + name);
  }

  /** Returns the vector form, unless the JVM lacks the module or the machine the vectors. */
  static Optional<Lanes> load() {
    Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (vectors.isEmpty()) {
      return Optional.empty();
    }
    // To require the module, even statically, would make javac warn in every user's build.
    Lanes.class.getModule().addReads(vectors.get());
    try {
      Class<?> loops = named("VectorLoops");
      boolean fits = Boolean.TRUE.equals(loops.getDeclaredMethod("fits").invoke(null));
      return fits ? Optional.of(new WideLanes()) : Optional.empty();
    } catch (ReflectiveOperationException | LinkageError e) {
      // The API is incubating, and a later JDK may have changed it.
      return Optional.empty();
    }
  }

  private static MethodHandle find(Class<?> loops, String name)
      throws ReflectiveOperationException {
    for (Method method : loops.getDeclaredMethods()) {
      if (method.getName().equals(name)) {
        return MethodHandles.lookup().unreflect(method);
      }
    }
    throw new NoSuchMethodException(name);
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }

  @Override
  public boolean testDepth(
      Surface surface, Samples samples, int sample, DepthTest test, int[] depths) {
    try {
      return (boolean) testDepth.invokeExact(surface, samples, sample, test, depths);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void sift(Candidates triangles, Viewport viewport, int culledSign, int count) {
    try {
      bound.invokeExact(triangles, viewport, culledSign, count);
      cut.invokeExact(triangles, triangles.ax, triangles.ay, triangles.bx, triangles.by, count);
      cut.invokeExact(triangles, triangles.bx, triangles.by, triangles.cx, triangles.cy, count);
      cut.invokeExact(triangles, triangles.cx, triangles.cy, triangles.ax, triangles.ay, count);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public boolean project(float[] positions, Viewport viewport, Projected out, int count) {
    try {
      return (boolean) project.invokeExact(positions, viewport, out, count);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void copy(int[] source, int from, int[] out, int at, int length) {
    try {
      copy.invokeExact(source, from, out, at, length);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void weigh(Surface surface, int[] data, int[] pixels, Weights out, int from, int to) {
    try {
      weigh.invokeExact(surface, data, pixels, out, from, to);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void mix(
      float first,
      float toB,
      float toC,
      float[] weightB,
      float[] weightC,
      float[] out,
      int from,
      int to) {
    try {
      mix.invokeExact(first, toB, toC, weightB, weightC, out, from, to);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void coordinate(int[] pixels, int shift, float origin, float[] out, int count) {
    try {
      coordinate.invokeExact(pixels, shift, origin, out, count);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void clamp(float[] row, int count) {
    try {
      clamp.invokeExact(row, count);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void blend(Term source, Term destination, float[] out, int count) {
    try {
      blend.invokeExact(source, destination, out, count);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void cover(float[][] channels, Cover color, Cover opacity, int[] argb, int count) {
    try {
      cover.invokeExact(channels, color, opacity, argb, count);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void pack(float[][] channels, int[] out, int count) {
    try {
      pack.invokeExact(channels, out, count);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void unpack(int[] argb, float[][] out, int count) {
    try {
      unpack.invokeExact(argb, 16, out[0], count);
      unpack.invokeExact(argb, 8, out[1], count);
      unpack.invokeExact(argb, 0, out[2], count);
      unpack.invokeExact(argb, 24, out[3], count);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void gather(int[] tile, int plane, int[] pixels, int[] out, int count) {
    try {
      gather.invokeExact(tile, plane, pixels, out, count);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void scatter(int[] values, int[] tile, int plane, int[] pixels, int count) {
    try {
      scatter.invokeExact(values, tile, plane, pixels, count);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }
}
