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
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says where each temporary, variable and memory of a kernel lives. A value is a local of its
 * method unless it must outlast a call of that method.
 */
final class Homes {
  /** Each field takes three of the 65,535 constants of a class. */
  private static final int MAX_FIELDS = 4096;

  /** Words between rows. Rows a multiple of 4 KB apart would be taken for each other by the CPU. */
  static final int ROW_GAP = 16;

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

  /**
   * Words of the kernel's scratch array, {@code laneStride} further on for each lane.
   *
   * @param floats whether they lie in {@link WideKernel#floats} instead
   */
  record Scratch(int offset, int laneStride, boolean floats) implements Home {}

  /** The uses of a value. A step or a method is known by the identity of a token. */
  private static final class Uses {
    final ValueType type;
    final Object step;
    final Object method;
    boolean outlastsStep;
    boolean outlastsMethod;
    boolean preset;

    /** The numbers of the first and the last step that need it. */
    int first;

    int last;
    boolean outlastsLoop;

    Uses(ValueType type, Context at, int first) {
      this.type = type;
      this.first = first;
      step = at.step();
      method = at.method();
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
  private final Set<Object> read = new HashSet<>();
  private final Set<Object> perLane;

  /** The first and the last step of each loop of steps, inner ones first. */
  private final List<int[]> loops = new ArrayList<>();

  /** The rows of one word, by whether they are of floats and by the last step that needs them. */
  private final Map<Boolean, Queue<Map.Entry<Integer, Scratch>>> rows = new HashMap<>();

  private final boolean wide;

  private int steps;
  private int laneSteps;
  private long scratchWords;
  private int floatWords;

  Homes(Shader shader, Plan plan, Outliner outliner) {
    this.outliner = outliner;
    perLane = plan.perLane();
    lanes = Plan.lanes(shader.reflection());
    wide = plan.kind() != Plan.Kind.SCALAR;
    if (plan.kind() == Plan.Kind.WIDE) {
      floatWords = RowSampler.SPARE_WORDS;
      scratchWords = RowSampler.SPARE_WORDS;
    }
    visitStep(plan.prologue(), false);
    visit(plan.steps(), false);
    uses.forEach(this::coverLoops);
    uses.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> entry.getValue().first))
        .forEach(
            entry ->
                homes.put(entry.getKey(), choose(entry.getValue(), isPerLane(entry.getKey()))));
    for (Memory memory : shader.memories()) {
      if (memory.space() == Space.SHARED || memory.space() == Space.PRIVATE) {
        // Where each lane runs to its end before the next starts, one copy serves them all.
        boolean separate = memory.space() == Space.PRIVATE && laneSteps > 1;
        memories.put(memory, allocate(Words.count(memory.type()), separate));
      }
    }
  }

  /** Returns the home of a temporary or a variable. */
  Home of(Object value) {
    return requireNonNull(homes.get(value));
  }

  /** Returns where lanes have a value that outlasts its step, or null if it is uniform. */
  @Nullable Scratch rowOf(Object value) {
    return homes.get(value) instanceof Scratch row && row.laneStride() != 0 ? row : null;
  }

  boolean isPerLane(Object value) {
    return perLane.contains(value);
  }

  /** Returns whether anything reads a variable. */
  boolean isRead(Object variable) {
    return read.contains(variable);
  }

  /** Returns whether lanes that have left a loop still need what they computed in it. */
  boolean outlastsLoop(Value value) {
    return requireNonNull(uses.get(value)).outlastsLoop;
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

  int floatWords() {
    return floatWords;
  }

  /** What one turn of a loop may leave for another is needed throughout the loop. */
  private void coverLoops(Object value, Uses use) {
    int first = use.first;
    int last = use.last;
    for (int[] loop : use.outlastsStep ? loops : List.<int[]>of()) {
      boolean within = first >= loop[0] && last <= loop[1];
      if (first <= loop[1] && last >= loop[0] && (!within || value instanceof Variable)) {
        use.outlastsLoop |= first >= loop[0];
        use.first = Math.min(use.first, loop[0]);
        use.last = Math.max(use.last, loop[1]);
      }
    }
  }

  /** Values take turns in rows, which keeps those of a long shader in the first-level cache. */
  private Scratch freeRow(Uses use) {
    boolean floats = wide && use.type == ValueType.FLOAT;
    Queue<Map.Entry<Integer, Scratch>> taken =
        rows.computeIfAbsent(floats, unused -> new PriorityQueue<>(Map.Entry.comparingByKey()));
    Scratch row;
    if (!taken.isEmpty() && taken.element().getKey() < use.first) {
      row = taken.remove().getValue();
    } else if (floats) {
      row = new Scratch(floatWords, 1, true);
      floatWords += lanes + ROW_GAP;
    } else {
      row = allocate(1, true);
    }
    taken.add(Map.entry(use.last, row));
    return row;
  }

  private Home choose(Uses use, boolean perLane) {
    int words = Bytecode.type(use.type).getSize();
    if (use.outlastsStep && perLane) {
      return words == 1 ? freeRow(use) : allocate(words, true);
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
    Scratch scratch = new Scratch((int) scratchWords, perLane ? words : 0, false);
    scratchWords += (long) words * (perLane ? lanes + ROW_GAP : 1);
    return scratch;
  }

  private void visit(List<Plan.Step> sequence, boolean repeats) {
    for (Plan.Step step : sequence) {
      if (step instanceof Plan.Once once) {
        visitStep(once.body(), repeats);
      } else if (step instanceof Plan.Lanes each) {
        laneSteps += repeats ? 2 : 1;
        visitStep(each.body(), repeats);
      } else if (step instanceof Plan.Wide wide) {
        visitStep(wide.body(), repeats);
      } else if (step instanceof Plan.Call call) {
        Context at = visitStep(List.of(call.stmt()), repeats);
        call.results().forEach(result -> use(result, ValueType.FLOAT, at).outlastsStep = true);
      } else if (step instanceof Plan.Gather gather) {
        Context at = visitStep(List.of(), repeats);
        use(gather.address(), ValueType.INT, at);
        use(gather.target(), gather.target().type(), at).outlastsStep = true;
      } else if (step instanceof Plan.Exchange exchange) {
        visitStep(List.of(exchange.let()), repeats);
        requireNonNull(uses.get(exchange.let().target())).outlastsStep = true;
      } else if (step instanceof Plan.Scope scope) {
        int first = steps + 1;
        visit(scope.steps(), repeats || scope.loop());
        if (scope.loop()) {
          loops.add(new int[] {first, steps});
        }
      }
    }
  }

  private Context visitStep(List<Stmt> body, boolean repeats) {
    Object token = new Object();
    Context at = new Context(token, repeats, token, false, false);
    steps++;
    visit(body, at);
    return at;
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
          read.add(get.variable());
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
    Uses use = uses.computeIfAbsent(value, unused -> new Uses(type, at, steps));
    use.last = steps;
    use.outlastsStep |= !use.step.equals(at.step());
    use.outlastsMethod |= !use.method.equals(at.method());
    return use;
  }
}
