package io.meshwright.compiler.glsl;

/** One of the two mesh shading extensions. Each name is the suffix of that extension's words. */
public enum Dialect {
  EXT,
  NV
}
