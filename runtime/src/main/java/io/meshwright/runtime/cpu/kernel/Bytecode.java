package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.runtime.cpu.stage.Fragments;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.commons.InstructionAdapter;

/** Writes one method of a kernel: its locals, its constants, and its loads and stores of values. */
final class Bytecode extends InstructionAdapter {
  static final String KERNEL = "io/meshwright/runtime/cpu/kernel/ShaderKernel";
  static final String BASE = Type.getInternalName(GeneratedKernel.class);

  /** Past this many, constants are put together from shorts, so that the class's pool has room. */
  private static final int MAX_POOLED = 8192;

  private final CodeSizeEvaluator size;
  private final Homes homes;
  private final Set<Const> pooled;
  private final Map<Object, Integer> locals = new HashMap<>();

  /** Local 0 is the kernel, and local 1 the lane. */
  private int nextLocal = 2;

  private int vectorCalls;

  Bytecode(CodeSizeEvaluator out, Homes homes, Set<Const> pooled) {
    super(Opcodes.ASM9, out);
    this.size = out;
    this.homes = homes;
    this.pooled = pooled;
  }

  static Type type(ValueType type) {
    return switch (type) {
      case BOOL, INT -> Type.INT_TYPE;
      case LONG -> Type.LONG_TYPE;
      case FLOAT -> Type.FLOAT_TYPE;
      case DOUBLE -> Type.DOUBLE_TYPE;
    };
  }

  /** Returns the most bytes that the code so far can have. */
  int size() {
    return size.getMaxSize();
  }

  /** Calls a method of the Vector API. */
  void callVector(int opcode, String owner, String name, String descriptor) {
    vectorCalls++;
    visitMethodInsn(opcode, owner, name, descriptor, false);
  }

  /** Returns how many calls of the Vector API have been written. */
  int vectorCalls() {
    return vectorCalls;
  }

  /** Ends the method, and returns the most bytes that it can have. */
  int finish() {
    visitMaxs(0, 0);
    visitEnd();
    return size.getMaxSize();
  }

  /** Returns the local that is kept for {@code key}. */
  int local(Object key, Type type) {
    Integer local = locals.get(key);
    if (local == null) {
      local = nextLocal;
      locals.put(key, local);
      nextLocal += type.getSize();
    }
    return local;
  }

  void self() {
    load(0, OBJECT_TYPE);
  }

  void lane() {
    load(1, Type.INT_TYPE);
  }

  /** Pushes a field of {@link GeneratedKernel}. */
  void field(String name, Class<?> type) {
    self();
    getfield(BASE, name, Type.getDescriptor(type));
  }

  /** Pushes the fragments and the number of this one. */
  void fragment() {
    field("fragments", Fragments.class);
    lane();
  }

  void callStatic(Class<?> owner, String name, String descriptor) {
    invokestatic(Type.getInternalName(owner), name, descriptor, false);
  }

  void call(Class<?> owner, String name, String descriptor) {
    invokevirtual(Type.getInternalName(owner), name, descriptor, false);
  }

  /** Adds a constant to the int on the stack. */
  void plus(int constant) {
    if (constant != 0) {
      push(Const.of(constant));
      add(Type.INT_TYPE);
    }
  }

  /** Multiplies the int on the stack by a constant. */
  void times(int constant) {
    if (constant != 1) {
      push(Const.of(constant));
      mul(Type.INT_TYPE);
    }
  }

  void push(Value value) {
    if (value instanceof Const constant) {
      constant(constant);
    } else {
      get(value, value.type());
    }
  }

  void push(Enum<?> constant) {
    Type type = Type.getType(constant.getDeclaringClass());
    getstatic(type.getInternalName(), constant.name(), type.getDescriptor());
  }

  private void constant(Const constant) {
    ValueType type = constant.type();
    boolean small = type(type).equals(Type.INT_TYPE) && constant.bits() == (short) constant.bits();
    if (!small && pooled.size() < MAX_POOLED) {
      pooled.add(constant);
    }
    // The JVM need not keep the bits of a NaN in its pool.
    boolean nan = type.isFloating() && Double.isNaN(constant.asDouble());
    if (nan || !(small || pooled.contains(constant))) {
      fromShorts(constant.bits(), type(type).getSize() == 1 ? Type.INT_TYPE : Type.LONG_TYPE);
      fromBits(type);
    } else if (type == ValueType.LONG) {
      lconst(constant.bits());
    } else if (type == ValueType.FLOAT) {
      fconst(constant.asFloat());
    } else if (type == ValueType.DOUBLE) {
      dconst(constant.asDouble());
    } else {
      iconst(constant.asInt());
    }
  }

  private void fromShorts(long bits, Type type) {
    for (int i = 0; i < 2 * type.getSize(); i++) {
      iconst((short) (bits >> (16 * i)));
      cast(Type.INT_TYPE, Type.CHAR_TYPE);
      cast(Type.INT_TYPE, type);
      if (i > 0) {
        iconst(16 * i);
        shl(type);
        or(type);
      }
    }
  }

  /** Pushes a temporary or a variable. */
  void get(Object value, ValueType type) {
    Homes.Home home = homes.of(value);
    if (home instanceof Homes.Field field) {
      self();
      getfield(KERNEL, field.name(), type(type).getDescriptor());
    } else if (home instanceof Homes.Scratch scratch) {
      address(scratch);
      if (scratch.floats()) {
        aload(Type.FLOAT_TYPE);
      } else {
        loadWords(type);
      }
    } else {
      load(local(value, type(type)), type(type));
    }
  }

  /** Sets a temporary or a variable to what {@code source} pushes. */
  void set(Object value, ValueType type, Runnable source) {
    Homes.Home home = homes.of(value);
    if (home instanceof Homes.Field field) {
      self();
      source.run();
      putfield(KERNEL, field.name(), type(type).getDescriptor());
    } else if (home instanceof Homes.Scratch scratch) {
      address(scratch);
      source.run();
      if (scratch.floats()) {
        astore(Type.FLOAT_TYPE);
      } else {
        storeWords(type);
      }
    } else {
      source.run();
      store(local(value, type(type)), type(type));
    }
  }

  /** Gives a local a first value if the verifier needs one. */
  void preset(Object value, ValueType type) {
    if (homes.of(value) instanceof Homes.Local home
        && home.preset()
        && !locals.containsKey(value)) {
      set(value, type, () -> push(Const.zero(type)));
    }
  }

  /** Pushes the scratch array and the index of this lane's words in it. */
  void address(Homes.Scratch scratch) {
    if (scratch.floats()) {
      self();
      getfield(Type.getInternalName(WideKernel.class), "floats", "[F");
    } else {
      field("scratch", int[].class);
    }
    push(Const.of(scratch.offset()));
    if (scratch.laneStride() != 0) {
      lane();
      times(scratch.laneStride());
      add(Type.INT_TYPE);
    }
  }

  /** Takes an array and an index, and gives the value there. */
  void loadWords(ValueType type) {
    if (type(type).getSize() == 1) {
      aload(Type.INT_TYPE);
    } else {
      callStatic(Words.class, "getLong", "([II)J");
    }
    fromBits(type);
  }

  /** Takes an array, an index and a value. */
  void storeWords(ValueType type) {
    toBits(type);
    if (type(type).getSize() == 1) {
      astore(Type.INT_TYPE);
    } else {
      callStatic(Words.class, "setLong", "([IIJ)V");
    }
  }

  void fromBits(ValueType type) {
    if (type == ValueType.FLOAT) {
      callStatic(Float.class, "intBitsToFloat", "(I)F");
    } else if (type == ValueType.DOUBLE) {
      callStatic(Double.class, "longBitsToDouble", "(J)D");
    }
  }

  void toBits(ValueType type) {
    if (type == ValueType.FLOAT) {
      callStatic(Float.class, "floatToRawIntBits", "(F)I");
    } else if (type == ValueType.DOUBLE) {
      callStatic(Double.class, "doubleToRawLongBits", "(D)J");
    }
  }
}
