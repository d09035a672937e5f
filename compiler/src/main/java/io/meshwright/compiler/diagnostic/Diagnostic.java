package io.meshwright.compiler.diagnostic;

/**
 * One error or warning.
 *
 * @param message starts with the problem's id, and does not include the call chain
 */
public record Diagnostic(Problem problem, String message, Location location, Anchor anchor) {

  /** Returns a diagnostic with the problem's message filled in. */
  public static Diagnostic of(
      Problem problem, Location location, Anchor anchor, Object... arguments) {
    return new Diagnostic(problem, problem.format(arguments), location, anchor);
  }

  /** Returns the message, then the location and its callers, a line each. */
  public String describe() {
    StringBuilder text = new StringBuilder(message);
    for (Location at = location; at != null; at = at.caller()) {
      text.append("\n    at ").append(at.describe());
    }
    return text.toString();
  }
}
