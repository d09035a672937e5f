package io.meshwright.compiler.ir;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.layout.DataType;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks what the package promises of all IR: types, labels, and that definitions reach uses. */
public final class Verifier {
  private static final Set<Space> READ_ONLY =
      EnumSet.of(
          Space.UNIFORM,
          Space.PUSH,
          Space.CONSTANT,
          Space.VERTEX_INPUT,
          Space.PRIMITIVE_INPUT,
          Space.SPECIALIZED,
          Space.TEXTURE);
  private static final Set<Space> WRITE_ONLY =
      EnumSet.of(
          Space.VERTEX_OUTPUT,
          Space.PRIMITIVE_OUTPUT,
          Space.COLOR_OUTPUT,
          Space.DEPTH_OUTPUT,
          Space.TEXTURE);

  /** Each temporary's number in the sets of those that are defined. */
  private final Map<Value, Integer> temps = new HashMap<>();

  private final Set<Integer> labels = new HashSet<>();

  /** For each open label, what is defined at all its breaks so far; empty before the first. */
  private final Map<Integer, Optional<BitSet>> open = new HashMap<>();

  private Verifier() {}

  /**
   * Checks a shader.
   *
   * @throws IllegalStateException if it is malformed, which is a fault of the compiler
   */
  public static void verify(Shader shader) {
    new Verifier().body(shader.body(), new BitSet());
  }

  /** Returns what is defined at the end of {@code body}, or null if control cannot get there. */
  private @Nullable BitSet body(List<Stmt> body, BitSet before) {
    BitSet defined = before;
    for (Stmt stmt : body) {
      if (defined == null) {
        throw fault(stmt, "is unreachable");
      }
      for (Value operand : stmt.operands()) {
        Integer number = temps.get(operand);
        require(
            operand instanceof Value.Const || (number != null && defined.get(number)),
            stmt,
            "uses an undefined value");
      }
      checkTypes(stmt);
      defined = after(stmt, defined);
    }
    return defined;
  }

  private @Nullable BitSet after(Stmt stmt, BitSet defined) {
    if (stmt instanceof Stmt.Let let) {
      defined.set(temps.size());
      require(temps.put(let.target(), temps.size()) == null, stmt, "defines a temporary again");
    } else if (stmt instanceof Stmt.If branch) {
      return both(body(branch.then(), (BitSet) defined.clone()), body(branch.otherwise(), defined));
    } else if (stmt instanceof Stmt.Block || stmt instanceof Stmt.Loop) {
      int label = stmt instanceof Stmt.Block block ? block.label() : ((Stmt.Loop) stmt).label();
      require(labels.add(label), stmt, "repeats a label");
      open.put(label, Optional.empty());
      BitSet end = body(stmt.bodies().get(0), defined);
      return both(
          requireNonNull(open.remove(label)).orElse(null), stmt instanceof Stmt.Block ? end : null);
    } else if (stmt instanceof Stmt.Break jump) {
      require(open.containsKey(jump.label()), stmt, "is outside its label");
      open.compute(
          jump.label(), (label, others) -> Optional.ofNullable(both(others.orElse(null), defined)));
      return null;
    }
    return stmt instanceof Stmt.Trap ? null : defined;
  }

  private static @Nullable BitSet both(@Nullable BitSet a, @Nullable BitSet b) {
    if (a != null && b != null) {
      a.and(b);
    }
    return a == null ? b : a;
  }

  private static void checkTypes(Stmt stmt) {
    if (stmt instanceof Stmt.Let let) {
      require(let.target().type() == let.expr().type(), stmt, "has the wrong type");
      if (let.expr() instanceof Expr.Apply apply) {
        require(isWellTyped(apply), stmt, "has the wrong operands");
      } else if (let.expr() instanceof Expr.Load load) {
        checkPlace(stmt, load.place(), WRITE_ONLY);
      } else if (let.expr() instanceof Expr.Atomic atomic) {
        checkPlace(stmt, atomic.place(), READ_ONLY);
      }
    } else if (stmt instanceof Stmt.Assign assign) {
      require(assign.variable().type() == assign.value().type(), stmt, "has the wrong type");
    } else if (stmt instanceof Stmt.Sample sample) {
      ValueType type = sample.mode() == SampleMode.FETCH ? ValueType.INT : ValueType.FLOAT;
      require(
          allAre(sample.coordinates(), type) && allAre(sample.levels(), type),
          stmt,
          "has the wrong operands");
    } else if (stmt instanceof Stmt.Store store) {
      checkPlace(stmt, store.place(), READ_ONLY);
      DataType type = store.place().type();
      require(
          (type instanceof DataType.Vector vector ? vector.component() : type)
                  instanceof DataType.Scalar scalar
              && store.values().size() == Math.max(1, type.childCount())
              && allAre(store.values(), ValueType.of(scalar)),
          stmt,
          "has the wrong values");
    } else {
      require(
          allAre(stmt.operands(), stmt instanceof Stmt.If ? ValueType.BOOL : ValueType.INT),
          stmt,
          "has the wrong operands");
    }
  }

  private static boolean isWellTyped(Expr.Apply apply) {
    List<Value> operands = apply.operands();
    Op op = apply.op();
    ValueType type = operands.get(0).type();
    if (operands.size() != op.arity()) {
      return false;
    }
    return switch (op) {
      case SELECT -> type == ValueType.BOOL && operands.get(1).type() == operands.get(2).type();
      case SHL, SHR, USHR -> type.isInteger() && operands.get(1).type() == ValueType.INT;
      case NOT -> type == ValueType.BOOL;
      case AND, OR, XOR -> !type.isFloating() && allAre(operands, type);
      case UDIV, UREM, UMIN, ULT, FROM_BITS -> type.isInteger() && allAre(operands, type);
      case BIT_COUNT, LEADING_ZEROS, TRAILING_ZEROS, REVERSE_BITS -> type == ValueType.INT;
      default ->
          ((op == Op.TO_BITS || op.compareTo(Op.SQRT) >= 0)
                  ? type.isFloating()
                  : type != ValueType.BOOL)
              && allAre(operands, type);
    };
  }

  private static void checkPlace(Stmt stmt, Place place, Set<Space> forbidden) {
    require(!forbidden.contains(place.memory().space()), stmt, "cannot use that memory so");
    require(allAre(place.path(), ValueType.INT), stmt, "has a subscript that is no int");
    for (int i = 0; i < place.path().size(); i++) {
      require(
          place.typeAfter(i) instanceof DataType.Array
              || place.path().get(i) instanceof Value.Const,
          stmt,
          "picks a member at run time");
    }
  }

  private static boolean allAre(List<Value> values, ValueType type) {
    return values.stream().allMatch(value -> value.type() == type);
  }

  private static void require(boolean holds, Stmt stmt, String problem) {
    if (!holds) {
      throw fault(stmt, problem);
    }
  }

  private static IllegalStateException fault(Stmt stmt, String problem) {
    return new IllegalStateException(
        "Malformed IR: '"
            + Printer.head(stmt)
            + "' from "
            + stmt.location().describe()
            + " "
            + problem);
  }
}
