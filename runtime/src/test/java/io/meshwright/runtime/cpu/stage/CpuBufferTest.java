package io.meshwright.runtime.cpu.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CpuBufferTest {
  @Test
  void copiesAnyRangeOfBytes() {
    Random random = new Random(1);
    byte[] expected = new byte[23];
    CpuBuffer buffer = new CpuBuffer(expected.length);
    for (int n = 0; n < 500; n++) {
      byte[] bytes = new byte[random.nextInt(expected.length + 1)];
      int offset = random.nextInt(expected.length - bytes.length + 1);
      random.nextBytes(bytes);
      ByteBuffer source = ByteBuffer.wrap(bytes);
      buffer.write(offset, source);
      System.arraycopy(bytes, 0, expected, offset, bytes.length);

      int from = random.nextInt(expected.length);
      ByteBuffer destination = ByteBuffer.wrap(expected.clone()).position(from);
      Arrays.fill(destination.array(), from, expected.length, (byte) 0);
      buffer.read(from, destination);
      assertThat(destination.array()).isEqualTo(expected);
      assertThat(source.position()).isZero();
      assertThat(destination.position()).isEqualTo(from);
    }
    assertThat(buffer.words()[1])
        .isEqualTo(ByteBuffer.wrap(expected).order(ByteOrder.LITTLE_ENDIAN).getInt(4));
  }
}
