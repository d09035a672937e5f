package io.meshwright.runtime.cpu.kernel;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Temp;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says where each temporary, variable and memory of a kernel lives. A value is a local of its
 * method unless it must outlast a call of that method.
 */
final class Homes {
  /** Each field takes three of the 65,535 constants of a class. */
  private static final int MAX_FIELDS = 4096;

  /** Where a value lives. */
  sealed interface Home {}

  /**
   * A local of the one method that uses it.
   *
   * @param preset whether the JVM's verifier may not see that it is set before it is read
   */
  record Local(boolean preset) implements Home {}

  /** A field of the kernel. */
  record Field(String name, ValueType type) implements Home {}

  /** Words of the kernel's scratch array, {@code laneStride} further on for each lane. */
  record Scratch(int offset, int laneStride) implements Home {}

  /** The uses of a value. A step or a method is known by the identity of a token. */
  private static final class Uses {
    final ValueType type;
    final Object step;
    final Object method;
    boolean outlastsStep;
    boolean outlastsMethod;
    boolean preset;

    Uses(ValueType type, Context first) {
      this.type = type;
      step = first.step();
      method = first.method();
    }
  }

  private record Context(
      Object step, boolean stepRepeats, Object method, boolean methodRepeats, boolean inLoop) {}

  private final Outliner outliner;
  private final int lanes;
  private final Map<Object, Uses> uses = new LinkedHashMap<>();
  private final Set<Value> inScope = new HashSet<>();
  private final Map<Object, Home> homes = new HashMap<>();
  private final Map<Memory, Scratch> memories = new HashMap<>();
  private final List<Field> fields = new ArrayList<>();
  private final List<Scratch> spareRows = new ArrayList<>();
  private int laneSteps;
  private long scratchWords;

  Homes(Shader shader, Plan plan, Outliner outliner) {
    this.outliner = outliner;
    lanes = Plan.lanes(shader.reflection());
    visitStep(plan.prologue(), false);
    visit(plan.steps(), false);
    uses.forEach((value, use) -> homes.put(value, choose(use, plan.perLane().contains(value))));
    for (Memory memory : shader.memories()) {
      if (memory.space() == Space.SHARED || memory.space() == Space.PRIVATE) {
        // Where each lane runs to its end before the next starts, one copy serves them all.
        boolean perLane = memory.space() == Space.PRIVATE && laneSteps > 1;
        memories.put(memory, allocate(Words.count(memory.type()), perLane));
      }
    }
  }

  /** Returns the home of a temporary or a variable. */
  Home of(Object value) {
    return requireNonNull(homes.get(value));
  }

  /** Returns where lanes have a value that outlasts its step, or null if it is uniform. */
  @Nullable Scratch rowOf(Value value) {
    return homes.get(value) instanceof Scratch row && row.laneStride() != 0 ? row : null;
  }

  /** Returns a word for each lane, for an operand of the exchange at hand. */
  Scratch spareRow(int operand) {
    while (spareRows.size() <= operand) {
      spareRows.add(allocate(1, true));
    }
    return spareRows.get(operand);
  }

  /** Returns the home of a shared or private memory. */
  Scratch ofMemory(Memory memory) {
    return requireNonNull(memories.get(memory));
  }

  List<Field> fields() {
    return fields;
  }

  long scratchWords() {
    return scratchWords;
  }

  private Home choose(Uses use, boolean perLane) {
    int words = Bytecode.type(use.type).getSize();
    if (use.outlastsStep && perLane) {
      return allocate(words, true);
    } else if (!use.outlastsMethod && !use.outlastsStep) {
      return new Local(use.preset);
    } else if (fields.size() == MAX_FIELDS) {
      return allocate(words, false);
    }
    Field field = new Field("value" + fields.size(), use.type);
    fields.add(field);
    return field;
  }

  private Scratch allocate(int words, boolean perLane) {
    Scratch scratch = new Scratch((int) scratchWords, perLane ? words : 0);
    scratchWords += (long) words * (perLane ? lanes : 1);
    return scratch;
  }

  private void visit(List<Plan.Step> steps, boolean repeats) {
    for (Plan.Step step : steps) {
      if (step instanceof Plan.Once once) {
        visitStep(once.body(), repeats);
      } else if (step instanceof Plan.Lanes each) {
        laneSteps += repeats ? 2 : 1;
        visitStep(each.body(), repeats);
      } else if (step instanceof Plan.Exchange exchange) {
        visitStep(List.of(exchange.let()), repeats);
        requireNonNull(uses.get(exchange.let().target())).outlastsStep = true;
      } else if (step instanceof Plan.Scope scope) {
        visit(scope.steps(), repeats || scope.loop());
      }
    }
  }

  private void visitStep(List<Stmt> body, boolean repeats) {
    Object token = new Object();
    visit(body, new Context(token, repeats, token, false, false));
  }

  private void visit(List<Stmt> body, Context at) {
    for (Stmt stmt : body) {
      for (Value operand : stmt.operands()) {
        if (operand instanceof Temp) {
          use(operand, operand.type(), at).preset |= !inScope.contains(operand);
        }
      }
      if (stmt instanceof Stmt.Let let) {
        use(let.target(), let.target().type(), at);
        inScope.add(let.target());
        if (let.expr() instanceof Expr.Get get) {
          use(get.variable(), at);
        }
      } else if (stmt instanceof Stmt.Assign assign) {
        use(assign.variable(), at);
      }
      for (List<Stmt> nested : stmt.bodies()) {
        visit(nested, inside(stmt, at));
      }
    }
    for (Stmt stmt : body) {
      if (stmt instanceof Stmt.Let let) {
        inScope.remove(let.target());
      }
    }
  }

  private Context inside(Stmt stmt, Context at) {
    if (outliner.isPart(stmt)) {
      return new Context(at.step(), at.stepRepeats(), new Object(), at.inLoop(), at.inLoop());
    }
    boolean inLoop = at.inLoop() || stmt instanceof Stmt.Loop;
    return new Context(at.step(), at.stepRepeats(), at.method(), at.methodRepeats(), inLoop);
  }

  /** Unlike a temporary, a variable may carry a value from one turn of a loop to the next. */
  private void use(Variable variable, Context at) {
    Uses use = use(variable, variable.type(), at);
    use.preset = true;
    use.outlastsStep |= at.stepRepeats();
    use.outlastsMethod |= at.methodRepeats();
  }

  private Uses use(Object value, ValueType type, Context at) {
    Uses use = uses.computeIfAbsent(value, unused -> new Uses(type, at));
    use.outlastsStep |= !use.step.equals(at.step());
    use.outlastsMethod |= !use.method.equals(at.method());
    return use;
  }
}
