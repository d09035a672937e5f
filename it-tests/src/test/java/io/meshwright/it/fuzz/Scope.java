package io.meshwright.it.fuzz;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What the code at one place in a random program may use. */
final class Scope {
  /** Counters are neither, since loops rely on them to end. */
  enum Access {
    FINAL,
    ASSIGNABLE,
    COUNTER
  }

  enum Right {
    /** Subgroup operations. */
    SUBGROUP,
    /** Atomic updates of shared memory and storage. */
    ATOMIC,
    /** Barriers: all invocations are here together. */
    BARRIER
  }

  record Variable(String name, Kind kind, Access access) {}

  final List<Variable> variables = new ArrayList<>();

  /** Templates of the statements that leave this place. */
  final List<String> jumps = new ArrayList<>();

  /** Templates of calls to the program's own methods. */
  final List<String> calls = new ArrayList<>();

  final Set<Right> rights = EnumSet.noneOf(Right.class);

  /** Returns the scope of a block that not all invocations enter. */
  Scope inner() {
    Scope inner = new Scope();
    inner.variables.addAll(variables);
    inner.jumps.addAll(jumps);
    inner.calls.addAll(calls);
    inner.rights.addAll(rights);
    inner.rights.remove(Right.BARRIER);
    return inner;
  }

  /** Returns the scope of a lambda's body. */
  Scope captured() {
    Scope body = new Scope();
    variables.stream()
        .filter(variable -> variable.access() == Access.FINAL)
        // A function that captures the last turn's function would nest without bound.
        .filter(variable -> variable.kind() != Kind.FUNCTION)
        .forEach(body.variables::add);
    return body;
  }

  Scope declare(String name, Kind kind, Access access) {
    variables.add(new Variable(name, kind, access));
    return this;
  }

  Scope allow(Right right) {
    rights.add(right);
    return this;
  }

  Scope forbid(Right right) {
    rights.remove(right);
    if (right == Right.SUBGROUP) {
      // The program's methods may hold such operations.
      calls.clear();
    }
    return this;
  }

  Scope exits(String... statements) {
    jumps.addAll(List.of(statements));
    return this;
  }

  List<String> names(Kind kind, boolean toAssign) {
    return variables.stream()
        .filter(v -> v.kind() == kind && (!toAssign || v.access() == Access.ASSIGNABLE))
        .map(Variable::name)
        .toList();
  }
}
