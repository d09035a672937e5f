package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The fields of the objects that can still change, on one path. Copies share until written. */
final class Heap {
  private final Map<Obj, Val[]> cells;
  private final Set<Obj> owned = new HashSet<>();

  Heap() {
    cells = new LinkedHashMap<>();
  }

  private Heap(Heap other) {
    cells = new LinkedHashMap<>(other.cells);
  }

  Heap copy() {
    owned.clear();
    return new Heap(this);
  }

  Set<Obj> objects() {
    return cells.keySet();
  }

  /** Returns the fields of an object, which the caller must not change. */
  Val[] fields(Obj object) {
    return object.sealed != null ? object.sealed : requireNonNull(cells.get(object));
  }

  /** Adds an object whose fields others may hold too. */
  void put(Obj object, Val[] fields) {
    cells.put(object, fields);
  }

  void set(Obj object, int index, Val value) {
    if (owned.add(object)) {
      cells.put(object, fields(object).clone());
    }
    fields(object)[index] = value;
  }

  /** Fixes the fields of an object for all paths. */
  void seal(Obj object) {
    object.sealed = fields(object);
    cells.remove(object);
    owned.remove(object);
  }
}
