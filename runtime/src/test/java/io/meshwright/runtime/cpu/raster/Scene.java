package io.meshwright.runtime.cpu.raster;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.reflection.FragmentOutputs;
import io.meshwright.compiler.reflection.MeshShape;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.Scissor;
import io.meshwright.runtime.TextureFormat;
import io.meshwright.runtime.Viewport;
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
import io.meshwright.runtime.driver.TargetShape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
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

  /**
   * The first colour is the number of a primitive plus one. Layers follow each other, then
   * attachments.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Picture(int[] colors, float[] floats, float[] depths, List<Fragment> fragments) {}

  private static final int GROUP = 40;

  final int width;
  final int height;
  RenderState state = RenderState.DEFAULT;
  float clearDepth = 1;
  int threads = 1;

  /** Whether the fragment shader claims side effects, and so gets every fragment. */
  boolean everyFragment = true;

  /** Whether the fragment shader asks for no built-in input, and so takes the shortest path. */
  boolean plain = true;

  /** Changes the number of a vertex before it is written. */
  IntUnaryOperator renumber = IntUnaryOperator.identity();

  /** A built-in that each vertex's value is written to as well. */
  Varying.Role vertexRole = Varying.Role.USER;

  /** A built-in that {@link #primitiveValue} of each primitive's number is written to. */
  Varying.Role primitiveRole = Varying.Role.USER;

  IntUnaryOperator primitiveValue = IntUnaryOperator.identity();
  FragmentOutputs outputs = FragmentOutputs.ONE_COLOR;
  boolean quads;
  int layers = 1;
  int attachments = 1;
  List<Viewport> viewports = List.of();
  List<Scissor> scissors = List.of();
  TextureFormat format = TextureFormat.RGBA8;
  int samples = 1;
  float[] clearColor = new float[4];

  /** A pass with no draws that follows, if any. */
  ClearValues afterwards;

  /** Whether there is a fragment shader at all. */
  boolean shaded = true;

  /** What the fragment kernel does for each fragment after it has set the first colour. */
  ObjIntConsumer<Fragments> shader = (fragments, i) -> {};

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

  /** Adds a triangle that covers the viewport, counter-clockwise in the picture. */
  void cover(float depth) {
    add(
        new Vertex(-1, -1, depth, 1, 0),
        new Vertex(-1, 3, depth, 1, 0),
        new Vertex(3, -1, depth, 1, 0));
  }

  /** Adds small primitives all over, some of which cross the depth range. Values are -1 to 3. */
  void scatter(int count) {
    Random random = new Random(count);
    for (int i = 0; i < count; i++) {
      double x = random.nextDouble(-5, width);
      double y = random.nextDouble(-5, height);
      for (int k = 0; k < mode.vertices(); k++) {
        float depth = random.nextFloat(-0.1f, 1.1f);
        add(
            at(
                x + random.nextDouble(9),
                y + random.nextDouble(9),
                depth,
                1 + k,
                random.nextFloat(-1, 3)));
      }
    }
  }

  Picture draw() {
    List<Varying> members = new ArrayList<>(List.of(Stages.POSITION));
    for (Varying.Interpolation kind : Varying.Interpolation.values()) {
      members.add(new Varying(kind.name(), Scalar.FLOAT, Varying.Role.USER, members.size(), kind));
    }
    members.add(new Varying("v", Scalar.FLOAT, vertexRole, -1, Varying.Interpolation.SMOOTH));
    Varying builtIn = new Varying("p", Scalar.INT, primitiveRole, -1, Varying.Interpolation.FLAT);
    Varying number = new Varying("n", Scalar.INT, Varying.Role.USER, 4, Varying.Interpolation.FLAT);
    MeshShape shape = new MeshShape(mode, 3 * GROUP, GROUP);
    Reflection mesh = Stages.reflection(Stage.MESH, 1, shape, members, List.of(number, builtIn));
    Reflection fragment =
        everyFragment ? Stages.bare(Stage.FRAGMENT, 1, Scalar.INT) : Stages.bare(Stage.FRAGMENT, 1);
    fragment = fragment.with(fragment.resources(), outputs, fragment.features());
    List<Fragment> seen = Collections.synchronizedList(new ArrayList<>());
    VaryingLayout layout = layout(mesh, 4);
    Program program =
        new Program(
            layout,
            null,
            () -> new Meshes(layout),
            shaded ? () -> new Notes(seen, shader) : null,
            quads);
    int area = width * height;
    Picture picture =
        new Picture(
            new int[area * layers * attachments],
            new float[4 * area],
            new float[area * layers],
            seen);
    try (Driver driver = Stages.driver(threads, (t, m, f) -> program)) {
      DriverTarget target =
          driver.createTarget(
              new TargetShape(
                  width, height, layers, Collections.nCopies(attachments, format), samples, 1));
      DriverPipeline pipeline =
          driver.createPipeline(
              null,
              Stages.Code.of(mesh, List.of()),
              shaded ? Stages.Code.of(fragment, List.of()) : null,
              state);
      DriverPass pass =
          driver.beginPass(
              target,
              new ClearValues(
                  clearColor[0], clearColor[1], clearColor[2], clearColor[3], clearDepth));
      if (!viewports.isEmpty()) {
        pass.setViewports(viewports);
      }
      pass.setScissors(scissors);
      pass.bind(pipeline, null, Stages.Bindings.of(), shaded ? Stages.Bindings.of() : null);
      pass.drawMeshTasks(vertices.size() / mode.vertices() / GROUP + 1, 1, 1);
      pass.end();
      if (afterwards != null) {
        driver.beginPass(target, afterwards).end();
      }
      if (attachments > 0) {
        target.readFloats(0, 0, picture.floats());
      }
      int[] colors = new int[area];
      float[] depths = new float[area];
      for (int i = 0; i < layers * attachments; i++) {
        target.readColor(i / layers, i % layers, colors);
        System.arraycopy(colors, 0, picture.colors(), i * area, area);
      }
      for (int i = 0; i < layers; i++) {
        target.readDepth(i, depths);
        System.arraycopy(depths, 0, picture.depths(), i * area, area);
      }
    }
    return picture;
  }

  private VaryingLayout layout(Reflection mesh, int members) {
    if (!plain) {
      return VaryingLayout.all(mesh);
    }
    List<Stmt> loads = new ArrayList<>(List.of(load(Memory.Space.PRIMITIVE_INPUT, 0, members)));
    for (int i = 0; i < members; i++) {
      loads.add(load(Memory.Space.VERTEX_INPUT, i, i));
    }
    return VaryingLayout.readBy(mesh, new Shader(mesh, List.of(), loads));
  }

  private static Stmt load(Memory.Space space, int member, int id) {
    return new Stmt.Let(
        new Value.Temp(id, ValueType.FLOAT),
        new Expr.Load(Place.of(new Memory(space, member, "in", Scalar.FLOAT))),
        Location.declaration("test", "main"));
  }

  /** Makes each primitive give one of these colours, in turn. */
  void paint(float[]... colors) {
    shader =
        (in, i) -> {
          for (int channel = 0; channel < 4; channel++) {
            in.setColor(i, channel, colors[in.primitiveValue(i, 0, 0) % colors.length][channel]);
          }
        };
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
    private final VaryingLayout layout;

    Meshes(VaryingLayout layout) {
      this.layout = layout;
    }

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
        for (int member = 1;
            member <= (layout.vertexOffset(4) == VaryingLayout.DROPPED ? 3 : 4);
            member++) {
          out.setVertexValue(i, member, 0, Float.floatToRawIntBits(v.value()));
        }
      }
      for (int p = 0; p < count; p++) {
        int a = corners * p;
        out.setPrimitive(
            p, renumber.applyAsInt(a), renumber.applyAsInt(a + 1), renumber.applyAsInt(a + 2));
        out.setPrimitiveValue(p, 0, 0, first + p);
        if (layout.primitiveOffset(1) != VaryingLayout.DROPPED) {
          out.setPrimitiveValue(p, 1, 0, primitiveValue.applyAsInt(first + p));
        }
      }
    }
  }

  private record Notes(List<Fragment> seen, ObjIntConsumer<Fragments> shader)
      implements FragmentKernel {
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
        if (!in.isHelper(i)) {
          seen.add(new Fragment(primitive, v[0], v[1], v[2], v[3], v[4], v[5], v[6]));
        }
        for (int channel = 0; channel < 3; channel++) {
          in.setColor(i, channel, (((primitive + 1) >> (16 - 8 * channel)) & 255) / 255f);
        }
        shader.accept(in, i);
      }
    }
  }
}
