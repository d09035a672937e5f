package io.meshwright.compiler.lift;

import io.meshwright.compiler.declaration.DataTypes;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.layout.DataType;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Emits the stores that give a shared object or a payload its first contents. */
final class Initializer {
  private final Machine machine;
  private final Value localIndex;
  private final int invocations;

  Initializer(Machine machine, Value localIndex, int invocations) {
    this.machine = machine;
    this.localIndex = localIndex;
    this.invocations = invocations;
  }

  /** Shares the work out: an array's elements among all invocations, the rest to the first. */
  void spread(Place place, List<Const> contents) {
    Emitter out = machine.out;
    if (place.type() instanceof DataType.Array array) {
      Consumer<Value> element = elementWriter(place, contents);
      if (array.length() <= invocations) {
        out.when(
            out.apply(Op.LT, localIndex, Const.of(array.length())),
            () -> element.accept(localIndex));
      } else {
        out.repeat(localIndex, array.length(), invocations, element);
      }
    } else if (place.type() instanceof DataType.Struct) {
      eachChild(place, contents, this::spread);
    } else {
      out.when(out.apply(Op.EQ, localIndex, Const.of(0)), () -> write(place, contents));
    }
  }

  private void write(Place place, List<Const> contents) {
    if (place.type() instanceof DataType.Array array) {
      machine.out.repeat(Const.of(0), array.length(), 1, elementWriter(place, contents));
    } else if (place.type() instanceof DataType.Struct) {
      eachChild(place, contents, this::write);
    } else {
      machine.out.store(place, List.copyOf(contents));
    }
  }

  private Consumer<Value> elementWriter(Place array, List<Const> contents) {
    int size = contents.size() / array.type().childCount();
    if (contents
        .subList(size, contents.size())
        .equals(contents.subList(0, contents.size() - size))) {
      return index -> write(array.at(index), contents.subList(0, size));
    }
    Place table = Place.of(machine.tables.memory(array.memory().name(), array.type(), contents));
    return index -> copy(table.at(index), array.at(index));
  }

  private void copy(Place from, Place to) {
    if (to.type() instanceof DataType.Scalar) {
      machine.out.store(to, List.of(machine.out.let(new Expr.Load(from))));
    } else if (to.type() instanceof DataType.Array array) {
      machine.out.repeat(
          Const.of(0), array.length(), 1, index -> copy(from.at(index), to.at(index)));
    } else {
      IntStream.range(0, to.type().childCount()).forEach(i -> copy(from.at(i), to.at(i)));
    }
  }

  private static void eachChild(
      Place place, List<Const> contents, BiConsumer<Place, List<Const>> action) {
    int start = 0;
    for (int i = 0; i < place.type().childCount(); i++) {
      int end = start + (int) DataTypes.scalars(place.type().child(i));
      action.accept(place.at(i), contents.subList(start, end));
      start = end;
    }
  }
}
