package io.meshwright.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words of a SPIR-V module. The numbers are those of the SPIR-V specification. */
public final class Spirv {
  static final int OP_ENTRY_POINT = 15;
  static final int OP_EXECUTION_MODE = 16;
  static final int OP_CONSTANT = 43;
  static final int OP_VARIABLE = 59;
  static final int OP_DECORATE = 71;
  static final int OP_CONTROL_BARRIER = 224;
  static final int OP_EMIT_MESH_TASKS = 5294;
  static final int OP_SET_MESH_OUTPUTS = 5295;

  static final int MODEL_FRAGMENT = 4;
  static final int MODEL_TASK = 5364;
  static final int MODEL_MESH = 5365;

  static final int ORIGIN_UPPER_LEFT = 7;
  static final int LOCAL_SIZE = 17;
  static final int OUTPUT_VERTICES = 26;
  static final int OUTPUT_POINTS = 27;
  static final int OUTPUT_LINES = 5269;
  static final int OUTPUT_PRIMITIVES = 5270;
  static final int OUTPUT_TRIANGLES = 5298;

  static final int CLASS_WORKGROUP = 4;
  static final int CLASS_TASK_PAYLOAD = 5402;

  static final int DECORATION_LOCATION = 30;
  static final int DECORATION_PER_PRIMITIVE = 5271;

  private static final Set<ByteBuffer> VALID = ConcurrentHashMap.newKeySet();

  private final int[] words;

  Spirv(byte[] bytes) {
    IntBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    words = new int[buffer.remaining()];
    buffer.get(words);
    assertThat(words[0]).as("magic number").isEqualTo(0x07230203);
  }

  int version() {
    return words[1];
  }

  /** Returns the operands of each instruction with this opcode. */
  List<List<Integer>> instructions(int opcode) {
    List<List<Integer>> found = new ArrayList<>();
    for (int i = 5; i < words.length; i += words[i] >>> 16) {
      if ((words[i] & 0xffff) == opcode) {
        found.add(Arrays.stream(words, i + 1, i + (words[i] >>> 16)).boxed().toList());
      }
    }
    return found;
  }

  int executionModel() {
    assertThat(instructions(OP_ENTRY_POINT)).hasSize(1);
    return instructions(OP_ENTRY_POINT).get(0).get(0);
  }

  /** Returns the operands of each execution mode. */
  Map<Integer, List<Integer>> modes() {
    return instructions(OP_EXECUTION_MODE).stream()
        .collect(Collectors.toMap(mode -> mode.get(1), mode -> mode.subList(2, mode.size())));
  }

  List<Integer> storageClasses() {
    return instructions(OP_VARIABLE).stream().map(variable -> variable.get(2)).toList();
  }

  /** Returns the locations of the variables that are decorated as per-primitive. */
  List<Integer> perPrimitiveLocations() {
    List<List<Integer>> decorations = instructions(OP_DECORATE);
    return decorations.stream()
        .filter(d -> d.get(1) == DECORATION_LOCATION)
        .filter(d -> decorations.contains(List.of(d.get(0), DECORATION_PER_PRIMITIVE)))
        .map(d -> d.get(2))
        .toList();
  }

  /** Runs spirv-val. Without it, only this check is skipped, unless the tools are required. */
  public static void validate(byte[] module, String... flags) {
    if (VALID.contains(ByteBuffer.wrap(module))) {
      return;
    }
    Process process;
    try {
      process =
          new ProcessBuilder(
                  Stream.concat(
                          Stream.of("spirv-val", "--target-env", "vulkan1.2", "-"),
                          Stream.of(flags))
                      .toList())
              .redirectErrorStream(true)
              .start();
    } catch (IOException missing) {
      if ("1".equals(System.getenv("MESHWRIGHT_REQUIRE_VULKAN"))) {
        throw new AssertionError("MESHWRIGHT_REQUIRE_VULKAN=1, but spirv-val cannot run", missing);
      }
      System.err.println("Skipped validating a module: no spirv-val on PATH. bin/test fetches it.");
      return;
    }
    try {
      try (OutputStream in = process.getOutputStream()) {
        in.write(module);
      }
      String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.waitFor()).as("spirv-val: %s", log).isZero();
      VALID.add(ByteBuffer.wrap(module));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError("spirv-val did not finish", e);
    }
  }
}
