package io.meshwright.compiler.classfile;

import io.meshwright.compiler.diagnostic.Location;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;

/** A field, with the class that declares it. */
public record Field(String owner, FieldNode node) {

  public String name() {
    return node.name;
  }

  public Type type() {
    return Type.getType(node.desc);
  }

  public boolean isFinal() {
    return (node.access & Opcodes.ACC_FINAL) != 0;
  }

  public Annotations annotations() {
    return new Annotations(node.visibleAnnotations);
  }

  /** Returns its declaration. */
  public Location location() {
    return Location.declaration(Names.binary(owner), node.name);
  }

  /** Returns it as messages show it. */
  public String describe() {
    return Names.simple(owner) + "." + node.name;
  }
}
