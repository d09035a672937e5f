package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.dsl.math.Packing;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The constant memories of a shader, one after another in one array that its kernels share. */
final class Tables {
  private final Map<Memory, Integer> offsets = new HashMap<>();
  private final int[] words;

  Tables(Shader shader) {
    int size = 0;
    for (Memory memory : shader.memories()) {
      if (memory.space() == Space.CONSTANT) {
        offsets.put(memory, size);
        size += Words.count(memory.type());
      }
    }
    words = new int[size];
    offsets.forEach(
        (memory, word) -> fill(memory.type(), 4 * word, shader.tables().get(memory.index()), 0));
  }

  int[] words() {
    return words;
  }

  /** Returns where a table starts in the words. Any other memory starts its own array. */
  int offset(Memory memory) {
    return offsets.getOrDefault(memory, 0);
  }

  /** Stores scalars from {@code first} on, and returns the index of the next. */
  private int fill(DataType type, int address, List<Const> scalars, int first) {
    if (type instanceof Scalar scalar) {
      Const value = scalars.get(first);
      if (scalar.bytes() == 8) {
        Words.setLong(words, address / 4, value.bits());
      } else {
        int bits = scalar == Scalar.HALF ? Packing.floatToHalf(value.asFloat()) : value.asInt();
        Words.setNarrow(words, address, bits, -1 >>> (32 - 8 * scalar.bytes()));
      }
      return first + 1;
    }
    int next = first;
    for (int i = 0; i < type.childCount(); i++) {
      next = fill(type.child(i), address + Layout.STD430.offset(type, i), scalars, next);
    }
    return next;
  }
}
