package io.meshwright.runtime;

import io.meshwright.runtime.driver.CommandKind;
import java.util.Locale;

/** The rules for where each indirect draw reads its commands. Offsets and strides are in bytes. */
enum IndirectDraw {
  MESH_TASKS(
      Call.MESH_TASKS_INDIRECT,
      CommandKind.MESH_TASKS,
      "drawCount-07088",
      "drawCount-07089",
      "drawCount-07090"),
  MESH_TASKS_COUNT(
      Call.MESH_TASKS_COUNT,
      CommandKind.MESH_TASKS,
      "stride-07096",
      "maxDrawCount-07097",
      "maxDrawCount-07097"),
  MESH_TASKS_NV(
      Call.MESH_TASKS_INDIRECT_NV,
      CommandKind.MESH_TASKS_NV,
      "drawCount-02146",
      "drawCount-02156",
      "drawCount-02157"),
  MESH_TASKS_COUNT_NV(
      Call.MESH_TASKS_COUNT_NV,
      CommandKind.MESH_TASKS_NV,
      "stride-02182",
      "maxDrawCount-02183",
      "maxDrawCount-02183"),
  VERTICES(
      Call.VERTICES_INDIRECT,
      CommandKind.VERTICES,
      "drawCount-00476",
      "drawCount-00487",
      "drawCount-00488"),
  INDEXED(
      Call.INDEXED_INDIRECT,
      CommandKind.INDEXED,
      "drawCount-00528",
      "drawCount-00539",
      "drawCount-00540");

  final Call call;
  final CommandKind kind;
  private final String strideRule;
  private final String oneFitsRule;
  private final String allFitRule;

  IndirectDraw(
      Call call, CommandKind kind, String strideRule, String oneFitsRule, String allFitRule) {
    this.call = call;
    this.kind = kind;
    this.strideRule = strideRule;
    this.oneFitsRule = oneFitsRule;
    this.allFitRule = allFitRule;
  }

  /** Checks a draw of a given number of commands, and returns the stride that is in effect. */
  int check(DeviceBuffer commands, int offset, int drawCount, int stride, int maxDrawCount) {
    if (drawCount < 0 || drawCount > maxDrawCount) {
      throw call.refusal(
          "drawCount-02719",
          "is given drawCount = %,d; this device's maxDrawIndirectCount allows 0 to %,d.",
          drawCount,
          maxDrawCount);
    }
    int used = drawCount <= 1 ? kind.bytes() : stride;
    checkCommands(commands, offset, drawCount, used);
    return used;
  }

  void checkCommands(DeviceBuffer commands, int offset, int drawCount, int stride) {
    call.requireCommands(commands, kind.bytes());
    call.requireAligned("byteOffset", offset, "offset-02710");
    if (stride < kind.bytes() || stride % Integer.BYTES != 0) {
      throw call.refusal(
          strideRule,
          "is given stride = %,d; it must be a multiple of 4, and at least the %d bytes of a"
              + " command.",
          stride,
          kind.bytes());
    }
    long end = offset + (long) stride * (drawCount - 1) + kind.bytes();
    if (drawCount > 0 && end > commands.byteSize()) {
      throw call.refusal(
          drawCount == 1 ? oneFitsRule : allFitRule,
          "needs %,d bytes (offset %,d%s + a command of %d), but %s has %,d. Draw fewer commands,"
              + " or pass a larger storage.",
          end,
          offset,
          drawCount == 1
              ? ""
              : String.format(Locale.ROOT, " + stride %,d x %,d", stride, drawCount - 1),
          kind.bytes(),
          commands,
          commands.byteSize());
    }
  }

  void checkCount(DeviceBuffer count, int offset) {
    call.requireAligned("countOffset", offset, "countBufferOffset-02716");
    if (offset > count.byteSize() - Integer.BYTES) {
      throw call.refusal(
          "countBufferOffset-04129",
          "needs %,d bytes (countOffset %,d + a count of 4), but %s has %,d.",
          (long) offset + Integer.BYTES,
          offset,
          count,
          count.byteSize());
    }
  }
}
