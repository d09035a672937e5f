package io.meshwright.runtime.cpu.raster;

import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.cpu.Stages;
import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.GroupId;
import io.meshwright.runtime.cpu.stage.MeshKernel;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import io.meshwright.runtime.driver.ClearValues;
import io.meshwright.runtime.driver.Driver;
import io.meshwright.runtime.driver.DriverPass;
import io.meshwright.runtime.driver.DriverPipeline;
import io.meshwright.runtime.driver.DriverTarget;
import io.meshwright.runtime.driver.StageBindings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Primitives that are drawn by hand-written kernels, which note what each fragment is given. */
final class Scene {
  /** A vertex whose {@code value} is passed in each of the three ways. */
  record Vertex(float x, float y, float z, float w, float value) {}

  record Fragment(
      int primitive,
      float x,
      float y,
      float depth,
      float inverseW,
      float smooth,
      float noPerspective,
      float flat) {}

  /** Each colour is the number of a primitive plus one. */
  @SuppressWarnings("ArrayRecordComponent")
  record Picture(int[] colors, float[] depths, List<Fragment> fragments) {}

  private static final int GROUP = 40;

  final int width;
  final int height;
  RenderState state = RenderState.DEFAULT;
  float clearDepth = 1;
  int threads = 1;

  /** Whether the fragment shader claims side effects, and so gets every fragment. */
  boolean everyFragment = true;

  /** Changes the number of a vertex before it is written. */
  IntUnaryOperator renumber = IntUnaryOperator.identity();

  private final OutputMode mode;
  private final List<Vertex> vertices = new ArrayList<>();

  Scene(OutputMode mode, int width, int height) {
    this.mode = mode;
    this.width = width;
    this.height = height;
  }

  /** Returns a vertex at a place in pixels. */
  Vertex at(double x, double y, float depth, float w, float value) {
    return new Vertex(
        (float) (2 * x / width - 1) * w, (float) (2 * y / height - 1) * w, depth * w, w, value);
  }

  Vertex at(double x, double y) {
    return at(x, y, 0.5f, 1, 0);
  }

  void add(Vertex... corners) {
    Collections.addAll(vertices, corners);
  }

  Picture draw() {
    List<Varying> members = new ArrayList<>(List.of(Stages.POSITION));
    for (Varying.Interpolation kind : Varying.Interpolation.values()) {
      members.add(new Varying(kind.name(), Scalar.FLOAT, Varying.Role.USER, members.size(), kind));
    }
    Varying number = new Varying("n", Scalar.INT, Varying.Role.USER, 4, Varying.Interpolation.FLAT);
    MeshShape shape = new MeshShape(mode, 3 * GROUP, GROUP);
    Reflection mesh = Stages.reflection(Stage.MESH, 1, shape, members, List.of(number));
    Reflection fragment =
        everyFragment ? Stages.bare(Stage.FRAGMENT, 1, Scalar.INT) : Stages.bare(Stage.FRAGMENT, 1);
    List<Fragment> seen = Collections.synchronizedList(new ArrayList<>());
    Program program =
        new Program(VaryingLayout.all(mesh), null, Meshes::new, () -> new Notes(seen));
    Picture picture = new Picture(new int[width * height], new float[width * height], seen);
    try (Driver driver = Stages.driver(threads, (t, m, f) -> program)) {
      DriverTarget target = driver.createTarget(width, height);
      DriverPipeline pipeline =
          driver.createPipeline(
              null, Stages.Code.of(mesh, List.of()), Stages.Code.of(fragment, List.of()), state);
      DriverPass pass = driver.beginPass(target, new ClearValues(0, 0, 0, 0, clearDepth));
      pass.bind(pipeline, null, Stages.Bindings.of(), Stages.Bindings.of());
      pass.drawMeshTasks(vertices.size() / mode.vertices() / GROUP + 1, 1, 1);
      pass.end();
      target.readColor(picture.colors());
      target.readDepth(picture.depths());
    }
    return picture;
  }

  /** Returns how many fragments each pixel gets. */
  int[] hits() {
    int[] hits = new int[width * height];
    for (Fragment fragment : draw().fragments()) {
      hits[((int) fragment.y()) * width + (int) fragment.x()]++;
    }
    return hits;
  }

  /** Returns 1 for each pixel that {@code inside} takes, and 0 for the rest. */
  int[] mask(BiPredicate<Integer, Integer> inside) {
    return IntStream.range(0, width * height)
        .map(i -> inside.test(i % width, i / width) ? 1 : 0)
        .toArray();
  }

  private final class Meshes implements MeshKernel {
    @Override
    public void bind(StageBindings bindings) {}

    @Override
    public void run(GroupId group, Object payload, MeshWriter out) {
      int corners = mode.vertices();
      int first = group.id(0) * GROUP;
      int count = Math.min(GROUP, vertices.size() / corners - first);
      out.setCounts(corners * count, count);
      for (int i = 0; i < corners * count; i++) {
        Vertex v = vertices.get(corners * first + i);
        float[] position = {v.x(), v.y(), v.z(), v.w()};
        for (int k = 0; k < 4; k++) {
          out.setVertexValue(i, 0, k, Float.floatToRawIntBits(position[k]));
        }
        for (int member = 1; member <= 3; member++) {
          out.setVertexValue(i, member, 0, Float.floatToRawIntBits(v.value()));
        }
      }
      for (int p = 0; p < count; p++) {
        int a = corners * p;
        out.setPrimitive(
            p, renumber.applyAsInt(a), renumber.applyAsInt(a + 1), renumber.applyAsInt(a + 2));
        out.setPrimitiveValue(p, 0, 0, first + p);
      }
    }
  }

  private record Notes(List<Fragment> seen) implements FragmentKernel {
    @Override
    public void bind(StageBindings bindings) {}

    @Override
    public void run(Fragments in) {
      for (int i = 0; i < in.count(); i++) {
        float[] v = new float[7];
        for (int k = 0; k < v.length; k++) {
          v[k] = Float.intBitsToFloat(in.vertexValue(i, Math.max(k - 3, 0), k < 4 ? k : 0));
        }
        int primitive = in.primitiveValue(i, 0, 0);
        seen.add(new Fragment(primitive, v[0], v[1], v[2], v[3], v[4], v[5], v[6]));
        for (int channel = 0; channel < 3; channel++) {
          in.setColor(i, channel, (((primitive + 1) >> (16 - 8 * channel)) & 255) / 255f);
        }
      }
    }
  }
}
