package io.meshwright.compiler.ir;

import io.meshwright.compiler.layout.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A part of a memory.
 *
 * @param path an int for each step down from the memory's type: any value into an array, a constant
 *     into a struct or a vector
 */
public record Place(Memory memory, List<Value> path) {
  /** Copies the list. */
  public Place {
    path = List.copyOf(path);
  }

  /** Returns the whole of {@code memory}. */
  public static Place of(Memory memory) {
    return new Place(memory, List.of());
  }

  /** Returns the place one step further down. */
  public Place at(Value step) {
    List<Value> longer = new ArrayList<>(path);
    longer.add(step);
    return new Place(memory, longer);
  }

  /** Returns the place one constant step further down. */
  public Place at(int step) {
    return at(Value.Const.of(step));
  }

  /** Returns the type of what lies here. */
  public DataType type() {
    return typeAfter(path.size());
  }

  /** Returns the type reached by the first {@code steps} of the path. */
  public DataType typeAfter(int steps) {
    DataType type = memory.type();
    for (Value step : path.subList(0, steps)) {
      type = type.child(step instanceof Value.Const constant ? constant.asInt() : 0);
    }
    return type;
  }

  /** Returns this place with each step replaced. */
  public Place map(UnaryOperator<Value> replace) {
    return new Place(memory, path.stream().map(replace).toList());
  }
}
