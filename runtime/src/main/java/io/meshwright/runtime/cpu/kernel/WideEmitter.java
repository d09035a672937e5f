package io.meshwright.runtime.cpu.kernel;

import static io.meshwright.compiler.ir.ValueType.FLOAT;
import static io.meshwright.compiler.ir.ValueType.INT;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.runtime.cpu.kernel.WideValues.Lanes;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes a wide step: a loop whose every turn runs the statements for one vector of lanes. They run
 * in all of its lanes, and masks say which results count. An absent mask has all lanes.
 */
final class WideEmitter {
  private static final String BASE = Type.getInternalName(WideKernel.class);

  /** It is compiled apart from this class. */
  private static final String BALLAST = "io/meshwright/runtime/cpu/stage/Ballast";

  private final Bytecode code;
  private final Homes homes;
  private final Plan.Kind kind;
  private final Vectors vectors;
  private final WideValues values;
  private final WideOps ops;
  private final WideMemory memory;
  private final Set<Variable> assigned = new LinkedHashSet<>();

  /** The lanes that were active when the turn began, and those that still are. */
  private @Nullable Lanes entered;

  private @Nullable Lanes active;

  /** Outside all scopes, the only inactive lanes are those of a caller, which have no variables. */
  private boolean inScope;

  WideEmitter(Bytecode code, Homes homes, Plan.Kind kind, VaryingLayout varyings) {
    this.code = code;
    this.homes = homes;
    this.kind = kind;
    vectors = new Vectors(code);
    values = new WideValues(code, homes);
    ops = new WideOps(code, values, homes);
    memory = new WideMemory(code, values, varyings, kind == Plan.Kind.ROUTINE);
  }

  void step(List<Stmt> body, boolean inScope) {
    this.inScope = inScope;
    Label setUp = new Label();
    Label ready = new Label();
    code.invokestatic(BALLAST, "add", "()V", false);
    field("end", int.class);
    code.ifne(setUp);
    code.areturn(Type.VOID_TYPE);
    code.mark(ready);
    loop(
        next -> {
          if (inScope || kind == Plan.Kind.ROUTINE) {
            entered = waitingFor(() -> code.iconst(0));
            active = entered;
            values.ifNone(entered, next);
          }
          body.forEach(stmt -> statement(stmt, null));
          assigned.forEach(variable -> values.save(variable, variable.type(), null));
        });
    code.areturn(Type.VOID_TYPE);
    code.mark(setUp);
    memory.setUp();
    code.goTo(ready);
  }

  /** Writes {@link WideKernel#move}. */
  void move() {
    loop(
        next -> {
          Lanes moved = waitingFor(() -> field("movedFrom", int.class));
          vectors.broadcast(INT, () -> field("movedTo", int.class));
          values.store(values.vector(INT), INT, this::waiting, moved);
          countActive(moved, Opcodes.IADD);
        });
    code.areturn(Type.VOID_TYPE);
  }

  private void loop(Consumer<Label> turn) {
    Label start = new Label();
    Label next = new Label();
    Label end = new Label();
    int count = code.local("number of lanes", Type.INT_TYPE);
    field("end", int.class);
    code.store(count, Type.INT_TYPE);
    code.iconst(0);
    code.store(1, Type.INT_TYPE);
    code.mark(start);
    code.lane();
    code.load(count, Type.INT_TYPE);
    code.ificmpge(end);
    turn.accept(next);
    code.mark(next);
    code.iinc(1, Vectors.LANES);
    code.goTo(start);
    code.mark(end);
  }

  private void statement(Stmt stmt, @Nullable Lanes condition) {
    if (stmt instanceof Stmt.Let let) {
      values.set(let.target(), expression(let.expr()));
      values.save(
          let.target(), let.target().type(), homes.outlastsLoop(let.target()) ? entered : null);
    } else if (stmt instanceof Stmt.Assign assign) {
      Variable variable = assign.variable();
      Lanes mask = inScope ? activeWhere(condition) : condition;
      Lanes value = values.of(assign.value());
      values.set(
          variable,
          mask == null ? value : values.select(mask, value, values.of(variable, variable.type())));
      assigned.add(variable);
    } else if (stmt instanceof Stmt.Store store) {
      memory.store(store, activeWhere(condition));
    } else if (stmt instanceof Stmt.If branch) {
      Lanes test = values.of(branch.condition());
      if (!branch.then().isEmpty()) {
        Lanes then = values.and(condition, test);
        branch.then().forEach(inner -> statement(inner, then));
      }
      if (!branch.otherwise().isEmpty()) {
        Lanes otherwise = values.and(condition, values.not(test));
        branch.otherwise().forEach(inner -> statement(inner, otherwise));
      }
    } else if (stmt instanceof Stmt.Break jump) {
      Lanes leaving = Objects.requireNonNull(activeWhere(condition));
      values.store(values.of(Const.of(kind.code(jump.label()))), INT, this::waiting, leaving);
      countActive(leaving, Opcodes.ISUB);
      active = values.and(active, values.not(leaving));
    } else {
      Lanes mask = activeWhere(condition);
      discard(mask == null ? values.of(Const.TRUE) : mask);
    }
  }

  private @Nullable Lanes activeWhere(@Nullable Lanes condition) {
    return condition == null ? active : values.and(active, condition);
  }

  /** A store costs less than a branch would, and leaves the loop free of calls. */
  private void discard(Lanes mask) {
    Runnable row =
        () -> {
          field("discards", int[].class);
          code.lane();
        };
    values.store(values.of(Const.of(1)), INT, row, mask);
  }

  private Lanes expression(Expr expr) {
    if (expr instanceof Expr.Apply apply) {
      return ops.emit(apply);
    } else if (expr instanceof Expr.Get get) {
      return values.of(get.variable(), get.type());
    } else if (expr instanceof Expr.Load load) {
      return memory.load(load.place());
    } else if (expr instanceof Expr.Input input) {
      return memory.input(input);
    }
    return derivative((Expr.Derivative) expr);
  }

  /** As {@link Quads#derive}. */
  private Lanes derivative(Expr.Derivative derivative) {
    int axis = derivative.axis();
    Lanes value = values.of(derivative.value());
    rearrange(value, "AFTER", axis);
    vectors.binary(FLOAT, "SUB", () -> rearrange(value, "BEFORE", axis));
    Lanes change = values.vector(FLOAT);
    if (active == null) {
      return change;
    }
    Lanes zero = values.of(Const.of(0f));
    Lanes flags = values.select(active, values.of(Const.of(1f)), zero);
    rearrange(flags, "AFTER", axis);
    vectors.compare(FLOAT, "EQ", () -> rearrange(flags, "BEFORE", axis));
    return values.select(values.mask(FLOAT), change, zero);
  }

  private void rearrange(Lanes lanes, String side, int axis) {
    lanes.push(FLOAT);
    code.getstatic(Bytecode.KERNEL, side + axis, Vectors.SHUFFLE);
    vectors.call(FLOAT, "rearrange", Vectors.SHUFFLE);
  }

  /** Declares the shuffles of derivatives, and writes the class initializer that makes them. */
  static void shuffles(ClassWriter writer, Bytecode code) {
    for (int i = 0; i < 4; i++) {
      int axis = i / 2;
      boolean after = i % 2 == 1;
      String name = (after ? "AFTER" : "BEFORE") + axis;
      writer
          .visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, name, Vectors.SHUFFLE, null, null)
          .visitEnd();
      new Vectors(code)
          .shuffle(
              FLOAT,
              () -> {
                code.iconst(axis);
                code.iconst(after ? 1 : 0);
                code.callStatic(WideKernel.class, "neighbours", "(IZ)[I");
              });
      code.putstatic(Bytecode.KERNEL, name, Vectors.SHUFFLE);
    }
    code.areturn(Type.VOID_TYPE);
  }

  private Lanes waitingFor(Runnable label) {
    vectors.load(INT, this::waiting);
    vectors.compare(INT, "EQ", () -> vectors.broadcast(INT, label));
    return values.mask(INT);
  }

  private void waiting() {
    code.field("waiting", int[].class);
    code.lane();
  }

  /** Adds the lanes of a mask to the number of active ones, or subtracts them. */
  private void countActive(Lanes mask, int opcode) {
    code.self();
    code.field("active", int.class);
    mask.push(mask.made());
    vectors.callMask("trueCount", "()I");
    code.visitInsn(opcode);
    code.putfield(Bytecode.BASE, "active", "I");
  }

  private void field(String name, Class<?> type) {
    code.self();
    code.getfield(BASE, name, Type.getDescriptor(type));
  }
}
