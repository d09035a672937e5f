package io.meshwright.runtime.embed;

/** Refuses numbers that no Vulkan object has. */
final class Arguments {
  private Arguments() {}

  static void handle(String name, long handle) {
    if (handle == 0) {
      throw new IllegalArgumentException(name + " is VK_NULL_HANDLE.");
    }
  }

  static void atLeast(String name, long value, int least) {
    if (value < least) {
      throw new IllegalArgumentException(
          name + " is " + value + "; it must be at least " + least + ".");
    }
  }
}
