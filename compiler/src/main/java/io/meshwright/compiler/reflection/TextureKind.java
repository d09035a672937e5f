package io.meshwright.compiler.reflection;

/** The shape of a texture. */
public enum TextureKind {
  FLAT,
  ARRAY,
  CUBE
}
