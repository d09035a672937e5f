package io.meshwright.runtime.cpu.kernel;

import static io.meshwright.compiler.ir.ValueType.FLOAT;
import static io.meshwright.compiler.ir.ValueType.INT;

import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.runtime.cpu.kernel.WideValues.Lanes;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;

/**
 * Writes the loads and stores of a wide step. A fragment shader's inputs and outputs are rows of
 * its {@link Fragments}; a routine's are rows of its caller.
 */
final class WideMemory {
  // Which members of Arguments and Results are ints.
  private static final int INT_ARGUMENTS = 2;
  private static final int INT_RESULTS = 1;

  private final Bytecode code;
  private final Vectors vectors;
  private final WideValues values;

  private final VaryingLayout varyings;
  private final boolean routine;
  private final Map<String, Runnable> held = new LinkedHashMap<>();

  WideMemory(Bytecode code, WideValues values, VaryingLayout varyings, boolean routine) {
    this.code = code;
    this.values = values;

    this.varyings = varyings;
    this.routine = routine;
    vectors = new Vectors(code);
  }

  Lanes input(Expr.Input input) {
    String row = input.builtIn() == BuiltIn.FRAG_COORD ? "positionRow" : "pointCoordRow";
    return loadRow(FLOAT, row, input.component());
  }

  Lanes load(Place place) {
    Space space = place.memory().space();

    int member = place.memory().index();
    int component = MemoryEmitter.component(place);
    if (routine) {
      ValueType type = member == INT_ARGUMENTS ? INT : FLOAT;
      vectors.load(type, () -> rowOfCaller(type, "argumentRows", 4 * member + component));
      return values.vector(type);
    } else if (space == Space.PRIMITIVE_INPUT) {
      return loadRow(INT, "perPrimitiveRow", varyings.primitiveOffset(member) + component);
    }
    Varying varying = varyings.vertexMember(member);
    int offset = varyings.vertexOffset(member) + component;
    if (varying.role() == Varying.Role.POSITION) {
      return loadRow(FLOAT, "positionRow", component);
    }
    return varying.interpolation() == Varying.Interpolation.FLAT
        ? loadRow(INT, "flatRow", offset)
        : loadRow(FLOAT, "interpolatedRow", offset);
  }

  private Lanes loadRow(ValueType type, String row, int index) {
    vectors.load(type, () -> row(type, row, index));
    return values.vector(type);
  }

  void store(Stmt.Store store, @Nullable Lanes mask) {
    Memory memory = store.place().memory();
    for (int i = 0; i < store.values().size(); i++) {
      Lanes value = values.of(store.values().get(i));
      int channel = MemoryEmitter.component(store.place()) + i;
      if (routine) {
        ValueType type = memory.index() == INT_RESULTS ? INT : FLOAT;
        values.store(
            value, type, () -> rowOfCaller(type, "resultRows", 4 * memory.index() + channel), mask);
      } else if (memory.space() == Space.DEPTH_OUTPUT) {
        values.store(value, FLOAT, () -> row(FLOAT, "depthRow"), mask);
      } else {
        values.store(value, FLOAT, () -> row(FLOAT, "colorRow", memory.index(), channel), mask);
      }
    }
  }

  private void row(ValueType type, String getter, int... arguments) {
    pushHeld(
        getter + Arrays.toString(arguments),
        InstructionAdapter.OBJECT_TYPE,
        () -> {
          code.field("fragments", Fragments.class);
          Arrays.stream(arguments).forEach(code::iconst);
          String result = type == FLOAT ? "[F" : "[I";
          code.call(Fragments.class, getter, "(" + "I".repeat(arguments.length) + ")" + result);
        });
    code.lane();
  }

  private void rowOfCaller(ValueType type, String rows, int index) {
    String field = type == FLOAT ? "callerFloats" : "callerWords";
    pushHeld(field, InstructionAdapter.OBJECT_TYPE, () -> array(field, type));
    pushHeld(
        rows + index,
        Type.INT_TYPE,
        () -> {
          array(rows, INT);
          code.iconst(index);
          code.aload(Type.INT_TYPE);
        });
    code.lane();
    code.add(Type.INT_TYPE);
  }

  /** Pushes a local that {@link #setUp} sets to what {@code source} pushes. */
  private void pushHeld(String name, Type type, Runnable source) {
    int local = code.local(name, type);
    held.putIfAbsent(
        name,
        () -> {
          source.run();
          code.store(local, type);
        });
    code.load(local, type);
  }

  /** Finds the rows ahead of the loop, which the JIT would otherwise do in each turn. */
  void setUp() {
    held.values().forEach(Runnable::run);
  }

  private void array(String field, ValueType type) {
    code.self();
    code.getfield(Type.getInternalName(WideKernel.class), field, type == FLOAT ? "[F" : "[I");
  }
}
