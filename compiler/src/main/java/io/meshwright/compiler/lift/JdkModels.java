package io.meshwright.compiler.lift;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.JdkClasses;
import io.meshwright.compiler.classfile.Method;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the Java code in the {@code model} package that stands in for a method of the JDK. A model
 * is a static method of the same name, which takes the receiver first.
 */
final class JdkModels {
  private static final String PACKAGE = "io/meshwright/compiler/lift/model/";

  private static final Map<String, String> MODELS =
      Map.ofEntries(
          Map.entry("java/lang/Math", "MathModel"),
          Map.entry("java/lang/StrictMath", "MathModel"),
          Map.entry("java/lang/Integer", "IntegerModel"),
          Map.entry("java/lang/Long", "LongModel"),
          Map.entry("java/lang/Float", "FloatingModel"),
          Map.entry("java/lang/Double", "FloatingModel"),
          Map.entry("java/lang/Byte", "NarrowModel"),
          Map.entry("java/lang/Short", "NarrowModel"),
          Map.entry("java/lang/Character", "NarrowModel"),
          Map.entry("java/lang/Boolean", "NarrowModel"),
          Map.entry(Classes.ENUM, "ObjectsModel"),
          Map.entry("java/util/Objects", "ObjectsModel"),
          Map.entry(JdkClasses.ATOMIC_INTEGER, "AtomicIntegerModel"));

  private JdkModels() {}

  /** Returns whether errors in a method should point at its caller instead. */
  static boolean standsInForJdk(Method method) {
    return method.owner().name.startsWith(PACKAGE) || method.owner().name.startsWith("java/");
  }

  static @Nullable Method find(Classes classes, Method method) {
    String owner = method.owner().name;
    String descriptor = method.node().desc;
    return find(
        classes,
        owner,
        method.node().name,
        method.is(Opcodes.ACC_STATIC) ? descriptor : "(L" + owner + ";" + descriptor.substring(1));
  }

  /** Returns the model of a static method, which the JDK that runs the compiler need not have. */
  static @Nullable Method find(Classes classes, String owner, String name, String descriptor) {
    String model = MODELS.get(owner);
    return model == null ? null : classes.declared(PACKAGE + model, name, descriptor);
  }

  /** The lifter's array instructions take any array, so one model serves every element type. */
  static @Nullable Val callOnAnyArray(Machine machine, String name, List<Val> arguments) {
    return call(machine, "ArraysModel", name, arguments);
  }

  static @Nullable Val accumulateInLoop(Machine machine, List<Val> arguments) {
    return call(machine, "AtomicIntegerModel", "accumulateInLoop", arguments);
  }

  private static @Nullable Val call(
      Machine machine, String model, String name, List<Val> arguments) {
    ClassNode owner = machine.classes.get(PACKAGE + model);
    MethodNode method =
        owner.methods.stream()
            .filter(
                candidate ->
                    candidate.name.equals(name)
                        && Type.getArgumentCount(candidate.desc) == arguments.size())
            .findFirst()
            .orElseThrow();
    return machine.calls.inline(machine.classes.method(owner, method), arguments, false);
  }
}
