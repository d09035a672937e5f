package io.meshwright.runtime.vulkan;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Moves a resource of a SPIR-V module to another binding, by changing its decoration. */
final class Rebinding {
  private static final int HEADER_WORDS = 5;

  /** The first word of an OpDecorate with one operand, which follows the target and the kind. */
  private static final int DECORATE = 4 << 16 | 71;

  private static final int BINDING = 33;
  private static final int DESCRIPTOR_SET = 34;

  private Rebinding() {}

  /** Returns a copy in which what was at one binding of a set is at another. */
  static byte[] move(byte[] spirv, int set, int from, int to) {
    byte[] copy = spirv.clone();
    IntBuffer words = ByteBuffer.wrap(copy).order(ByteOrder.nativeOrder()).asIntBuffer();
    Set<Integer> inSet = new HashSet<>();
    List<Integer> atBinding = new ArrayList<>();
    for (int at = HEADER_WORDS; at + 3 < words.limit(); at += Math.max(1, words.get(at) >>> 16)) {
      if (words.get(at) == DECORATE) {
        if (words.get(at + 2) == DESCRIPTOR_SET && words.get(at + 3) == set) {
          inSet.add(words.get(at + 1));
        } else if (words.get(at + 2) == BINDING && words.get(at + 3) == from) {
          atBinding.add(at);
        }
      }
    }
    for (int at : atBinding) {
      if (inSet.contains(words.get(at + 1))) {
        words.put(at + 3, to);
      }
    }
    return copy;
  }
}
