package io.meshwright.examples.model;

import java.nio.file.Path;

/** A model cannot be loaded. The message is one line that names the file and the cause. */
public final class ModelException extends Exception {
  private static final long serialVersionUID = 1;

  ModelException(Path file, String reason) {
    super(("Cannot load " + file + ": " + reason).replaceAll("[\\s\\p{Cntrl}]+", " ").strip());
  }
}
