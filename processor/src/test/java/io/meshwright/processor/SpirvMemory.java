package io.meshwright.processor;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads memory as a device would, going only by a module's types and decorations. */
final class SpirvMemory {
  static final int CLASS_UNIFORM = 2;
  static final int CLASS_PUSH_CONSTANT = 9;

  private static final int OP_TYPE_INT = 21;
  private static final int OP_TYPE_FLOAT = 22;
  private static final int OP_TYPE_VECTOR = 23;
  private static final int OP_TYPE_ARRAY = 28;
  private static final int OP_TYPE_RUNTIME_ARRAY = 29;
  private static final int OP_TYPE_STRUCT = 30;
  private static final int OP_TYPE_POINTER = 32;
  private static final int OP_MEMBER_DECORATE = 72;
  private static final int ARRAY_STRIDE = 6;
  private static final int BINDING = 33;
  private static final int OFFSET = 35;

  private record Type(int opcode, List<Integer> operands) {}

  private final Spirv module;
  private final Map<Integer, Type> types = new HashMap<>();

  SpirvMemory(Spirv module) {
    this.module = module;
    for (int opcode = OP_TYPE_INT; opcode <= OP_TYPE_POINTER; opcode++) {
      for (List<Integer> words : module.instructions(opcode)) {
        types.put(words.get(0), new Type(opcode, words.subList(1, words.size())));
      }
    }
  }

  /** Returns the type of the only block in a storage class. */
  int block(int storageClass) {
    return pointee(find(Spirv.OP_VARIABLE, null, null, storageClass));
  }

  /** Returns the runtime array in the block at a binding. */
  int storage(int binding) {
    int variable = find(Spirv.OP_DECORATE, null, BINDING, binding).get(0);
    return types.get(pointee(find(Spirv.OP_VARIABLE, null, variable))).operands().get(0);
  }

  int stride(int array) {
    return find(Spirv.OP_DECORATE, array, ARRAY_STRIDE).get(2);
  }

  /** Returns each integer as a long and each float as a double, in order of declaration. */
  List<Number> read(int type, ByteBuffer bytes, int at) {
    List<Number> numbers = new ArrayList<>();
    read(type, bytes, at, numbers);
    return numbers;
  }

  private void read(int id, ByteBuffer bytes, int at, List<Number> out) {
    List<Integer> operands = types.get(id).operands();
    int first = operands.get(0);
    switch (types.get(id).opcode()) {
      case OP_TYPE_INT -> out.add(integer(bytes, at, first, operands.get(1) == 1));
      case OP_TYPE_FLOAT -> out.add(floating(bytes, at, first));
      case OP_TYPE_VECTOR ->
          repeat(first, operands.get(1), types.get(first).operands().get(0) / 8, bytes, at, out);
      case OP_TYPE_ARRAY -> {
        int length = find(Spirv.OP_CONSTANT, null, operands.get(1)).get(2);
        repeat(first, length, stride(id), bytes, at, out);
      }
      case OP_TYPE_RUNTIME_ARRAY ->
          repeat(first, (bytes.limit() - at) / stride(id), stride(id), bytes, at, out);
      case OP_TYPE_STRUCT -> {
        for (int i = 0; i < operands.size(); i++) {
          read(operands.get(i), bytes, at + find(OP_MEMBER_DECORATE, id, i, OFFSET).get(3), out);
        }
      }
      default -> throw new AssertionError("Unexpected type " + types.get(id));
    }
  }

  private void repeat(int type, int count, int stride, ByteBuffer bytes, int at, List<Number> out) {
    for (int i = 0; i < count; i++) {
      read(type, bytes, at + i * stride, out);
    }
  }

  private static long integer(ByteBuffer bytes, int at, int bits, boolean signed) {
    long value = 0;
    for (int i = 0; i < bits / 8; i++) {
      value |= (bytes.get(at + i) & 255L) << (8 * i);
    }
    return signed ? (value << (64 - bits)) >> (64 - bits) : value;
  }

  private static double floating(ByteBuffer bytes, int at, int bits) {
    long raw = integer(bytes, at, bits, false);
    if (bits == 16) {
      // IEEE 754's formula for a normal half.
      double size = Math.scalb(1 + (raw & 1023) / 1024.0, (int) ((raw >> 10) & 31) - 15);
      return (raw & 0x8000) == 0 ? size : -size;
    }
    return bits == 32 ? Float.intBitsToFloat((int) raw) : Double.longBitsToDouble(raw);
  }

  private int pointee(List<Integer> variable) {
    return types.get(variable.get(0)).operands().get(1);
  }

  /** Returns the operands of the first instruction that starts with these; null matches any. */
  private List<Integer> find(int opcode, Integer... start) {
    for (List<Integer> operands : module.instructions(opcode)) {
      boolean matches = operands.size() >= start.length;
      for (int i = 0; matches && i < start.length; i++) {
        matches = start[i] == null || start[i].equals(operands.get(i));
      }
      if (matches) {
        return operands;
      }
    }
    throw new AssertionError("No instruction " + opcode + " " + Arrays.toString(start));
  }
}
