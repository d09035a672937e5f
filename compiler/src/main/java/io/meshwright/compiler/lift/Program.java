package io.meshwright.compiler.lift;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.declaration.DataTypes;

/** What all lifts from one set of classes share. */
final class Program {
  final Classes classes;
  final DataTypes types;
  final Statics statics = new Statics(this);
  private int objects;

  Program(Classes classes, DataTypes types) {
    this.classes = classes;
    this.types = types;
  }

  int newObjectId() {
    return ++objects;
  }
}
