package io.meshwright.runtime.reload;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.HashSet;
import java.util.Set;

/** Tells SPIR-V from a file that is still being written, on which a driver may crash. */
final class SpirvFile {
  private static final int MAGIC = 0x07230203;
  private static final int HEADER_WORDS = 5;
  private static final int OP_ENTRY_POINT = 15;
  private static final int OP_FUNCTION = 54;
  private static final int OP_FUNCTION_END = 56;
  private static final int OP_FUNCTION_CALL = 57;

  private SpirvFile() {}

  /** Returns whether the instructions end with a function, and no function in use is missing. */
  static boolean isWhole(byte[] file) {
    IntBuffer words = ByteBuffer.wrap(file).order(ByteOrder.nativeOrder()).asIntBuffer();
    if (file.length % Integer.BYTES != 0 || words.limit() < HEADER_WORDS || words.get(0) != MAGIC) {
      return false;
    }
    Set<Integer> defined = new HashSet<>();
    Set<Integer> used = new HashSet<>();
    int opcode = 0;
    int at = HEADER_WORDS;
    while (at < words.limit()) {
      int length = words.get(at) >>> 16;
      opcode = words.get(at) & 0xffff;
      if (length == 0 || length > words.limit() - at) {
        return false;
      } else if (opcode == OP_FUNCTION && length > 2) {
        defined.add(words.get(at + 2));
      } else if (opcode == OP_ENTRY_POINT && length > 2) {
        used.add(words.get(at + 2));
      } else if (opcode == OP_FUNCTION_CALL && length > 3) {
        used.add(words.get(at + 3));
      }
      at += length;
    }
    return opcode == OP_FUNCTION_END && defined.containsAll(used);
  }
}
