package io.meshwright.runtime.reference;

import io.meshwright.dsl.math.IVec3;
import org.jspecify.annotations.Nullable;

/**
 * One workgroup.
 *
 * @param launcher the task workgroup that launched it, if one did
 */
record Group(
    IVec3 id,
    IVec3 count,
    IVec3 size,
    int drawIndex,
    int view,
    @Nullable Object payload,
    @Nullable IVec3 launcher,
    GroupMemory memory) {
  Group withPayload(Object made) {
    return new Group(id, count, size, drawIndex, view, made, launcher, memory);
  }

  int invocations() {
    return size.x() * size.y() * size.z();
  }

  IVec3 localId(int index) {
    return new IVec3(index % size.x(), index / size.x() % size.y(), index / size.x() / size.y());
  }

  /** Returns the words that name this workgroup in a message. */
  String place() {
    return "in workgroup "
        + text(id)
        + (launcher == null ? "" : " of task workgroup " + text(launcher));
  }

  /** Returns the words that name one of its invocations. */
  String place(int index) {
    String local = size.x() == invocations() ? "" : " at " + text(localId(index));
    return place() + ", invocation " + index + local;
  }

  private static String text(IVec3 v) {
    return "(" + v.x() + ", " + v.y() + ", " + v.z() + ")";
  }
}
