package io.meshwright.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshShader;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.it.Shaders.Nothing;
import io.meshwright.runtime.DeviceFloatStorage;
import io.meshwright.runtime.DeviceIntStorage;
import io.meshwright.runtime.DeviceStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Raw bytes, and updates and reads of part of a storage. */
class UpdateTest extends OnEachBackend {

  /** In std430: the id at 0, the flag at 4, the place at 16, and 32 bytes in all. */
  record Item(int id, boolean flag, Vec3 place) {}

  private static Item item(int id) {
    return new Item(id, true, new Vec3(id, 2, 3));
  }

  private static List<Item> items(int... ids) {
    return Arrays.stream(ids).mapToObj(UpdateTest::item).toList();
  }

  private static ByteBuffer raw(int truth, int... ids) {
    ByteBuffer bytes = ByteBuffer.allocate(32 * ids.length).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < ids.length; i++) {
      bytes.position(32 * i).putInt(ids[i]).putInt(truth).putLong(0);
      bytes.putFloat((float) ids[i]).putFloat(2).putFloat(3);
    }
    return bytes.clear();
  }

  @MeshShader(workgroup = 1, maxVertices = 1, maxPrimitives = 1)
  record Sum(Storage<Item> items, IntStorage ints, FloatStorage floats, IntStorage sums) {
    void main(MeshInvocation mesh, Points<Nothing> out) {
      int i = mesh.globalId().x();
      Item item = items.get(i);
      sums.set(i, (item.flag() ? item.id() : 0) + ints.get(i) + (int) floats.get(i));
      out.setCounts(0, 0);
    }
  }

  private DeviceIntStorage sums(Storage<Item> items, IntStorage ints, FloatStorage floats) {
    DeviceIntStorage sums = device.ints(items.length());
    run(null, new Sum(items, ints, floats, sums), groups(items.length()));
    return sums;
  }

  private int[] idsInShader(Storage<Item> items) {
    return sums(items, device.ints(items.length()), device.floats(items.length())).toArray();
  }

  @Test
  void anUpdateReachesLaterDrawsOnlyAndLeavesTheRest() {
    DeviceStorage<Item> items = device.storage(Item.class, items(1, 2, 3, 4));
    DeviceIntStorage ints = device.ints(new int[] {10, 20, 30, 40});
    DeviceFloatStorage floats = device.floats(new float[] {100, 200, 300, 400});
    DeviceIntStorage before = sums(items, ints, floats);

    items.setAll(1, items(7, 8));
    ints.setAll(2, new int[] {50, 60});
    floats.setAll(0, new float[] {900});
    ints.setAll(4, new int[0]);

    assertThat(sums(items, ints, floats).toArray()).containsExactly(911, 227, 358, 464);
    assertThat(before.toArray()).containsExactly(111, 222, 333, 444);
    assertThat(items.toList(2, 4)).isEqualTo(items(8, 4));
    assertThat(ints.toArray(1, 3)).containsExactly(20, 50);
    assertThat(floats.toArray(0, 2)).containsExactly(900, 200);
    assertThat(items.toList(4, 4)).isEmpty();
  }

  @Test
  void aRangeLargerThanTheStagingMemoryArrivesWhole() {
    int[] values = IntStream.range(1, 1_200_000).toArray();
    DeviceIntStorage ints = device.ints(values.length + 5);

    ints.setAll(3, values);

    assertThat(Arrays.mismatch(ints.toArray(3, 3 + values.length), values)).isEqualTo(-1);
    assertThat(ints.toArray(2, 4)).containsExactly(0, 1);
    assertThat(ints.toArray(values.length + 2, values.length + 4)).containsExactly(1_199_999, 0);
  }

  @Test
  void anyKindOfBufferGoesInAndComesOutWithItsPositionKept() {
    ByteBuffer content = raw(1, 5, 6);
    for (ByteBuffer room :
        List.of(
            ByteBuffer.allocate(80),
            ByteBuffer.allocateDirect(80).order(ByteOrder.LITTLE_ENDIAN),
            ByteBuffer.allocate(90).slice(7, 80))) {
      ByteBuffer source = room.put(3, content, 0, 64).position(3).limit(67).asReadOnlyBuffer();
      DeviceStorage<Item> items = device.storage(Item.class, source);
      DeviceStorage<Item> longer = device.storage(Item.class, items(1, 2, 3, 4));
      longer.writeBytes(1, source);

      assertThat(source.position()).isEqualTo(3);
      assertThat(items.toList()).isEqualTo(items(5, 6));
      assertThat(idsInShader(longer)).containsExactly(1, 5, 6, 4);

      longer.readBytes(2, room);
      assertThat(room).isEqualTo(raw(1, 6, 4));
      assertThat(room.position()).isEqualTo(3);
    }
    assertThat(DeviceStorage.strideOf(Item.class)).isEqualTo(32);
    assertThat(device.storage(Item.class, ByteBuffer.allocate(0)).length()).isZero();
  }

  @Test
  void aRawBooleanIsTrueUnlessItIsZero() {
    assertThat(idsInShader(device.storage(Item.class, raw(0x100, 5)))).containsExactly(5);
    assertThat(idsInShader(device.storage(Item.class, raw(0, 5)))).containsExactly(0);
  }

  record Rgb(byte red, byte green, byte blue) {}

  @Test
  void anUpdateOfPartOfAWordLeavesTheOtherBytes() {
    DeviceStorage<Rgb> colors =
        device.storage(Rgb.class, ByteBuffer.wrap(new byte[] {1, 2, 3, 4, 5, 6, 7, 8, 9}));
    ByteBuffer bytes = ByteBuffer.allocate(9);

    colors.setAll(1, List.of(new Rgb((byte) -4, (byte) -5, (byte) -6)));
    colors.readBytes(0, bytes);

    assertThat(bytes.array()).containsExactly(1, 2, 3, -4, -5, -6, 7, 8, 9);
  }

  @Test
  void aRefusedUpdateChangesNothing() {
    DeviceStorage<Item> items = device.storage(Item.class, items(1, 2, 3));
    DeviceIntStorage ints = device.ints(3);
    DeviceFloatStorage floats = device.floats(3);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> items.setAll(1, List.of(item(9), new Item(9, true, null))))
        .withMessageStartingWith("Storage<Item>[2].place is null");
    for (ThrowingCallable call :
        List.<ThrowingCallable>of(
            () -> device.storage(Item.class, ByteBuffer.allocate(56)),
            () -> items.writeBytes(0, ByteBuffer.allocate(56)),
            () -> items.readBytes(0, ByteBuffer.allocate(56)))) {
      assertThatIllegalArgumentException()
          .isThrownBy(call)
          .withMessageContainingAll("has 56 bytes remaining", "Storage<Item> takes 32");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> items.readBytes(0, raw(1, 9).asReadOnlyBuffer()))
        .withMessageContaining("read-only");
    for (ThrowingCallable call :
        List.<ThrowingCallable>of(
            () -> items.setAll(2, items(9, 9)),
            () -> items.writeBytes(-1, raw(1, 9)),
            () -> items.readBytes(3, raw(1, 9)),
            () -> items.toList(2, 1),
            () -> ints.setAll(Integer.MAX_VALUE, new int[] {9, 9}),
            () -> ints.toArray(0, 4),
            () -> floats.setAll(1, new float[] {9, 9, 9}),
            () -> floats.toArray(-1, 1))) {
      assertThatIndexOutOfBoundsException()
          .isThrownBy(call)
          .withMessageMatching("Range \\[-?\\d+, \\d+\\) is out of bounds for .* of length 3");
    }
    device.render(
        device.renderTarget(1, 1),
        pass -> {
          for (ThrowingCallable call :
              List.<ThrowingCallable>of(
                  () -> items.setAll(0, items(9)),
                  () -> items.writeBytes(0, raw(1, 9)),
                  () -> items.readBytes(0, raw(1, 9)),
                  () -> ints.setAll(0, new int[] {9}),
                  () -> floats.toArray(0, 1))) {
            assertThatIllegalStateException().isThrownBy(call).withMessageContaining("render pass");
          }
        });

    assertThat(sums(items, ints, floats).toArray()).containsExactly(1, 2, 3);
  }
}
