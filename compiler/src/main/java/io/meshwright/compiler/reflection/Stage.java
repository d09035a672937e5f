package io.meshwright.compiler.reflection;

import java.util.Locale;

/** A programmable stage. */
public enum Stage {
  TASK(0),
  MESH(1),
  FRAGMENT(2);

  private final int defaultSet;

  Stage(int defaultSet) {
    this.defaultSet = defaultSet;
  }

  /** Returns the descriptor set of resources that name none. */
  public int defaultSet() {
    return defaultSet;
  }

  /** Returns the name as messages and annotations spell it. */
  public String describe() {
    return name().toLowerCase(Locale.ROOT);
  }
}
