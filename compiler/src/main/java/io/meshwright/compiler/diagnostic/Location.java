package io.meshwright.compiler.diagnostic;

import org.jspecify.annotations.Nullable;

/**
 * A place in a class file, with the calls that led there.
 *
 * @param className the binary name of the class
 * @param sourceFile the file name without its folder; empty if the class file does not say
 * @param member the field or method, by its name in the class file; empty for the class itself
 * @param line the line, or 0 for a declaration or where the class file has no lines
 * @param caller the call that was inlined to get here
 */
public record Location(
    String className, String sourceFile, String member, int line, @Nullable Location caller) {

  /** Returns the declaration of a class, or of one of its members. */
  public static Location declaration(String className, String member) {
    return new Location(className, "", member, 0, null);
  }

  /** Returns this place as a stack trace would show it. */
  public String describe() {
    String file = sourceFile.isEmpty() ? "" : "(" + sourceFile + (line > 0 ? ":" + line : "") + ")";
    return className + (member.isEmpty() ? "" : "." + member) + file;
  }

  /** Returns this place with {@code outermost} added to the end of its call chain. */
  public Location within(Location outermost) {
    return new Location(
        className, sourceFile, member, line, caller == null ? outermost : caller.within(outermost));
  }

  /** Returns the innermost call of this chain that is not inside Meshwright's shader API. */
  public Location inUserCode() {
    return caller != null && className.startsWith("io.meshwright.dsl.")
        ? caller.inUserCode()
        : this;
  }
}
