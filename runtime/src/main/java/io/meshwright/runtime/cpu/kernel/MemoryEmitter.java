package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.AtomicOp;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.dsl.math.Packing;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;

/**
 * Writes loads, stores and atomics. Outside a storage, a load goes to one of its elements, and a
 * store or an atomic is skipped. A helper fragment changes no storage.
 */
final class MemoryEmitter {
  /** The keys of the locals that hold a storage and its length. */
  private record Contents(int storage) {}

  private record Length(int storage) {}

  private final Bytecode code;
  private final Reflection reflection;
  private final VaryingLayout varyings;
  private final Homes homes;
  private final Tables tables;
  private final boolean hasHelpers;

  MemoryEmitter(
      Bytecode code,
      Reflection reflection,
      VaryingLayout varyings,
      Homes homes,
      Tables tables,
      boolean hasHelpers) {
    this.code = code;
    this.reflection = reflection;
    this.varyings = varyings;
    this.homes = homes;
    this.tables = tables;
    this.hasHelpers = hasHelpers;
  }

  /** Keeps a storage in locals, so that the JIT knows it to be the same throughout the method. */
  void hold(int storage) {
    code.field("storages", int[][].class);
    code.iconst(storage);
    code.aload(InstructionAdapter.OBJECT_TYPE);
    code.store(contents(storage), InstructionAdapter.OBJECT_TYPE);
    code.field("lengths", int[].class);
    code.iconst(storage);
    code.aload(Type.INT_TYPE);
    // Knowing that a length is not negative, the JIT tests both ends of a range at once.
    code.iconst(Integer.MAX_VALUE);
    code.and(Type.INT_TYPE);
    code.store(code.local(new Length(storage), Type.INT_TYPE), Type.INT_TYPE);
  }

  /** Keeps in locals where the mesh goes, which the JIT cannot hoist out of a lane's branch. */
  void holdMesh() {
    holdOfMesh("data", int[].class);
    holdOfMesh("indices", int[].class);
    holdOfMesh("positions", float[].class);
    holdOfMesh("vertexBase", int.class);
    holdOfMesh("primitiveBase", int.class);
  }

  private void holdOfMesh(String getter, Class<?> type) {
    code.field("mesh", MeshWriter.class);
    code.call(MeshWriter.class, getter, "()" + Type.getDescriptor(type));
    code.store(ofMesh(getter), Type.getType(type));
  }

  private int ofMesh(String getter) {
    return code.local(getter, Type.INT_TYPE);
  }

  void setPrimitive(Stmt.SetPrimitive primitive) {
    for (int i = 0; i < primitive.vertices().size(); i++) {
      code.load(ofMesh("indices"), InstructionAdapter.OBJECT_TYPE);
      code.push(primitive.index());
      code.times(3);
      code.plus(i);
      code.push(primitive.vertices().get(i));
      code.astore(Type.INT_TYPE);
    }
  }

  private int contents(int storage) {
    return code.local(new Contents(storage), InstructionAdapter.OBJECT_TYPE);
  }

  void length(Memory storage) {
    code.load(code.local(new Length(storage.index()), Type.INT_TYPE), Type.INT_TYPE);
  }

  void load(Place place) {
    Scalar scalar = (Scalar) place.type();
    Space space = place.memory().space();
    if (space == Space.VERTEX_INPUT || space == Space.PRIMITIVE_INPUT) {
      input(place);
      return;
    }
    address(place, true);
    if (scalar.bytes() >= 4) {
      code.loadWords(ValueType.of(scalar));
    } else {
      code.callStatic(Words.class, "getNarrow", "([II)I");
      Type narrow = scalar == Scalar.CHAR ? Type.CHAR_TYPE : Type.SHORT_TYPE;
      code.cast(Type.INT_TYPE, scalar == Scalar.BYTE ? Type.BYTE_TYPE : narrow);
      if (scalar == Scalar.HALF) {
        code.callStatic(Packing.class, "halfToFloat", "(S)F");
      }
    }
  }

  private void input(Place place) {
    int member = place.memory().index();
    int component = component(place);
    String method;
    int offset;
    if (place.memory().space() == Space.PRIMITIVE_INPUT) {
      method = "perPrimitive";
      offset = varyings.primitiveOffset(member);
    } else if (varyings.vertexMember(member).role() == Varying.Role.POSITION) {
      method = "position";
      offset = 0;
    } else {
      method =
          switch (varyings.vertexMember(member).interpolation()) {
            case SMOOTH -> "smooth";
            case NO_PERSPECTIVE -> "noPerspective";
            case FLAT -> "flat";
          };
      offset = varyings.vertexOffset(member);
    }
    boolean bits = method.equals("perPrimitive") || method.equals("flat");
    code.fragment();
    code.iconst(offset + component);
    code.call(Fragments.class, method, bits ? "(II)I" : "(II)F");
    if (bits) {
      code.fromBits(ValueType.of((Scalar) place.type()));
    }
  }

  /** Returns the component that a place in a scalar or a vector memory is. */
  static int component(Place place) {
    return place.path().isEmpty() ? 0 : ((Const) place.path().get(0)).asInt();
  }

  void store(Stmt.Store store) {
    Place whole = store.place();
    Label skip = new Label();
    checkBounds(whole, skip);
    if (hasHelpers && whole.memory().space() == Space.STORAGE) {
      ifHelper(skip);
    }
    for (int i = 0; i < store.values().size(); i++) {
      store(whole.type() instanceof Scalar ? whole : whole.at(i), store.values().get(i));
    }
    code.mark(skip);
  }

  private void store(Place place, Value value) {
    Space space = place.memory().space();
    if (space == Space.COLOR_OUTPUT) {
      code.fragment();
      code.iconst(place.memory().index());
      code.iconst(component(place));
      code.push(value);
      code.call(Fragments.class, "setColor", "(IIIF)V");
      return;
    } else if (space == Space.DEPTH_OUTPUT) {
      code.fragment();
      code.push(value);
      code.call(Fragments.class, "setDepth", "(IF)V");
      return;
    } else if (space == Space.VERTEX_OUTPUT
        && varyings.vertexMember(place.memory().index()).role() == Varying.Role.POSITION) {
      storePosition(place, value);
      return;
    }
    int bytes = ((Scalar) place.type()).bytes();
    address(place, false);
    code.push(value);
    if (bytes >= 4) {
      code.storeWords(value.type());
    } else {
      if (place.type() == Scalar.HALF) {
        code.callStatic(Packing.class, "floatToHalf", "(F)S");
      }
      code.iconst((1 << (8 * bytes)) - 1);
      String method = space == Space.STORAGE ? "setNarrowAtomically" : "setNarrow";
      code.callStatic(Words.class, method, "([IIII)V");
    }
  }

  private void storePosition(Place place, Value value) {
    List<Value> path = place.path();
    code.load(ofMesh("positions"), InstructionAdapter.OBJECT_TYPE);
    if (reflection.stage() == Stage.VERTEX) {
      code.lane();
    } else {
      code.push(path.get(0));
    }
    code.plus(((Const) path.get(path.size() - 1)).asInt() * varyings.positionRow());
    code.push(value);
    code.astore(Type.FLOAT_TYPE);
  }

  void atomic(Expr.Atomic atomic) {
    Label skip = new Label();
    boolean storage = atomic.place().memory().space() == Space.STORAGE;
    Label end = new Label();
    Label helper = new Label();
    checkBounds(atomic.place(), skip);
    if (hasHelpers) {
      ifHelper(helper);
    }
    address(atomic.place(), false);
    Type op = Type.getType(AtomicOp.class);
    code.push(atomic.op());
    code.push(atomic.arguments().get(0));
    code.push(atomic.arguments().get(atomic.arguments().size() - 1));
    code.callStatic(Words.class, storage ? "updateAtomically" : "update", "([II" + op + "II)I");
    if (hasHelpers) {
      // Given the true value, a helper's loop around a compare-and-set ends.
      code.goTo(end);
      code.mark(helper);
      load(atomic.place());
    }
    if (storage) {
      code.goTo(end);
      code.mark(skip);
      code.iconst(0);
    }
    code.mark(end);
  }

  private void ifHelper(Label target) {
    code.fragment();
    code.call(Fragments.class, "isHelper", "(I)Z");
    code.ifne(target);
  }

  private void checkBounds(Place place, Label outside) {
    if (place.memory().space() == Space.STORAGE) {
      code.push(place.path().get(0));
      code.iflt(outside);
      code.push(place.path().get(0));
      length(place.memory());
      code.ificmpge(outside);
    }
  }

  /** Pushes an array, and the word of a scalar in it or, for a narrow one, the byte. */
  private void address(Place place, boolean clamp) {
    Memory memory = place.memory();
    int unit = ((Scalar) place.type()).bytes() >= 4 ? 4 : 1;
    start(memory);
    code.times(4 / unit);
    Layout layout = layout(reflection, memory);
    int bytes = 0;
    for (int i = 0; i < place.path().size(); i++) {
      DataType type = place.typeAfter(i);
      Value step = place.path().get(i);
      boolean unsized = i == 0 && memory.space() == Space.STORAGE;
      int stride = i == 0 ? outputStride(memory.space()) : 0;
      if (step instanceof Const constant && !unsized && stride == 0) {
        bytes += layout.offset(type, constant.asInt());
        continue;
      }
      code.push(step);
      if (unsized && clamp) {
        clamp(memory);
      }
      code.times((stride != 0 ? stride : layout.offset(type, 1)) / unit);
      code.add(Type.INT_TYPE);
    }
    code.plus(bytes / unit);
  }

  /** Returns the bytes between the elements of a mesh output, or 0 for another space. */
  private int outputStride(Space space) {
    return switch (space) {
      case VERTEX_OUTPUT -> 4 * varyings.vertexWords();
      case PRIMITIVE_OUTPUT -> 4 * varyings.primitiveWords();
      default -> 0;
    };
  }

  /**
   * Replaces an index that is outside a storage by one that is within, or by 0. With a branch, the
   * load need not wait for the test.
   */
  private void clamp(Memory storage) {
    Label outside = new Label();
    Label end = new Label();
    code.dup();
    code.iflt(outside);
    code.dup();
    length(storage);
    code.ificmplt(end);
    code.mark(outside);
    length(storage);
    code.callStatic(Words.class, "nearest", "(II)I");
    code.mark(end);
  }

  static Layout layout(Reflection reflection, Memory memory) {
    return switch (memory.space()) {
      case STORAGE -> reflection.resources().storages().get(memory.index()).layout();
      case UNIFORM -> Layout.STD140;
      default -> Layout.STD430;
    };
  }

  /** Pushes the array that holds a memory, and the word at which it starts. */
  private void start(Memory memory) {
    switch (memory.space()) {
      case SHARED, PRIVATE -> code.address(homes.ofMemory(memory));
      case VERTEX_OUTPUT -> startInMesh("vertexBase", varyings.vertexOffset(memory.index()));
      case PRIMITIVE_OUTPUT ->
          startInMesh("primitiveBase", varyings.primitiveOffset(memory.index()));
      default -> {
        array(memory);
        code.push(Const.of(tables.offset(memory)));
      }
    }
  }

  /** Pushes the array of a memory that the kernel is given. */
  private void array(Memory memory) {
    switch (memory.space()) {
      case STORAGE -> code.load(contents(memory.index()), InstructionAdapter.OBJECT_TYPE);
      case UNIFORM -> code.field("uniforms", int[].class);
      case PUSH -> code.field("push", int[].class);
      case PAYLOAD -> code.field("payload", int[].class);
      case CONSTANT -> code.field("tables", int[].class);
      default -> throw new IllegalArgumentException(memory + " has no address");
    }
  }

  private void startInMesh(String base, int word) {
    code.load(ofMesh("data"), InstructionAdapter.OBJECT_TYPE);
    code.load(ofMesh(base), Type.INT_TYPE);
    if (reflection.stage() == Stage.VERTEX) {
      code.lane();
      code.times(varyings.vertexWords());
      code.add(Type.INT_TYPE);
    }
    code.plus(word);
  }
}
