package io.meshwright.examples.demo;

/** Ends the demo with a message and an exit status. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;

  Failure(int status, String message) {
    super(message);
    this.status = status;
  }
}
