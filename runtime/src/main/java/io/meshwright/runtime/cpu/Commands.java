package io.meshwright.runtime.cpu;

import io.meshwright.runtime.cpu.stage.CpuBuffer;
import io.meshwright.runtime.driver.CommandKind;

/** The commands of one draw call, each with the members of its {@link CommandKind}. */
final class Commands {
  private static final int WORDS = CommandKind.INDEXED.bytes() / Integer.BYTES;

  private CommandKind kind = CommandKind.MESH_TASKS;
  private int[] words = new int[WORDS];
  private int count;

  /** Becomes one command. Members that its kind lacks are ignored. */
  void set(CommandKind kind, int first, int second, int third, int fourth, int fifth) {
    this.kind = kind;
    count = 1;
    words[0] = first;
    words[1] = second;
    words[2] = third;
    words[3] = fourth;
    words[4] = fifth;
  }

  /** Becomes a copy of the commands in a buffer, which their own draws may overwrite. */
  void read(CommandKind kind, CpuBuffer buffer, int offset, int count, int stride) {
    this.kind = kind;
    this.count = count;
    if (words.length < count * WORDS) {
      words = new int[count * WORDS];
    }
    for (int i = 0; i < count; i++) {
      System.arraycopy(
          buffer.words(),
          (offset + i * stride) / Integer.BYTES,
          words,
          i * WORDS,
          kind.bytes() / Integer.BYTES);
    }
  }

  CommandKind kind() {
    return kind;
  }

  int count() {
    return count;
  }

  int word(int command, int member) {
    return words[command * WORDS + member];
  }
}
