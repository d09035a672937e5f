package io.meshwright.compiler.lift;

import java.util.HashSet;
import java.util.Set;

/**
 * Choices of representation that only later code can show to be wrong. The lifter then changes the
 * choice and starts again. Each choice changes at most twice, so this ends.
 */
final class Decisions {
  private final Set<Site> inMemory = new HashSet<>();
  private final Set<Site> virtual = new HashSet<>();
  private boolean copyStorageArrays;

  /** Starts the lift again. */
  static final class Restart extends RuntimeException {
    private static final long serialVersionUID = 1;

    Restart() {
      super(null, null, false, false);
    }
  }

  /** Returns whether the arrays created at a site are private memory rather than virtual. */
  boolean isInMemory(Site site) {
    return inMemory.contains(site) && !virtual.contains(site);
  }

  /** Restarts with a site's arrays in memory, unless that has been tried. */
  void moveToMemory(Site site) {
    if (inMemory.add(site)) {
      throw new Restart();
    }
  }

  /** Keeps a site's arrays virtual from the next attempt on, because they hold more than values. */
  Restart keepVirtual(Site site) {
    virtual.add(site);
    return new Restart();
  }

  /** Returns whether an array in a storage's element is copied when the element is read. */
  boolean copiesStorageArrays() {
    return copyStorageArrays;
  }

  /** Stops reading such arrays in place from the next attempt on, because storage is written. */
  Restart copyStorageArrays() {
    copyStorageArrays = true;
    return new Restart();
  }
}
