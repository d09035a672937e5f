package io.meshwright.compiler.analysis;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.SubgroupOp;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.compiler.reflection.Workgroup;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds what is the same for all invocations of a workgroup, or for all vertices or fragments of a
 * draw. The rest is divergent, and remembers why.
 *
 * <p>A variable or a private array has one answer for the whole shader.
 */
public final class Uniformity {
  /**
   * Why something may differ between invocations.
   *
   * @param at the statement that defines the value, or the branch at which invocations part
   * @param cause what made that statement divergent; absent if it is so by nature
   */
  public record Divergence(Stmt at, @Nullable Divergence cause) {
    /** Returns the statement at the root: a built-in, an input, an atomic or a load. */
    public Stmt origin() {
      Divergence root = this;
      for (Divergence next = cause; next != null; next = next.cause) {
        root = next;
      }
      return root.at;
    }
  }

  private final Workgroup workgroup;
  private final boolean hasBarriers;
  private final boolean trustsBarriers;
  private final Set<Memory> written;
  private final boolean writesStorage;

  /** Keyed by temporary, variable or private memory. */
  private final Map<Object, Divergence> values = new HashMap<>();

  /** The loops, by label, that some invocations may leave before others. */
  private final Map<Integer, Divergence> loops = new HashMap<>();

  private final IdentityHashMap<Stmt, Divergence> controls = new IdentityHashMap<>();

  private Uniformity(Shader shader, boolean trustsBarriers) {
    this.trustsBarriers = trustsBarriers;
    workgroup = shader.reflection().workgroup();
    hasBarriers = shader.reflection().stage().hasWorkgroups();
    written = shader.written();
    writesStorage = written.stream().anyMatch(memory -> memory.space() == Space.STORAGE);
    int known;
    do {
      known = values.size() + loops.size();
      visit(shader.body(), null);
    } while (values.size() + loops.size() != known);
  }

  /**
   * Analyzes a shader whose barriers keep each read of memory apart from other invocations' writes,
   * so that invocations that read one place together get one value.
   */
  public static Uniformity of(Shader shader) {
    return new Uniformity(shader, true);
  }

  /** Analyzes a shader that may race: what it reads from memory that it writes is divergent. */
  public static Uniformity despiteRaces(Shader shader) {
    return new Uniformity(shader, false);
  }

  /** Returns why a value may differ among the invocations that have computed it, if it may. */
  public Optional<Divergence> divergence(Value value) {
    return Optional.ofNullable(values.get(value));
  }

  /** Returns why a variable may differ between invocations, if it may. */
  public Optional<Divergence> divergence(Variable variable) {
    return Optional.ofNullable(values.get(variable));
  }

  /** Returns why only some invocations may reach this very statement of the shader, if so. */
  public Optional<Divergence> control(Stmt stmt) {
    return Optional.ofNullable(controls.get(stmt));
  }

  /** Returns the labels outside {@code body} that only some invocations may break to, and why. */
  private Map<Integer, Divergence> visit(List<Stmt> body, @Nullable Divergence entry) {
    Map<Integer, Divergence> parted = new LinkedHashMap<>();
    Divergence control = entry;
    for (Stmt stmt : body) {
      if (control != null) {
        controls.put(stmt, control);
      }
      visit(stmt, control).forEach(parted::putIfAbsent);
      if (control == null && !parted.isEmpty()) {
        control = parted.values().iterator().next();
      }
    }
    return parted;
  }

  private Map<Integer, Divergence> visit(Stmt stmt, @Nullable Divergence control) {
    Divergence operand = firstDivergent(stmt.operands());
    Divergence either = operand != null ? operand : control;
    if (stmt instanceof Stmt.If branch) {
      Divergence inside = operand != null ? new Divergence(stmt, operand) : control;
      Map<Integer, Divergence> parted = visit(branch.then(), inside);
      visit(branch.otherwise(), inside).forEach(parted::putIfAbsent);
      return parted;
    } else if (stmt instanceof Stmt.Block block) {
      Map<Integer, Divergence> parted = visit(block.body(), control);
      parted.remove(block.label());
      return parted;
    } else if (stmt instanceof Stmt.Loop loop) {
      Map<Integer, Divergence> parted =
          visit(loop.body(), control != null ? control : loops.get(loop.label()));
      parted.values().forEach(cause -> loops.putIfAbsent(loop.label(), cause));
      parted.remove(loop.label());
      return parted;
    } else if (stmt instanceof Stmt.Break exit && control != null) {
      return Map.of(exit.label(), control);
    } else if (stmt instanceof Stmt.Assign assign) {
      mark(assign.variable(), stmt, either);
    } else if (stmt instanceof Stmt.Sample sample) {
      mark(sample.result(), stmt, either);
    } else if (stmt instanceof Stmt.Store store
        && store.place().memory().space() == Space.PRIVATE) {
      mark(store.place().memory(), stmt, either);
    } else if (stmt instanceof Stmt.Let let) {
      if (divergesByNature(let.expr())) {
        values.putIfAbsent(let.target(), new Divergence(stmt, null));
      }
      mark(let.target(), stmt, operand);
      if (let.expr() instanceof Expr.Get get) {
        mark(let.target(), stmt, values.get(get.variable()));
      } else if (let.expr() instanceof Expr.Load load) {
        mark(let.target(), stmt, values.get(load.place().memory()));
        // Invocations that have parted read at different times.
        mark(let.target(), stmt, changes(load.place().memory()) ? control : null);
      }
    }
    return Map.of();
  }

  private void mark(Object key, Stmt at, @Nullable Divergence cause) {
    if (cause != null) {
      values.putIfAbsent(key, new Divergence(at, cause));
    }
  }

  private @Nullable Divergence firstDivergent(List<Value> operands) {
    for (Value operand : operands) {
      Divergence divergence = values.get(operand);
      if (divergence != null) {
        return divergence;
      }
    }
    return null;
  }

  private boolean divergesByNature(Expr expr) {
    if (expr instanceof Expr.Input input) {
      return switch (input.builtIn()) {
        case LOCAL_INDEX -> workgroup.invocations() > 1;
        case LOCAL_ID ->
            List.of(workgroup.x(), workgroup.y(), workgroup.z()).get(input.component()) > 1;
        case WORKGROUP_ID, WORKGROUP_COUNT, DRAW_INDEX, VIEW_INDEX, SUBGROUP_SIZE, SUBGROUP_COUNT ->
            false;
        case VERTEX_INDEX,
            INSTANCE_INDEX,
            SUBGROUP_LANE,
            SUBGROUP_INDEX,
            FRAG_COORD,
            POINT_COORD,
            FRONT_FACING ->
            true;
      };
    } else if (expr instanceof Expr.Load load) {
      Space space = load.place().memory().space();
      boolean ordered = trustsBarriers && (hasBarriers || space == Space.PRIVATE);
      return space == Space.VERTEX_INPUT
          || space == Space.PRIMITIVE_INPUT
          || (!ordered && changes(load.place().memory()));
    }
    // A subgroup's first lane has the value that all have. Kernels still need that call to be made.
    boolean followsOperand =
        trustsBarriers
            && expr instanceof Expr.Subgroup call
            && call.op() == SubgroupOp.BROADCAST_FIRST;
    return expr instanceof Expr.Atomic || (expr.isCollective() && !followsOperand);
  }

  /** One buffer may be bound to two storages, so a write to any may change them all. */
  private boolean changes(Memory memory) {
    return memory.space() == Space.STORAGE ? writesStorage : written.contains(memory);
  }
}
