package io.meshwright.compiler.lift;

import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.lift.Val.Num;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The values of static final fields. Each comes from evaluating the statements of its class's
 * initializer that can affect it, and no others, so a logger beside a table does no harm.
 */
final class Statics {
  /** Eclipse's compiler keeps an enum switch's table here, and builds it whenever it is null. */
  private static final String LAZY_SWITCH_TABLE = "$SWITCH_TABLE$";

  private record Assigned(Val value, int statement) {}

  /** A class, and how far its initializer has been evaluated. */
  private static final class Initialization {
    final InitializerSlicer slicer;
    final Set<Integer> done = new HashSet<>();
    final Set<String> settled = new HashSet<>();
    Map<String, Assigned> values = new LinkedHashMap<>();
    @Nullable Machine runner;
    Set<String> inSlice = Set.of();
    int statement;

    Initialization(InitializerSlicer slicer) {
      this.slicer = slicer;
    }
  }

  private final Program program;
  private final Map<String, Initialization> classes = new HashMap<>();

  Statics(Program program) {
    this.program = program;
  }

  Val get(Machine machine, Field field) {
    if (field.name().equals("$assertionsDisabled")) {
      // A failed assertion is a case where Java would throw, so nothing needs to test for it.
      return Num.of(1);
    } else if (field.name().startsWith(LAZY_SWITCH_TABLE)) {
      return Val.NULL;
    } else if (field.node().value != null && field.isFinal()) {
      return Instructions.literal(field.node().value);
    }
    Initialization owner = classes.get(field.owner());
    if (owner != null && owner.runner == machine && owner.inSlice.contains(field.name())) {
      return value(owner, field, owner.statement);
    } else if (!field.isFinal()) {
      throw machine.error(ShaderProblem.MUTABLE_STATIC, field.describe(), "read");
    } else if (owner == null) {
      owner = new Initialization(new InitializerSlicer(program.classes, field.owner()));
      classes.put(field.owner(), owner);
    } else if (owner.runner != null) {
      throw machine.error(
          ShaderProblem.UNSUPPORTED_CODE,
          field.describe() + " while its class is being initialized from another",
          "Its value depends on which class is loaded first; break the cycle");
    }
    if (!owner.settled.contains(field.name())) {
      evaluate(owner, field, machine.out.location);
    }
    return value(owner, field, Integer.MAX_VALUE);
  }

  private static Val value(Initialization owner, Field field, int statement) {
    Assigned assigned = owner.values.get(field.name());
    return assigned == null || assigned.statement() > statement
        ? Val.zero(field.type())
        : assigned.value();
  }

  void put(Machine machine, Field field, Val value) {
    Initialization owner = classes.get(field.owner());
    if (field.name().startsWith(LAZY_SWITCH_TABLE)) {
      return;
    } else if (owner == null || owner.runner != machine || !owner.inSlice.contains(field.name())) {
      throw machine.error(ShaderProblem.MUTABLE_STATIC, field.describe(), "change");
    }
    owner.values.put(field.name(), new Assigned(value, owner.statement));
  }

  private void evaluate(Initialization owner, Field field, Location use) {
    InitializerSlicer.Slice slice = owner.slicer.slice(field.name());
    Machine machine = Machine.forConstants(program, use);
    Map<String, Assigned> before = new LinkedHashMap<>(owner.values);
    owner.runner = machine;
    owner.inSlice = slice.fields();
    try {
      for (int statement : slice.statements()) {
        if (!owner.done.contains(statement)) {
          owner.statement = statement;
          machine.calls.inline(owner.slicer.statement(statement), List.of(), false);
        }
      }
      owner.values.forEach(
          (name, assigned) ->
              freeze(machine, assigned.value(), Names.simple(field.owner()) + "." + name));
      before = owner.values;
    } catch (DeadEnd thrown) {
      throw machine.neverReturns("the initializer of " + field.describe());
    } finally {
      owner.values = before;
      owner.runner = null;
    }
    owner.done.addAll(slice.statements());
    owner.settled.addAll(slice.fields());
  }

  private static void freeze(Machine machine, Val root, String name) {
    Deque<Val> work = new ArrayDeque<>(List.of(root));
    while (!work.isEmpty()) {
      if (work.remove() instanceof Obj object && object.constantOf == null) {
        object.constantOf = name;
        machine.heap.seal(object);
        Collections.addAll(work, machine.heap.fields(object));
      }
    }
  }
}
