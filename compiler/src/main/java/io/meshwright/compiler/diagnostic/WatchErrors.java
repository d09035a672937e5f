package io.meshwright.compiler.diagnostic;

/** The file by which a watching build tells a running program that the last edit was refused. */
public final class WatchErrors {
  /** Its path in the class output. Every good build deletes it, so that no jar has it. */
  public static final String RESOURCE = "META-INF/meshwright/errors.txt";

  private WatchErrors() {}
}
