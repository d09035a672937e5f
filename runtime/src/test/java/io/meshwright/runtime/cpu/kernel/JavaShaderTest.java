package io.meshwright.runtime.cpu.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.dsl.Flat;
import io.meshwright.dsl.FragmentShader;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.NoPerspective;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.PerPrimitive;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Position;
import io.meshwright.dsl.Push;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.TaskShader;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Mat4;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.runtime.cpu.CpuDriver;
import io.meshwright.runtime.cpu.Stages;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import io.meshwright.runtime.reference.ReferenceDriver;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Compares kernels with the JVM running the same Java. */
@SuppressWarnings({"ArrayRecordComponent", "UnusedMethod", "UnusedVariable"}) // found by reflection
class JavaShaderTest {
  record Bare(@Position Vec4 position) {}

  @FragmentShader
  record White() {
    Vec4 main() {
      return new Vec4(1, 1, 1, 1);
    }
  }

  /** Runs the mesh shader that {@code make} gives, and compares what it writes. */
  private static void check(int groups, Object task, Function<IntStorage, Object> make) {
    Draw.Ints expected = new Draw.Ints(1024);
    Draw.Ints actual = new Draw.Ints(1024);
    Draw.on(ReferenceDriver.open(), groups, task, make.apply(expected), new White());
    Draw.on(CpuDriver.open(2), groups, task, make.apply(actual), new White());
    assertThat(Arrays.stream(expected.buffer().words()).distinct()).hasSizeGreaterThan(4);
    assertThat(actual.buffer().words()).isEqualTo(expected.buffer().words());
  }

  @MeshShader(
      workgroup = {4, 2, 2},
      maxVertices = 1,
      maxPrimitives = 1)
  record Scan(IntStorage out, int rounds) {
    void main(MeshInvocation mesh, @Shared @Length(16) long[] sums, Points<Bare> points) {
      int i = mesh.localIndex();
      IVec3 id = mesh.globalId();
      int group = mesh.workgroupId().x() + mesh.workgroupId().y() * mesh.workgroupCount().x();
      if (group == 1) {
        return;
      }
      double[] history = new double[3];
      sums[i] = id.x() + 100L * id.y() + (1L << 33) * id.z();
      for (int round = 0; round < rounds; round++) {
        if ((group + round) % 2 == 0) {
          scan(mesh, sums);
        } else {
          mesh.barrier();
          long other = sums[15 - i];
          mesh.barrier();
          sums[i] = other + round;
        }
        history[round % 3] += (double) sums[i];
        mesh.barrier();
        if (sums[0] % 5 == 4) {
          break;
        }
        mesh.barrier();
      }
      out.set(
          16 * group + i, (int) ((long) (history[0] - history[1] + 3 * history[2]) % 1_000_003));
    }

    private static void scan(MeshInvocation mesh, long[] sums) {
      int i = mesh.localIndex();
      for (int step = 1; step < sums.length; step *= 2) {
        mesh.barrier();
        long before = i >= step ? sums[i - step] : 0;
        mesh.barrier();
        sums[i] += before;
      }
    }
  }

  @Test
  void barriersInLoopsBranchesAndCalls() {
    check(4, null, out -> new Scan(out, 5));
  }

  static final class Chosen {
    final short[] ids = new short[8];
    int seed = 7;
  }

  @TaskShader(workgroup = 8)
  record Choose(@Push int divisor) {
    void main(TaskInvocation task, @Payload Chosen chosen, @Shared AtomicInteger count) {
      int id = task.globalId().x() + 40 * task.workgroupId().y();
      if (id % divisor != 0) {
        chosen.ids[count.getAndIncrement()] = (short) -id;
      }
      task.barrier();
      task.emitMeshTasks(count.get(), 1, 1);
    }
  }

  @MeshShader(workgroup = 2, maxVertices = 1, maxPrimitives = 1)
  record Mark(IntStorage out) {
    void main(MeshInvocation mesh, @Payload Chosen chosen, Points<Bare> points) {
      int id = -chosen.ids[mesh.workgroupId().x()];
      out.set(2 * id + mesh.localIndex(), id * chosen.seed + mesh.workgroupCount().x());
    }
  }

  @Test
  void payloadsAndSharedAtomics() {
    check(5, new Choose(3), Mark::new);
  }

  record Mixed(
      byte b, char c, boolean flag, short s, double d, Vec3 v, long l, @Length(3) byte[] tail) {}

  @MeshShader(workgroup = 6, maxVertices = 1, maxPrimitives = 1)
  record Convert(Storage<Mixed> from, Storage<Mixed> to, Mixed uniform, @Push byte pushed) {
    private static final short[] SHORTS = {-1, 2, -300, 4, 5, 6};
    private static final double[][] DOUBLES = {{0.1, -2}, {3e100, 4}};

    void main(MeshInvocation mesh, Points<Bare> points) {
      int i = mesh.localIndex();
      Mixed m = from.get(i);
      to.set(
          i + 6 * mesh.workgroupId().y(),
          new Mixed(
              (byte) (m.b() / 2 + pushed),
              (char) (m.c() / 3 + uniform.c()),
              m.flag() != uniform.flag(),
              (short) (m.s() / 5 + SHORTS[i] / 2),
              m.d() * DOUBLES[i % 2][i / 3] + uniform.d(),
              m.v().cross(uniform.v()),
              m.l() * uniform.l() + from.length(),
              new byte[] {m.tail()[i % 3], uniform.tail()[i % 3], (byte) i}));
    }
  }

  @Test
  void everyScalarInStorageUniformsAndTables() {
    Random random = new Random(1);
    Draw.Records<Mixed> from = Draw.Records.of(Mixed.class, 7);
    for (int i = 0; i < from.length(); i++) {
      int[] n = random.ints(6).toArray();
      byte[] tail = {(byte) n[3], (byte) n[4], (byte) n[5]};
      Vec3 v = new Vec3(random.nextFloat(), i, -2);
      from.set(
          i,
          new Mixed(
              (byte) n[0],
              (char) n[1],
              i % 2 == 0,
              (short) n[2],
              random.nextDouble(),
              v,
              random.nextLong(),
              tail));
    }
    Draw.Records<Mixed> expected = Draw.Records.of(Mixed.class, 12);
    Draw.Records<Mixed> actual = Draw.Records.of(Mixed.class, 12);
    Draw.on(
        ReferenceDriver.open(),
        1,
        null,
        new Convert(from, expected, from.get(6), (byte) -9),
        new White());
    Draw.on(
        CpuDriver.open(2), 1, null, new Convert(from, actual, from.get(6), (byte) -9), new White());
    assertThat(expected.get(11).tail()[2]).isEqualTo((byte) 5);
    assertThat(actual.buffer().words()).isEqualTo(expected.buffer().words());
  }

  record Corner(
      Vec3 unused,
      Vec2 uv,
      @Position Vec4 position,
      @NoPerspective float ramp,
      @Flat float first,
      int number) {}

  record Face(Vec2 unused, float shade, IVec2 bits) {}

  @MeshShader(workgroup = 4, maxVertices = 7, maxPrimitives = 5)
  record Strip(Mat4 camera) {
    void main(MeshInvocation mesh, Triangles<Corner> out, PerPrimitive<Face> faces) {
      out.setCounts(7, 5);
      IVec3 group = mesh.workgroupId();
      for (int i = mesh.localIndex(); i < 7; i += 4) {
        Vec4 place =
            new Vec4(i * 0.5f - 1.5f, group.y() * 1.3f + i % 2 - 1, -1 - group.x() - i * 0.3f, 1);
        out.vertex(
            i,
            new Corner(Vec3.ONE, new Vec2(i / 7f, i % 2), camera.mul(place), i / 9f, i / 20f, i));
        if (i < 5) {
          out.triangle(i, i, i + 1, i + 2);
          faces.set(i, new Face(new Vec2(1, 2), i / 10f, new IVec2(group.x(), i)));
        }
      }
    }
  }

  @FragmentShader
  record Paint(float gain) {
    Vec4 main(Corner in, Face face) {
      return new Vec4(
          in.uv().x() * gain + face.shade(),
          in.ramp() * in.uv().y() + in.first(),
          in.position().x() / 128 + in.position().z() * in.position().w(),
          (in.number() + face.bits().x() * face.bits().y()) / 16f);
    }
  }

  @Test
  void everyKindOfVarying() {
    Strip strip = new Strip(Mat4.perspective(1.5f, 1, 1.2f, 4));
    int[] expected = Draw.on(ReferenceDriver.open(), 3, null, strip, new Paint(0.5f));
    assertThat(Arrays.stream(expected).distinct()).hasSizeGreaterThan(500);
    assertThat(Draw.on(CpuDriver.open(2), 3, null, strip, new Paint(0.5f))).isEqualTo(expected);
  }

  @Test
  void varyingsThatAreNotReadAreDropped() {
    VaryingLayout layout =
        new KernelLinker()
            .link(null, Stages.Code.compile(Strip.class), Stages.Code.compile(Paint.class))
            .varyings();
    assertThat(layout.vertexOffset(0)).isEqualTo(VaryingLayout.DROPPED);
    assertThat(layout.vertexWords()).isEqualTo(VaryingLayout.USER + 5);
    assertThat(layout.primitiveWords()).isEqualTo(3);
  }

  @FragmentShader
  record Count(IntStorage hits) {
    Vec4 main(Corner in) {
      int pixel = ((int) in.position().y()) * Draw.SIZE + (int) in.position().x();
      hits.set(pixel, hits.get(pixel) * 8 + in.number() + 1);
      return new Vec4(1, 1, 1, 1);
    }
  }

  @Test
  void fragmentsWriteStorageInPrimitiveOrder() {
    Strip strip = new Strip(Mat4.perspective(1.5f, 1, 0.5f, 9));
    Draw.Ints expected = new Draw.Ints(Draw.SIZE * Draw.SIZE);
    Draw.Ints actual = new Draw.Ints(Draw.SIZE * Draw.SIZE);
    Draw.on(ReferenceDriver.open(), 3, null, strip, new Count(expected));
    Draw.on(CpuDriver.open(2), 3, null, strip, new Count(actual));
    assertThat(Arrays.stream(expected.buffer().words()).max().orElseThrow()).isGreaterThan(64);
    assertThat(actual.buffer().words()).isEqualTo(expected.buffer().words());
  }

  @Test
  void theClassOfAKernelCanBeCollected() throws InterruptedException {
    WeakReference<Class<?>> type =
        new WeakReference<>(
            new KernelLinker()
                .link(null, Stages.Code.compile(Strip.class), Stages.Code.compile(White.class))
                .mesh()
                .get()
                .getClass());
    for (int i = 0; i < 100 && type.get() != null; i++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(type.get()).isNull();
  }
}
