package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.ValueType;
import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes calls of the Vector API, which the runtime is not compiled against. Operands are pushed by
 * the caller, and are ints or floats as {@code type} says.
 */
final class Vectors {
  /** The lanes of a vector, or 0 if this JVM has no vectors worth using. */
  static final int LANES = findLanes();

  /** Before this, x86 has no fast cast of float vectors to ints. */
  static final boolean CASTS_TO_INT = Runtime.version().feature() >= 21;

  private static final String PACKAGE = "jdk/incubator/vector/";
  private static final String OPERATORS = PACKAGE + "VectorOperators";
  static final String VECTOR = "L" + PACKAGE + "Vector;";
  static final String MASK = "L" + PACKAGE + "VectorMask;";
  static final String SHUFFLE = "L" + PACKAGE + "VectorShuffle;";
  static final String SPECIES = "L" + PACKAGE + "VectorSpecies;";

  private static final Set<String> ASSOCIATIVE =
      Set.of("ADD", "MUL", "MIN", "MAX", "AND", "OR", "XOR");

  private final Bytecode code;

  Vectors(Bytecode code) {
    this.code = code;
  }

  private static int findLanes() {
    Module module = ModuleLayer.boot().findModule("jdk.incubator.vector").orElse(null);
    if (module == null) {
      return 0;
    }
    Vectors.class.getModule().addReads(module);
    try {
      Object species =
          Class.forName("jdk.incubator.vector.IntVector").getField("SPECIES_PREFERRED").get(null);
      int lanes =
          (int)
              Class.forName("jdk.incubator.vector.VectorSpecies")
                  .getMethod("length")
                  .invoke(species);
      // A vector must hold whole quads.
      return lanes >= 4 && Fragments.CAPACITY % lanes == 0 ? lanes : 0;
    } catch (ReflectiveOperationException changed) {
      return 0;
    }
  }

  private static String owner(ValueType type) {
    return PACKAGE + (type == ValueType.FLOAT ? "FloatVector" : "IntVector");
  }

  private static String element(ValueType type) {
    return type == ValueType.FLOAT ? "F" : "I";
  }

  void species(ValueType type) {
    code.getstatic(owner(type), "SPECIES_PREFERRED", SPECIES);
  }

  /** Calls a method of a vector that gives another of its type. */
  void call(ValueType type, String name, String parameters) {
    code.callVector(
        Opcodes.INVOKEVIRTUAL, owner(type), name, "(" + parameters + ")L" + owner(type) + ";");
  }

  /** Takes a species and the parameters, and gives a vector. */
  private void make(ValueType type, String name, String parameters) {
    code.callVector(
        Opcodes.INVOKESTATIC,
        owner(type),
        name,
        "(" + SPECIES + parameters + ")L" + owner(type) + ";");
  }

  void broadcast(ValueType type, Runnable scalar) {
    species(type);
    scalar.run();
    make(type, "broadcast", element(type));
  }

  /** Loads from the array and the index that {@code address} pushes. */
  void load(ValueType type, Runnable address) {
    species(type);
    address.run();
    make(type, "fromArray", "[" + element(type) + "I");
  }

  /** Stores the vector on the stack. */
  void store(ValueType type, Runnable address) {
    address.run();
    code.callVector(Opcodes.INVOKEVIRTUAL, owner(type), "intoArray", "([" + element(type) + "I)V");
  }

  /** Applies an operator to the vector on the stack and the one that {@code second} pushes. */
  void binary(ValueType type, String operator, Runnable second) {
    operator(operator, ASSOCIATIVE.contains(operator) ? "Associative" : "Binary");
    second.run();
    call(type, "lanewise", operatorType("Binary") + VECTOR);
  }

  /** Shifts the ints on the stack by the one count that {@code count} pushes. */
  void shift(String operator, Runnable count) {
    operator(operator, "Binary");
    count.run();
    call(ValueType.INT, "lanewise", operatorType("Binary") + "I");
  }

  /** Compares the vector on the stack with the one that {@code second} pushes, for a mask. */
  void compare(ValueType type, String operator, Runnable second) {
    operator(operator, "Comparison");
    second.run();
    code.callVector(
        Opcodes.INVOKEVIRTUAL,
        owner(type),
        "compare",
        "(" + operatorType("Comparison") + VECTOR + ")" + MASK);
  }

  /** Casts the vector on the stack to the other type. */
  void convert(ValueType from, ValueType to) {
    operator(element(from) + "2" + element(to), "Conversion");
    // Without a species to go by, JDK 17 looks one up, and may fail to see that it is constant.
    species(to);
    code.iconst(0);
    code.callVector(
        Opcodes.INVOKEVIRTUAL,
        PACKAGE + "Vector",
        "convertShape",
        "(" + operatorType("Conversion") + SPECIES + "I)" + VECTOR);
    code.checkcast(Type.getObjectType(owner(to)));
  }

  /** Takes the bits of the vector on the stack as another type. */
  void reinterpret(ValueType to) {
    String name = to == ValueType.FLOAT ? "reinterpretAsFloats" : "reinterpretAsInts";
    code.callVector(Opcodes.INVOKEVIRTUAL, PACKAGE + "Vector", name, "()L" + owner(to) + ";");
  }

  /** Takes two vectors and a mask, and gives the second where that is set. */
  void blend(ValueType type) {
    call(type, "blend", VECTOR + MASK);
  }

  void callMask(String name, String descriptor) {
    code.callVector(Opcodes.INVOKEVIRTUAL, PACKAGE + "VectorMask", name, descriptor);
  }

  /** Pushes the shuffle that takes each lane from where an array of lane numbers says. */
  void shuffle(ValueType type, Runnable array) {
    species(type);
    array.run();
    code.iconst(0);
    code.callVector(
        Opcodes.INVOKESTATIC,
        PACKAGE + "VectorShuffle",
        "fromArray",
        "(" + SPECIES + "[II)" + SHUFFLE);
  }

  private void operator(String name, String kind) {
    code.getstatic(OPERATORS, name, operatorType(kind));
  }

  private static String operatorType(String kind) {
    return "L" + OPERATORS + "$" + kind + ";";
  }
}
