package io.meshwright.runtime.codec;

/** A refused value on its way out of the codecs, each of which adds its step to the path. */
final class BadValue extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String path;
  private final String problem;

  BadValue(String problem) {
    this("", problem);
  }

  private BadValue(String path, String problem) {
    super(problem, null, false, false);
    this.path = path;
    this.problem = problem;
  }

  BadValue inComponent(String name) {
    return new BadValue("." + name + path, problem);
  }

  BadValue inElement(int index) {
    return new BadValue("[" + index + "]" + path, problem);
  }

  /** Returns the exception for users, with the path starting at {@code root}. */
  IllegalArgumentException at(String root) {
    return new IllegalArgumentException(root + path + " " + problem);
  }
}
