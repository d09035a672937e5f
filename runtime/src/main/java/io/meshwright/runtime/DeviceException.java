package io.meshwright.runtime;

/** Thrown when a device cannot be opened, cannot run a shader, or fails. The message says why. */
public final class DeviceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Reports a failure. */
  public DeviceException(String message) {
    super(message);
  }

  /** Reports a failure that has a cause. */
  public DeviceException(String message, Throwable cause) {
    super(message, cause);
  }
}
