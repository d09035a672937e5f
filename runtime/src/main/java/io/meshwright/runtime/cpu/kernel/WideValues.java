package io.meshwright.runtime.cpu.kernel;

import static io.meshwright.compiler.ir.ValueType.BOOL;
import static io.meshwright.compiler.ir.ValueType.FLOAT;
import static io.meshwright.compiler.ir.ValueType.INT;

import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.commons.InstructionAdapter;

/**
 * The vectors of one wide step, whose code has no branches. Each is loaded or computed once, and
 * then stays in a local. A bool is a mask, and in a row 0 or 1.
 */
final class WideValues {
  /** Lanes in locals, as ints, as floats or both; for a mask, as one that suits those. */
  final class Lanes {
    private final boolean isMask;
    private final ValueType made;
    private final Map<ValueType, Integer> locals = new EnumMap<>(ValueType.class);

    private Lanes(boolean isMask, ValueType made) {
      this.isMask = isMask;
      this.made = made;
      keepAs(made);
    }

    /** Returns the type that it has at no cost. */
    ValueType made() {
      return made;
    }

    void push(ValueType as) {
      if (!locals.containsKey(as)) {
        push(made);
        if (isMask) {
          vectors.species(as);
          vectors.callMask("cast", "(" + Vectors.SPECIES + ")" + Vectors.MASK);
        } else {
          vectors.reinterpret(as);
        }
        keepAs(as);
      }
      code.load(Objects.requireNonNull(locals.get(as)), InstructionAdapter.OBJECT_TYPE);
    }

    private void keepAs(ValueType type) {
      int local = code.local(new Object(), InstructionAdapter.OBJECT_TYPE);
      code.store(local, InstructionAdapter.OBJECT_TYPE);
      locals.put(type, local);
    }
  }

  private final Bytecode code;
  private final Vectors vectors;
  private final Homes homes;

  /** By constant, temporary or variable. */
  private final Map<Object, Lanes> known = new HashMap<>();

  WideValues(Bytecode code, Homes homes) {
    this.code = code;
    this.homes = homes;
    vectors = new Vectors(code);
  }

  /** Takes the vector on the stack. */
  Lanes vector(ValueType type) {
    return new Lanes(false, type);
  }

  /** Takes the mask on the stack, which came of vectors of that type. */
  Lanes mask(ValueType type) {
    return new Lanes(true, type);
  }

  Lanes of(Value value) {
    return of(value, value.type());
  }

  /** Returns the present lanes of a value or a variable. */
  Lanes of(Object value, ValueType type) {
    Lanes lanes = known.get(value);
    if (lanes == null) {
      lanes = fetch(value, type);
      known.put(value, lanes);
    }
    return lanes;
  }

  private Lanes fetch(Object value, ValueType type) {
    Homes.Scratch row = homes.rowOf(value);
    ValueType loaded = type == FLOAT ? FLOAT : INT;
    if (row != null) {
      vectors.load(loaded, () -> code.address(row));
    } else if (value instanceof Const constant) {
      vectors.broadcast(loaded, () -> code.push(constant));
    } else if (homes.isPerLane(value)) {
      // A variable of this step alone, which has yet to be assigned.
      vectors.broadcast(loaded, () -> code.push(Const.zero(loaded)));
    } else {
      vectors.broadcast(loaded, () -> code.get(value, type));
    }
    if (type != BOOL) {
      return vector(loaded);
    }
    vectors.compare(INT, "NE", () -> push(Const.of(0)));
    return mask(INT);
  }

  /** Pushes a number as its own type. */
  void push(Value value) {
    of(value).push(value.type());
  }

  void set(Object value, Lanes lanes) {
    known.put(value, lanes);
  }

  /** Writes a value to its row, if it has one; given a mask, only in those lanes. */
  void save(Object value, ValueType type, @Nullable Lanes mask) {
    Homes.Scratch row = homes.rowOf(value);
    if (row != null) {
      store(of(value, type), row.floats() ? FLOAT : INT, () -> code.address(row), mask);
    }
  }

  /** Writes lanes to an array of that type; given a mask, only those lanes. */
  void store(Lanes lanes, ValueType type, Runnable address, @Nullable Lanes mask) {
    Lanes stored = lanes.isMask ? select(lanes, of(Const.of(1)), of(Const.of(0))) : lanes;
    if (mask != null) {
      vectors.load(type, address);
      stored = select(mask, stored, vector(type));
    }
    stored.push(type);
    vectors.store(type, address);
  }

  Lanes select(Lanes condition, Lanes then, Lanes otherwise) {
    if (then.isMask) {
      return or(and(condition, then), and(not(condition), otherwise));
    }
    ValueType type = then.made;
    otherwise.push(type);
    then.push(type);
    condition.push(type);
    vectors.blend(type);
    return vector(type);
  }

  /** Returns the lanes of both masks, of which an absent one has all. */
  Lanes and(@Nullable Lanes first, Lanes second) {
    return first == null ? second : combine("and", first, second);
  }

  Lanes or(Lanes first, Lanes second) {
    return combine("or", first, second);
  }

  Lanes not(Lanes mask) {
    mask.push(mask.made);
    vectors.callMask("not", "()" + Vectors.MASK);
    return mask(mask.made);
  }

  private Lanes combine(String method, Lanes first, Lanes second) {
    first.push(first.made);
    second.push(first.made);
    vectors.callMask(method, "(" + Vectors.MASK + ")" + Vectors.MASK);
    return mask(first.made);
  }

  /** Jumps unless a mask has a lane. */
  void ifNone(Lanes mask, Label target) {
    mask.push(mask.made);
    vectors.callMask("anyTrue", "()Z");
    code.ifeq(target);
  }
}
