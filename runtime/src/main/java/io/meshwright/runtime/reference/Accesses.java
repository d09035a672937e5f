package io.meshwright.runtime.reference;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/**
 * Hears what an invocation is about to do to an array, a field or an {@code AtomicInteger}. It is
 * public only because the copies of users' classes call it.
 *
 * <p>Each {@code site} is a file name and a line. Where Java is about to throw, nothing is noted.
 */
public final class Accesses {
  private record Running(GroupMemory memory, int invocation) {}

  private static final ThreadLocal<@Nullable Running> RUNNING = new ThreadLocal<>();

  private Accesses() {}

  /** Counts the calling thread's accesses as those of an invocation. */
  static void start(GroupMemory memory, int invocation) {
    RUNNING.set(new Running(memory, invocation));
  }

  static void stop() {
    RUNNING.remove();
  }

  /** Notes the read of an element, or with an index of 0 that of an {@code AtomicInteger}. */
  public static void read(@Nullable Object array, int index, String site) {
    note(array, index, Cell.Kind.READ, null, site);
  }

  /** Notes the read of {@code "class.field"}. */
  public static void read(@Nullable Object object, String field, String site) {
    note(object, slot(object, field), Cell.Kind.READ, null, site);
  }

  /** Notes the write of an element, or with an index of 0 that of an {@code AtomicInteger}. */
  public static void write(@Nullable Object array, int index, @Nullable Object value, String site) {
    note(array, index, Cell.Kind.WRITE, value, site);
  }

  /** Notes the write of {@code "class.field"}. */
  public static void write(
      @Nullable Object object, String field, @Nullable Object value, String site) {
    note(object, slot(object, field), Cell.Kind.WRITE, value, site);
  }

  /** Notes an update of an {@code AtomicInteger}. */
  public static void update(@Nullable Object atomic, String site) {
    note(atomic, 0, Cell.Kind.UPDATE, null, site);
  }

  /** Notes the read of {@code count} elements. */
  public static void readAll(@Nullable Object array, int from, int count, String site) {
    for (int i = Math.max(from, 0); i < Math.min((long) from + count, length(array)); i++) {
      read(array, i, site);
    }
  }

  /** Notes {@code Arrays.copyOf}, or {@code clone}. */
  public static void copyOf(@Nullable Object array, int count, String site) {
    for (int i = 0; i < Math.min(count, length(array)); i++) {
      note(array, i, Cell.Kind.COPY, null, site);
    }
  }

  /** Notes {@code Arrays.fill}. */
  public static void fill(
      @Nullable Object array, int from, int to, @Nullable Object value, String site) {
    for (int i = Math.max(from, 0); i < Math.min(to, length(array)); i++) {
      write(array, i, value, site);
    }
  }

  /** Notes {@code System.arraycopy}. */
  public static void arraycopy(
      @Nullable Object source, int from, @Nullable Object target, int to, int count, String site) {
    if (from >= 0 && to >= 0 && count <= length(source) - from && count <= length(target) - to) {
      for (int i = 0; i < count; i++) {
        note(source, from + i, Cell.Kind.COPY, null, site);
        write(target, to + i, Array.get(source, from + i), site);
      }
    }
  }

  private static int length(@Nullable Object array) {
    return array != null && array.getClass().isArray() ? Array.getLength(array) : 0;
  }

  private static int slot(@Nullable Object object, String field) {
    Running running = RUNNING.get();
    Region region = running == null ? null : running.memory.region(object);
    return region == null ? -1 : region.slot(field);
  }

  private static void note(
      @Nullable Object object, int slot, Cell.Kind kind, @Nullable Object value, String site) {
    Running running = slot < 0 ? null : RUNNING.get();
    if (running != null) {
      running.memory.note(object, slot, new Cell.Access(running.invocation, kind, site), value);
    }
  }
}
