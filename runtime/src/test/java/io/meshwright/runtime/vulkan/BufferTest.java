package io.meshwright.runtime.vulkan;

import static io.meshwright.runtime.vulkan.Rig.draw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.driver.DriverBuffer;
import io.meshwright.runtime.driver.DriverPipeline;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BufferTest {
  @RegisterExtension final Rig rig = new Rig();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 5, 4099, Readback.PIECE + 5})
  void startsAtZeroAndKeepsEveryByte(int size) {
    // Leaves other bytes in the memory that the next buffer is likely to get.
    try (DriverBuffer earlier = rig.driver().createBuffer(size)) {
      earlier.write(0, ByteBuffer.wrap(noise(size, 1)));
      earlier.read(0, ByteBuffer.allocate(size));
    }
    DriverBuffer buffer = rig.buffer(size);
    assertThat(Arrays.mismatch(read(buffer, size), new byte[size])).isEqualTo(-1);
    byte[] bytes = noise(size, 2);
    buffer.write(0, ByteBuffer.wrap(bytes));
    assertThat(Arrays.mismatch(read(buffer, size), bytes)).isEqualTo(-1);
  }

  @Test
  void copiesRespectOffsetsAndPositions() {
    DriverBuffer buffer = rig.buffer(7);
    ByteBuffer source = ByteBuffer.wrap(new byte[] {9, 1, 2, 3, 9}, 1, 3);
    buffer.write(3, source);
    buffer.write(4, ByteBuffer.wrap(new byte[] {7}));
    byte[] result = {9, 9, 9, 9, 9, 9, 9, 9};
    ByteBuffer destination = ByteBuffer.wrap(result, 2, 5);
    buffer.read(2, destination);
    assertThat(result).containsExactly(9, 9, 0, 1, 7, 3, 0, 9);
    assertThat(source.position()).isEqualTo(1);
    assertThat(destination.position()).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource(names = {"BYTE", "SHORT", "INT", "LONG"})
  void shadersSeeTheTrueLength(Scalar element) {
    DriverPipeline pipeline = measure(element);
    for (int length : new int[] {0, 1, 3, 0, 5}) {
      assertThat(length(pipeline, rig.buffer(length * element.bytes()))).isEqualTo(length);
    }
  }

  @Test
  void emptyStorageWorksWithoutNullDescriptors() {
    rig.open(g -> Altered.named(Altered.without(g, Capability.NULL_DESCRIPTORS), "Old"));
    DriverBuffer empty = rig.buffer(0);
    assertThat(length(measure(Scalar.SHORT), empty)).isZero();
    assertThat(length(measure(Scalar.INT), empty)).isZero();
    assertThatThrownBy(() -> length(measure(Scalar.BYTE), empty))
        .isInstanceOf(DeviceException.class)
        .hasMessageStartingWith(
            "TestMESH.data is an empty storage of single bytes, which Old cannot bind");
  }

  @Test
  void accessOutOfRangeTouchesNothingElse() {
    DriverPipeline pipeline =
        rig.pipeline(
            Source.mesh(
                    "for (int i = -2000; i < 2000; i++) { data[i] = data[i * 1000] | 1; } SetMeshOutputsEXT(0, 0);")
                .writes("data"));
    DriverBuffer before = rig.buffer(400);
    DriverBuffer small = rig.buffer(8);
    DriverBuffer empty = rig.buffer(0);
    DriverBuffer after = rig.buffer(400);
    rig.render(
        rig.target(1, 1),
        pass -> {
          draw(pass, pipeline, Values.of(small));
          draw(pass, pipeline, Values.of(empty));
        });
    assertThat(Rig.read(small, 2)).containsExactly(1, 1);
    assertThat(Rig.read(before, 100)).containsOnly(0);
    assertThat(Rig.read(after, 100)).containsOnly(0);
  }

  private DriverPipeline measure(Scalar element) {
    return rig.pipeline(
        Source.mesh("result[0] = data.length(); SetMeshOutputsEXT(0, 0);")
            .writes("result")
            .storage("data", 1, 2, element, false));
  }

  private int length(DriverPipeline pipeline, DriverBuffer data) {
    DriverBuffer result = rig.ints(-1);
    rig.render(rig.target(1, 1), pass -> draw(pass, pipeline, Values.of(result, data)));
    return Rig.read(result, 1)[0];
  }

  private static byte[] noise(int size, int seed) {
    byte[] bytes = new byte[size];
    new SplittableRandom(seed).nextBytes(bytes);
    return bytes;
  }

  private static byte[] read(DriverBuffer buffer, int size) {
    byte[] bytes = new byte[size];
    Arrays.fill(bytes, (byte) -1);
    buffer.read(0, ByteBuffer.wrap(bytes));
    return bytes;
  }
}
