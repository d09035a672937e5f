package io.meshwright.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Thrown on {@link Backend#REFERENCE} when a shader throws or breaks a rule. The message names the
 * shader and the invocation. The cause is what was thrown, with the shader's own stack trace.
 */
public final class ShaderException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Reports a fault; it has no cause if no single statement is to blame. */
  public ShaderException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
