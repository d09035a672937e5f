package io.meshwright.runtime.cpu.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.ir.AtomicOp;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.dsl.Half;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.ScalarLayout;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.runtime.cpu.Stages;
import io.meshwright.runtime.cpu.stage.CpuBuffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // found by reflection
class StorageTest {
  @ParameterizedTest
  @ValueSource(ints = {-1, 3, 1 << 30, (1 << 30) + 1, Integer.MAX_VALUE, Integer.MIN_VALUE})
  void accessesOutOfRangeTouchNothing(int index) {
    for (int[] contents : new int[][] {{}, {1, 2, 3, 4, 5, 6}, {1, 2, 3, 4, 5, 6, 7}}) {
      Ir ir = new Ir();
      Place pairs = ir.storage(new DataType.Array(Scalar.INT, 2));
      Place control = ir.storage(Scalar.INT);
      for (Value subscript : List.of(Const.of(index), ir.load(control.at(0)))) {
        Place outside = pairs.at(subscript).at(1);
        ir.store(control.at(1), ir.load(outside));
        ir.store(outside, Const.of(-1));
        ir.let(new Expr.Atomic(AtomicOp.ADD, outside, List.of(Const.of(9))));
      }
      ir.store(control.at(1), ir.let(new Expr.StorageLength(pairs.memory())));
      CpuBuffer data = Stages.buffer(contents);
      CpuBuffer result = Stages.buffer(index, -1);
      ir.run(2, 1, data, result);
      assertThat(data.words()).isEqualTo(contents);
      assertThat(result.words()[1]).isEqualTo(contents.length / 2);
    }
  }

  @ParameterizedTest
  @EnumSource(AtomicOp.class)
  void atomicsGiveTheOldValueAndLeaveTheNew(AtomicOp op) {
    int expected =
        switch (op) {
          case ADD -> 12 + -6;
          case MIN, EXCHANGE, COMPARE_EXCHANGE -> -6;
          case MAX -> 12;
          case AND -> 12 & -6;
          case OR -> 12 | -6;
          case XOR -> 12 ^ -6;
        };
    Ir ir = new Ir();
    Place out = ir.storage(Scalar.INT);
    Place shared = Place.of(new Memory(Space.SHARED, 0, "shared", Scalar.INT));
    ir.store(shared, Const.of(12));
    int next = 1;
    for (Place place : List.of(out.at(0), shared)) {
      List<Value> both = List.of(Const.of(12), Const.of(-6));
      List<Value> arguments = both.subList(op == AtomicOp.COMPARE_EXCHANGE ? 0 : 1, 2);
      ir.store(out.at(next++), ir.let(new Expr.Atomic(op, place, arguments)));
      ir.let(new Expr.Atomic(AtomicOp.COMPARE_EXCHANGE, place, List.of(Const.of(99), Const.of(0))));
    }
    ir.store(out.at(3), ir.load(shared));
    CpuBuffer buffer = Stages.buffer(12, 0, 0, 0);
    ir.run(1, 1, buffer);
    assertThat(buffer.words()).containsExactly(expected, 12, 12, expected);
  }

  @Test
  void workersLoseNoAtomicUpdateAndNoNeighbouringByte() {
    int groups = 30_000;
    Ir ir = new Ir();
    Place counter = ir.storage(Scalar.INT).at(0);
    Place bytes = ir.storage(Scalar.BYTE);
    Value ticket = ir.let(new Expr.Atomic(AtomicOp.ADD, counter, List.of(Const.of(1))));
    ir.store(bytes.at(ticket), Const.of(-127));
    CpuBuffer count = Stages.buffer(0);
    CpuBuffer marks = new CpuBuffer(32 * groups);
    ir.run(32, groups, count, marks);
    assertThat(count.words()).containsExactly(32 * groups);
    assertThat(Arrays.stream(marks.words()).distinct()).containsExactly(0x81818181);
  }

  /** Ten bytes, so that neighbours share words. */
  @ScalarLayout
  record Narrow(byte tag, @Half Vec3 normal, @Half float weight) {}

  @ScalarLayout
  record Wide(Vec3 first, Vec3 second) {}

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Repack(Storage<Narrow> narrow, Storage<Wide> wide) {
    void main(MeshInvocation mesh, Points<JavaShaderTest.Bare> out) {
      int i = mesh.workgroupId().x();
      Narrow old = narrow.get(i);
      Wide given = wide.get(i);
      wide.set(i, new Wide(old.normal(), new Vec3(old.weight(), old.tag(), given.first().z())));
      narrow.set(i, new Narrow((byte) i, given.second(), given.first().x()));
    }
  }

  @Test
  void workersConvertHalvesInTightlyPackedRecords() {
    int count = 20_001;
    ByteBuffer narrow = ByteBuffer.allocate(10 * count).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer wide = ByteBuffer.allocate(24 * count).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < count; i++) {
      for (int bits : new int[] {0xFE, 0x3C00, 0xC100, 0x0001, 0x7BFF}) {
        narrow.putShort((short) bits);
      }
      for (float value : new float[] {-0.5f, 0, i, 3, 1e6f, 1 + 0x1p-10f}) {
        wide.putFloat(value);
      }
    }
    CpuBuffer narrows = new CpuBuffer(narrow.capacity());
    CpuBuffer wides = new CpuBuffer(wide.capacity());
    narrows.write(0, narrow.flip());
    wides.write(0, wide.flip());
    Ir.run(new KernelLinker(), Stages.Code.compile(Repack.class), count, narrows, wides);
    narrows.read(0, narrow);
    wides.read(0, wide);
    ShortBuffer halves = narrow.asShortBuffer();
    FloatBuffer floats = wide.asFloatBuffer();
    short[] packed = new short[5];
    float[] unpacked = new float[6];
    for (int i = 0; i < count; i++) {
      halves.get(packed);
      floats.get(unpacked);
      assertThat(packed).containsExactly(i & 0xFF, 0x4200, 0x7C00, 0x3C01, 0xB800);
      assertThat(unpacked).containsExactly(1, -2.5f, 0x1p-24f, 65_504, -2, i);
    }
  }
}
