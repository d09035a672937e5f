package io.meshwright.runtime;

/** What is read between two texels, or between two mipmap levels. */
public enum Filter {
  /** The nearer one. */
  NEAREST,
  /** A blend of both. */
  LINEAR
}
