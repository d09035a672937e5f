package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.Half;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Push;
import io.meshwright.dsl.ScalarLayout;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.runtime.Backend;
import io.meshwright.runtime.DeviceFloatStorage;
import io.meshwright.runtime.DeviceStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Halves and the scalar layout. */
@SuppressWarnings("ArrayRecordComponent")
class PackedDataTest extends OnEachBackend {
  /** The halves on either side of 0.1; the first, 0x2E66, is the nearer. */
  private static final float TENTH = 1638f / 16384;

  private static final float ABOVE_TENTH = 1639f / 16384;

  record Narrow(
      @Half float a, @Half Vec3 b, @Half @Length(2) float[] c, @Half @Length(2) Vec2[] d) {}

  record Tiny(@Half float value) {}

  private static Narrow narrow(float x) {
    return new Narrow(
        x, new Vec3(1, x, -2), new float[] {3, x}, new Vec2[] {new Vec2(4, 5), new Vec2(6, x)});
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Widen(
      Narrow uniform,
      @Half Vec4 direct,
      @Push @Half float pushed,
      Storage<Narrow> stored,
      Storage<Tiny> tiny,
      FloatStorage results) {
    void main(Points<Nothing> out) {
      Narrow n = stored.get(1);
      float[] all = {
        uniform.a(),
        uniform.b().y(),
        uniform.c()[1],
        uniform.d()[1].y(),
        direct.w(),
        pushed,
        n.a(),
        n.b().y(),
        n.c()[1],
        n.d()[1].y(),
        tiny.get(2).value()
      };
      for (int i = 0; i < all.length; i++) {
        results.set(i, all[i]);
      }
      out.setCounts(0, 0);
    }
  }

  @Test
  void shadersSeeTheRoundedValueWhereverItComesFrom() {
    DeviceStorage<Narrow> stored = device.storage(Narrow.class, List.of(narrow(9), narrow(0.1f)));
    DeviceStorage<Tiny> tiny = device.storage(Tiny.class, 3);
    tiny.set(2, new Tiny(0.1f));
    DeviceFloatStorage results = device.floats(11);

    run(
        null,
        new Widen(narrow(0.1f), new Vec4(1, 2, 3, 0.1f), 0.1f, stored, tiny, results),
        groups(1));

    assertThat(results.toArray()).containsOnly(TENTH);
    assertThat(stored.get(1)).usingRecursiveComparison().isEqualTo(narrow(TENTH));
  }

  @MeshShader(workgroup = 5, maxVertices = 1, maxPrimitives = 1)
  record Store(FloatStorage values, Storage<Tiny> tiny, Storage<Narrow> whole) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      int i = mesh.localIndex();
      tiny.set(i, new Tiny(values.get(i)));
      whole.set(i, narrow(values.get(i)));
      mesh.barrier();
      values.set(i, tiny.get(tiny.length() - 1 - i).value());
      out.setCounts(0, 0);
    }
  }

  @Test
  void aShadersStoreRoundsAndLeavesItsNeighbours() {
    DeviceFloatStorage values = device.floats(new float[] {0.1f, -2.5f, 65504, 0, 0.125f});
    DeviceStorage<Tiny> tiny = device.storage(Tiny.class, 5);
    DeviceStorage<Narrow> whole = device.storage(Narrow.class, 5);

    run(null, new Store(values, tiny, whole), groups(1));

    assertThat(values.toArray(0, 4)).containsExactly(0.125f, 0, 65504, -2.5f);
    assertThat(values.get(4)).isIn(TENTH, ABOVE_TENTH).isEqualTo(tiny.get(0).value());
    assertThat(whole.get(1)).usingRecursiveComparison().isEqualTo(narrow(-2.5f));
  }

  @Test
  void theHostWritesIeeeHalves() {
    DeviceStorage<Tiny> tiny =
        device.storage(
            Tiny.class, List.of(new Tiny(0.1f), new Tiny(-2), new Tiny(1e9f), new Tiny(0x1p-24f)));
    ByteBuffer bytes = ByteBuffer.allocate(8);

    tiny.readBytes(0, bytes);

    assertThat(HexFormat.of().formatHex(bytes.array()))
        .isEqualTo("662e" + "00c0" + "007c" + "0100");
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Doubling(@Half float value, FloatStorage result) {
    Doubling {
      value *= 2;
    }

    void main(Points<Nothing> out) {
      result.set(0, value);
      out.setCounts(0, 0);
    }
  }

  @Test
  void aConstructorIsNeverAppliedTwiceToAHalf() {
    Doubling shader = new Doubling(0.05f, device.floats(1));

    if (backend == Backend.REFERENCE) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> run(null, shader, groups(1)))
          .withMessageContainingAll("cannot rebuild Doubling", "static factory");
    } else {
      run(null, shader, groups(1));
      assertThat(shader.result().get(0)).isEqualTo(TENTH);
    }
  }

  record Tail(int whole, byte rest) {}

  @ScalarLayout
  record Vertex(Vec3 position, Vec3 normal, @Half Vec2 uv, Tail tail, byte last) {}

  @MeshShader(workgroup = 3, maxVertices = 1, maxPrimitives = 1)
  record Swap(Storage<Vertex> vertices) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      Vertex v = vertices.get(mesh.localIndex());
      vertices.set(
          mesh.localIndex(),
          new Vertex(
              v.normal(),
              v.position(),
              new Vec2(v.uv().y(), v.uv().x()),
              new Tail(v.tail().whole() + vertices.length(), v.last()),
              v.tail().rest()));
      out.setCounts(0, 0);
    }
  }

  @Test
  void aScalarLayoutMatchesTightlyPackedBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(3 * 36).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 6; j++) {
        bytes.putFloat(10f * i + j);
      }
      bytes.putShort((short) 0x3C00).putShort((short) 0xC000);
      bytes.putInt(100 * i).put((byte) -i).put((byte) (50 + i)).putShort((short) 0);
    }
    DeviceStorage<Vertex> vertices = device.storage(Vertex.class, bytes.flip());

    run(null, new Swap(vertices), groups(1));

    assertThat(vertices.toList(1, 3))
        .containsExactly(
            new Vertex(
                new Vec3(13, 14, 15),
                new Vec3(10, 11, 12),
                new Vec2(-2, 1),
                new Tail(103, (byte) 51),
                (byte) -1),
            new Vertex(
                new Vec3(23, 24, 25),
                new Vec3(20, 21, 22),
                new Vec2(-2, 1),
                new Tail(203, (byte) 52),
                (byte) -2));
  }
}
