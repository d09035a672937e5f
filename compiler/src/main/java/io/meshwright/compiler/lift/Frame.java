package io.meshwright.compiler.lift;

import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The locals and the operand stack of one call. A long or a double is one entry on the stack. */
final class Frame {
  final @Nullable Val[] locals;
  final List<Val> stack;

  Frame(int localCount) {
    this(new Val[localCount], new ArrayList<>());
  }

  private Frame(@Nullable Val[] locals, List<Val> stack) {
    this.locals = locals;
    this.stack = stack;
  }

  /** Returns a frame that holds only a call's result, if it has one. */
  static Frame ofResult(@Nullable Val result) {
    Frame frame = new Frame(0);
    if (result != null) {
      frame.push(result);
    }
    return frame;
  }

  @Nullable Val result() {
    return stack.isEmpty() ? null : stack.get(0);
  }

  Frame copy() {
    return new Frame(locals.clone(), new ArrayList<>(stack));
  }

  void push(Val value) {
    stack.add(value);
  }

  void push(Value number) {
    stack.add(new Val.Num(number));
  }

  Val pop() {
    return stack.remove(stack.size() - 1);
  }

  /** Pops several values, and returns them in the order they were pushed. */
  List<Val> pop(int count) {
    List<Val> top = stack.subList(stack.size() - count, stack.size());
    List<Val> values = new ArrayList<>(top);
    top.clear();
    return values;
  }

  /** Pops values that fill this many of the JVM's stack slots. */
  List<Val> popSlots(int slots) {
    int count = 0;
    for (int filled = 0; filled < slots; count++) {
      filled += slots(stack.get(stack.size() - 1 - count));
    }
    return pop(count);
  }

  static int slots(Val value) {
    return value instanceof Val.Num number
            && (number.value().type() == ValueType.LONG
                || number.value().type() == ValueType.DOUBLE)
        ? 2
        : 1;
  }
}
