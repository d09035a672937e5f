package io.meshwright.runtime.reload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

final class SpirvFileTest {
  private static void onlyAllOfItIsWhole(byte[] module) {
    assertThat(SpirvFile.isWhole(module)).isTrue();
    for (int length = 0; length < module.length; length++) {
      byte[] start = Arrays.copyOf(module, length);
      assertThat(SpirvFile.isWhole(start)).as("%d bytes", length).isFalse();
      // Some file systems give a file its size before its contents.
      if (length < module.length - Integer.BYTES) {
        assertThat(SpirvFile.isWhole(Arrays.copyOf(start, module.length))).isFalse();
      }
    }
  }

  @Test
  void aRealModule() throws IOException {
    try (InputStream in =
        getClass().getResourceAsStream("/io/meshwright/runtime/vulkan/convert-commands.spv")) {
      onlyAllOfItIsWhole(in.readAllBytes());
    }
  }

  @Test
  void aModuleWhoseMainComesBeforeAFunctionThatItCalls() {
    int[][] instructions = {
      {0x07230203, 0x10500, 0, 9, 0},
      {4 << 16 | 15, 5, 3, 0}, // OpEntryPoint %3
      {5 << 16 | 54, 1, 3, 0, 2}, // %3 = OpFunction
      {4 << 16 | 57, 1, 4, 5}, // OpFunctionCall %5
      {1 << 16 | 56},
      {5 << 16 | 54, 1, 5, 0, 2}, // %5 = OpFunction
      {1 << 16 | 56}
    };
    int[] words = Arrays.stream(instructions).flatMapToInt(Arrays::stream).toArray();
    ByteBuffer module = ByteBuffer.allocate(4 * words.length).order(ByteOrder.nativeOrder());
    module.asIntBuffer().put(words);
    onlyAllOfItIsWhole(module.array());
  }
}
