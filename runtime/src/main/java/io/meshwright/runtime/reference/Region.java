package io.meshwright.runtime.reference;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * An array, an {@code AtomicInteger} or another mutable object in shared memory or the payload.
 * Each of its slots holds a value, or a further region that stays there for good.
 */
final class Region {
  /** The fields of a class, and their places by each {@code "class.field"} that can name them. */
  private record Shape(List<Field> fields, Map<String, Integer> slots) {}

  private static final Shape NO_FIELDS = new Shape(List.of(), Map.of());
  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return Copies.isUsers(type) && !type.isArray() ? shape(type) : NO_FIELDS;
        }
      };

  private final String name;
  private final boolean isArray;
  private final Shape shape;
  private final @Nullable Cell[] cells;
  private final BitSet nested = new BitSet();
  private final BitSet unwritten = new BitSet();

  /** Adds the regions of {@code object}, which has just been made, to {@code all}. */
  static void addAll(
      Object object, String name, boolean initialized, IdentityHashMap<Object, Region> all) {
    Region region = new Region(object, name, initialized);
    all.put(object, region);
    if (object instanceof Object[] || !region.shape.fields.isEmpty()) {
      for (int slot = 0; slot < region.cells.length; slot++) {
        Object part =
            object instanceof Object[] array
                ? array[slot]
                : get(region.shape.fields.get(slot), object);
        if (part != null && isMutable(part)) {
          region.nested.set(slot);
          addAll(part, region.name(slot), initialized, all);
        }
      }
    }
  }

  private Region(Object object, String name, boolean initialized) {
    this.name = name;
    isArray = object.getClass().isArray();
    shape = SHAPES.get(object.getClass());
    cells = new Cell[isArray ? Array.getLength(object) : Math.max(1, shape.fields.size())];
    unwritten.set(0, cells.length, !initialized);
  }

  private static Shape shape(Class<?> type) {
    Shape parent = SHAPES.get(type.getSuperclass());
    List<Field> fields = new ArrayList<>(parent.fields);
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        field.setAccessible(true);
        fields.add(field);
      }
    }
    Map<String, Integer> slots = new HashMap<>(parent.slots);
    for (int slot = 0; slot < fields.size(); slot++) {
      slots.put(type.getName() + "." + fields.get(slot).getName(), slot);
    }
    return new Shape(fields, slots);
  }

  static boolean isMutable(Object value) {
    if (value instanceof Record) {
      return SHAPES.get(value.getClass()).fields.stream()
          .map(field -> get(field, value))
          .anyMatch(part -> part != null && isMutable(part));
    }
    return value instanceof AtomicInteger
        || value.getClass().isArray()
        || (!(value instanceof Enum) && Copies.isUsers(value.getClass()));
  }

  private static @Nullable Object get(Field field, Object object) {
    try {
      return field.get(object);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Copies are open to all", e);
    }
  }

  /** Returns the slot of {@code "class.field"}, or -1. */
  int slot(String field) {
    return shape.slots.getOrDefault(field, -1);
  }

  boolean holdsValue(int slot) {
    return slot < cells.length && !nested.get(slot);
  }

  /** Returns the Java expression for a slot. */
  String name(int slot) {
    return isArray
        ? name + "[" + slot + "]"
        : shape.fields.isEmpty() ? name : name + "." + shape.fields.get(slot).getName();
  }

  boolean isUnwritten(int slot) {
    return unwritten.get(slot);
  }

  void setWritten(int slot) {
    unwritten.clear(slot);
  }

  Cell cell(int slot, int phase) {
    Cell cell = cells[slot];
    if (cell == null || cell.phase != phase) {
      cell = new Cell(phase);
      cells[slot] = cell;
    }
    return cell;
  }
}
