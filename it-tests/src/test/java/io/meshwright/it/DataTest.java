package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Push;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Mat3;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Quat;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Colored;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.it.Shaders.Paint;
import io.meshwright.it.Shaders.Soup;
import io.meshwright.it.Shaders.White;
import io.meshwright.runtime.DeviceFloatStorage;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import io.meshwright.runtime.MeshDraw;
import io.meshwright.runtime.MeshPipeline;
import io.meshwright.runtime.RenderState;
import io.meshwright.runtime.RenderTarget;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Values on their way from the host to shaders and back. */
@SuppressWarnings("ArrayRecordComponent")
class DataTest extends OnEachBackend {

  record Scalars(byte a, long b, short c, boolean d, char e, double f, float g, int h) {}

  record Nested(
      float lead,
      Vec3 direction,
      @Length(3) float[] weights,
      Mat3 turn,
      @Length(2) Scalars[] scalars,
      @Length({2, 3}) short[][] grid,
      Vec2 uv,
      Quat spin,
      @Length(2) boolean[] flags,
      Mat4 camera,
      IVec3 cell) {}

  private static Scalars scalars(int n) {
    return new Scalars(
        (byte) (-100 + n),
        0x8123_4567_89AB_CDEFL + n,
        (short) (-30_000 + n),
        n % 2 == 1,
        (char) (0xFF00 + n),
        Math.PI * n,
        -1.5f * n,
        Integer.MIN_VALUE + n);
  }

  private static Nested nested(int n) {
    float[] f = new float[40];
    for (int i = 0; i < f.length; i++) {
      f[i] = 100 * n + i;
    }
    return new Nested(
        f[0],
        new Vec3(f[1], f[2], f[3]),
        new float[] {f[4], f[5], f[6]},
        new Mat3(new Vec3(f[7], f[8], f[9]), new Vec3(f[10], f[11], f[12]), new Vec3(f[13])),
        new Scalars[] {scalars(n), scalars(n + 1)},
        new short[][] {{1, -2, 3}, {-4, 5, (short) n}},
        new Vec2(f[14], f[15]),
        new Quat(f[16], f[17], f[18], f[19]),
        new boolean[] {false, true},
        Mat4.ofColumns(f, 20),
        new IVec3(n, -n, 7));
  }

  /** Widens every scalar, so that a wrong sign or width shows, which a plain copy could hide. */
  record Wide(long a, long b, long c, int d, long e, double f, double g, long h) {
    static Wide of(Scalars s) {
      return new Wide(s.a, s.b + 1, s.c, s.d ? 7 : 8, s.e, 2 * s.f, s.g, s.h);
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Copy(
      Nested uniform,
      Storage<Nested> copies,
      @Push Scalars pushed,
      Storage<Nested> source,
      @Push @Length(2) Vec3[] pushedArray,
      Storage<Wide> wide,
      Storage<Vec3> vectors) {
    void main(Points<Nothing> out) {
      copies.set(0, uniform);
      copies.set(2, source.get(1));
      wide.set(0, Wide.of(uniform.scalars()[1]));
      wide.set(1, Wide.of(pushed));
      wide.set(2, Wide.of(source.get(1).scalars()[0]));
      vectors.set(0, pushedArray[1]);
      vectors.set(1, uniform.turn().c1());
      vectors.set(
          2, new Vec3(uniform.weights()[2], uniform.grid()[1][0], uniform.camera().c3().y()));
      out.setCounts(0, 0);
    }
  }

  @Test
  void nestedRecordsArriveThroughUniformsPushConstantsAndStorage() {
    DeviceStorage<Nested> copies =
        device.storage(Nested.class, List.of(nested(7), nested(8), nested(9)));
    DeviceStorage<Nested> source = device.storage(Nested.class, List.of(nested(3), nested(4)));
    DeviceStorage<Wide> wide = device.storage(Wide.class, 3);
    DeviceStorage<Vec3> vectors = device.storage(Vec3.class, 3);
    Vec3[] pushedArray = {Vec3.ONE, new Vec3(2, 3, 4)};

    run(
        null,
        new Copy(nested(1), copies, scalars(5), source, pushedArray, wide, vectors),
        groups(1));

    assertThat(copies.toList())
        .usingRecursiveComparison()
        .isEqualTo(List.of(nested(1), nested(8), nested(4)));
    assertThat(wide.toList())
        .containsExactly(Wide.of(scalars(2)), Wide.of(scalars(5)), Wide.of(scalars(4)));
    assertThat(vectors.toList())
        .containsExactly(new Vec3(2, 3, 4), new Vec3(110, 111, 112), new Vec3(106, -4, 133));
  }

  record Bytes(byte a, byte b, byte c) {}

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Shuffle(Storage<Bytes> bytes) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      Bytes old = bytes.get(mesh.workgroupId().x());
      bytes.set(mesh.workgroupId().x(), new Bytes(old.c(), (byte) bytes.length(), old.a()));
      out.setCounts(0, 0);
    }
  }

  @Test
  void elementsThatShareAWordAreWrittenApart() {
    List<Bytes> before = new ArrayList<>();
    List<Bytes> after = new ArrayList<>();
    for (byte i = 0; i < 101; i++) {
      before.add(new Bytes(i, (byte) 0, (byte) -i));
      after.add(new Bytes((byte) -i, (byte) 101, i));
    }
    DeviceStorage<Bytes> bytes = device.storage(Bytes.class, before);

    run(null, new Shuffle(bytes), groups(101));
    bytes.set(1, before.get(5));
    after.set(1, before.get(5));

    assertThat(bytes.toList()).isEqualTo(after);
  }

  /** A class instead of a record, with one uniform of a type that has no generated codec. */
  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  static final class Affine {
    private final FloatStorage values;
    private final Term term;
    @Push private final float factor;

    private record Term(float value) {}

    Affine(FloatStorage values, float factor, float term) {
      this.values = values;
      this.factor = factor;
      this.term = new Term(term);
    }

    void main(MeshInvocation mesh, Points<Nothing> out) {
      int i = mesh.workgroupId().x();
      values.set(i, factor * values.get(i) + term.value());
      out.setCounts(0, 0);
    }
  }

  @Test
  void eachDrawHasItsOwnUniformsAndSeesWhatEarlierDrawsWrote() {
    DeviceFloatStorage a = device.floats(new float[] {1, 2, 3});
    DeviceFloatStorage b = device.floats(1);
    MeshPipeline pipeline = pipeline(null, Affine.class, White.class);

    device.render(
        device.renderTarget(1, 1),
        pass -> {
          MeshDraw twice = pipeline.bind(pass, null, new Affine(a, 2, 1), new White());
          twice.drawMeshTasks(3, 1, 1);
          twice.drawMeshTasks(2, 1, 1);
          for (int i = 1; i <= 1000; i++) {
            pipeline.bind(pass, null, new Affine(b, 1, i), new White()).drawMeshTasks(1, 1, 1);
          }
          pipeline.bind(pass, null, new Affine(a, 10, 0), new White()).drawMeshTasks(1, 1, 1);
        });

    assertThat(a.toArray()).containsExactly(70, 11, 7);
    assertThat(b.get(0)).isEqualTo(500_500);
  }

  @Test
  void hostWritesAndPassesTakeEffectInOrder() {
    DeviceFloatStorage values = device.floats(new float[] {1, 2});

    run(null, new Affine(values, 2, 0), groups(2));
    values.set(1, 50);
    run(null, new Affine(values, 3, 0), groups(2));

    assertThat(values.toArray()).containsExactly(6, 150);
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Recolor(Storage<Colored> vertices, Vec4 color) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      int i = mesh.workgroupId().x();
      vertices.set(i, new Colored(vertices.get(i).position(), color));
      out.setCounts(0, 0);
    }
  }

  @Test
  void onePipelineDrawsWhatAnotherWroteInTheSamePass() {
    RenderTarget target = device.renderTarget(2, 1);

    device.render(
        target,
        pass -> {
          Storage<Colored> soup = device.storage(Colored.class, Shaders.cover(0.5f, Pictures.RED));
          pipeline(null, Recolor.class, White.class)
              .bind(pass, null, new Recolor(soup, Pictures.GREEN), new White())
              .drawMeshTasks(3, 1, 1);
          PaintedPipeline.create(device, RenderState.DEFAULT)
              .bind(pass, new Soup(soup), new Paint())
              .drawMeshTasks(1, 1, 1);
        });

    assertThat(Pictures.text(target)).isEqualTo("GG\n");
  }

  record Halved(int value) {
    Halved {
      value /= 2;
    }
  }

  record HalvedWithArray(int value, @Length(1) int[] extra) {
    HalvedWithArray {
      value /= 2;
    }
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Unpack(Storage<Halved> plain, Storage<HalvedWithArray> arrays, IntStorage results) {
    void main(Points<Nothing> out) {
      results.set(0, plain.get(0).value());
      results.set(1, arrays.get(0).value() + arrays.get(0).extra()[0]);
      plain.set(0, new Halved(60));
      results.set(2, plain.get(0).value());
      out.setCounts(0, 0);
    }
  }

  @Test
  void aConstructorIsAppliedOnce() {
    DeviceIntStorage results = device.ints(3);
    Storage<Halved> plain = device.storage(Halved.class, List.of(new Halved(40)));
    Storage<HalvedWithArray> arrays =
        device.storage(HalvedWithArray.class, List.of(new HalvedWithArray(80, new int[] {1})));

    run(null, new Unpack(plain, arrays, results), groups(1));

    assertThat(results.toArray()).containsExactly(20, 41, 30);
  }

  @Test
  void aListThatIsCopiedInMayReadAnotherStorage() {
    DeviceFloatStorage numbers = device.floats(new float[] {1, 2, 3});
    List<Vec2> view =
        new AbstractList<>() {
          @Override
          public Vec2 get(int index) {
            return new Vec2(numbers.get(index), numbers.toArray()[2 - index]);
          }

          @Override
          public int size() {
            return 3;
          }
        };

    assertThat(device.storage(Vec2.class, view).toList())
        .containsExactly(new Vec2(1, 3), new Vec2(2, 2), new Vec2(3, 1));
  }

  record Pair(@Length(2) int[] values) {}

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Scribble(Storage<Pair> pairs) {
    void main(Points<Nothing> out) {
      Pair copy = new Pair(pairs.get(0).values().clone());
      copy.values()[0] = 10;
      pairs.set(1, copy);
      copy.values()[1] = 20;
      pairs.set(2, new Pair(new int[] {pairs.get(0).values()[0], pairs.get(1).values()[1]}));
      out.setCounts(0, 0);
    }
  }

  @Test
  void elementsAreCopiedInAndOut() {
    int[] values = {1, 2};
    DeviceStorage<Pair> pairs =
        device.storage(Pair.class, Collections.nCopies(3, new Pair(values)));
    values[0] = -1;

    run(null, new Scribble(pairs), groups(1));

    assertThat(pairs.toList().stream().map(Pair::values))
        .containsExactly(new int[] {1, 2}, new int[] {10, 2}, new int[] {1, 2});
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Lengths(IntStorage results, Storage<Vec3> vectors, FloatStorage floats) {
    void main(Points<Nothing> out) {
      results.set(0, results.length());
      results.set(1, vectors.length());
      results.set(2, floats.length());
      out.setCounts(0, 0);
    }
  }

  @Test
  void shadersSeeTheLengthOfEmptyAndLargeStorages() {
    float[] large = new float[2_500_001];
    for (int i = 0; i < large.length; i++) {
      large[i] = i;
    }
    DeviceFloatStorage floats = device.floats(large);
    DeviceStorage<Vec3> empty = device.storage(Vec3.class, List.of());
    DeviceIntStorage results = device.ints(3);

    run(null, new Lengths(results, empty, floats), groups(1));

    assertThat(results.toArray()).containsExactly(3, 0, large.length);
    assertThat(empty.toList()).isEmpty();
    assertThat(Arrays.mismatch(floats.toArray(), large)).isEqualTo(-1);
  }
}
