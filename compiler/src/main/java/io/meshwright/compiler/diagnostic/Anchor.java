package io.meshwright.compiler.diagnostic;

/**
 * What the caret points at, within a {@link Location}. Class files have no columns, so this names
 * the construct to look for in the source.
 */
public sealed interface Anchor {
  /** The location as a whole: the declaration, or the statement on its line. */
  Anchor WHOLE = new Whole();

  /** See {@link #WHOLE}. */
  record Whole() implements Anchor {}

  /** A call of the method, or a use of the field, with this name; {@code <init>} for a new. */
  record Name(String name) implements Anchor {}

  /** The creation of an array. */
  record NewArray() implements Anchor {}

  /** A parameter of the method, counted from 0. */
  record Parameter(int index) implements Anchor {}

  /** An element of an annotation on the declaration. */
  record AnnotationElement(String name) implements Anchor {}
}
