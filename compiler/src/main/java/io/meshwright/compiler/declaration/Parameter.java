package io.meshwright.compiler.declaration;

import io.meshwright.compiler.classfile.Annotations;
import io.meshwright.compiler.diagnostic.Anchor;
import org.objectweb.asm.Type;

/**
 * A parameter of {@code main}.
 *
 * @param index counted from 0
 * @param name its name, if the class file has it, or else its type's
 */
public record Parameter(int index, String name, Type type, Kind kind, Annotations annotations) {

  /** What a parameter gives the shader. */
  public enum Kind {
    INVOCATION,
    OUTPUT,
    PRIMITIVE_OUTPUT,
    PAYLOAD,
    SHARED,
    VERTEX_INPUT,
    PRIMITIVE_INPUT
  }

  /** Returns the caret's place within {@code main}. */
  public Anchor anchor() {
    return new Anchor.Parameter(index);
  }
}
