package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.JdkClasses;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.lift.Val.Num;
import org.objectweb.asm.Type;

/** Boxed primitives, which are immutable objects like any other. */
final class Boxes {
  private Boxes() {}

  static Val box(Machine machine, Type primitive, Val value) {
    String name =
        JdkClasses.BOXES.entrySet().stream()
            .filter(box -> box.getValue().equals(primitive.getDescriptor()))
            .findFirst()
            .orElseThrow()
            .getKey();
    // Whether two boxes are the same object is up to the JVM's cache, so == on them is refused.
    return machine.memory.copyOf(Type.getObjectType(name), 1, i -> value);
  }

  /** Returns a primitive or a box as the primitive type {@code to}, which is an int or wider. */
  static Val as(Machine machine, Val value, Type to) {
    if (!(machine.use(value) instanceof Num number)) {
      return requireNonNull(
          machine.onEach(
              value,
              box -> {
                if (!JdkClasses.BOXES.containsKey(ObjectAccess.typeOf(box).getInternalName())) {
                  throw machine.out.trap();
                }
                return as(machine, machine.heap.fields((Obj) box)[0], to);
              }));
    }
    Op cast =
        switch (to.getSort()) {
          case Type.LONG -> Op.TO_LONG;
          case Type.FLOAT -> Op.TO_FLOAT;
          case Type.DOUBLE -> Op.TO_DOUBLE;
          default -> Op.TO_INT;
        };
    return new Num(machine.out.apply(cast, number.value()));
  }
}
