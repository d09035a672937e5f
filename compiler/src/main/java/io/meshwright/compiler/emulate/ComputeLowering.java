package io.meshwright.compiler.emulate;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Ids;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varyings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a task or mesh shader into a compute shader that works on its slot of the scratch. */
final class ComputeLowering {
  private final Reflection plain;
  private final Reflection lowered;
  private final Location start;
  private final Ids ids;
  private final Code outer;
  private final Code inner;
  private final Value inUse;
  private final Value slot;
  private final Value launch;

  /** A task's three counts of workgroups, or a mesh's one of primitives. */
  private final List<Variable> counts = new ArrayList<>();

  /** The temporaries whose definitions have been replaced. */
  private final Map<Value, Value> replaced = new HashMap<>();

  private ComputeLowering(Shader shader) {
    plain = shader.reflection();
    lowered = Interfaces.compute(plain);
    start = Location.declaration(plain.className(), "main");
    ids = new Ids(shader.body());
    outer = new Code(ids, lowered, start);
    Value index =
        outer.apply(
            Op.ADD,
            outer.input(BuiltIn.WORKGROUP_ID, 0),
            outer.apply(
                Op.MUL,
                outer.input(BuiltIn.WORKGROUP_ID, 1),
                outer.input(BuiltIn.WORKGROUP_COUNT, 0)));
    inUse = outer.apply(Op.LT, index, outer.load(Value.Const.of(0), Scratch.SLOT_COUNT));
    inner = new Code(ids, lowered, start);
    slot = inner.slot(index, plain);
    launch =
        plain.stage() == Stage.TASK || plain.payload() != null
            ? inner.load(slot, Scratch.LAUNCH_ADDRESS)
            : Value.Const.of(0);
  }

  static Shader run(Shader shader) {
    ComputeLowering lowering = new ComputeLowering(shader);
    return new Shader(lowering.lowered, shader.tables(), lowering.lower(shader.body()));
  }

  private List<Stmt> lower(List<Stmt> body) {
    boolean task = plain.stage() == Stage.TASK;
    for (int i = 0; i < (task ? 3 : 1); i++) {
      counts.add(new Variable(ids.next(), ValueType.INT));
      inner.add(new Stmt.Assign(counts.get(i), Value.Const.of(0), start));
    }
    inner.statements().addAll(rewrite(body));
    if (Flow.completes(body)) {
      Code report = new Code(ids, lowered, start);
      report.store(
          task ? launch : slot,
          task ? 0 : Scratch.PRIMITIVE_COUNT,
          counts.stream().map(count -> report.let(new Expr.Get(count))).toList());
      Value first = inner.apply(Op.EQ, inner.input(BuiltIn.LOCAL_INDEX, 0), 0);
      inner.add(new Stmt.If(first, report.statements(), List.of(), start));
    }
    outer.add(new Stmt.If(inUse, inner.statements(), List.of(), start));
    return outer.statements();
  }

  /** A definition comes before its uses in the order of the text, which is that of the rewrite. */
  private List<Stmt> rewrite(List<Stmt> body) {
    return Flow.rewrite(body, stmt -> replace(stmt.map(v -> replaced.getOrDefault(v, v))));
  }

  private List<Stmt> replace(Stmt stmt) {
    Location at = stmt.location();
    Code code = new Code(ids, lowered, at);
    if (stmt instanceof Stmt.Let let) {
      Value value = value(code, let.expr());
      if (value == null) {
        code.add(stmt);
      } else {
        replaced.put(let.target(), value);
      }
    } else if (stmt instanceof Stmt.Store store && isMoved(store.place())) {
      code.store(address(code, store.place()), 0, store.values());
    } else if (stmt instanceof Stmt.SetCounts set) {
      code.add(new Stmt.Assign(counts.get(0), set.primitives(), at));
    } else if (stmt instanceof Stmt.EmitMeshTasks emit) {
      for (int i = 0; i < counts.size(); i++) {
        code.add(new Stmt.Assign(counts.get(i), emit.counts().get(i), at));
      }
    } else if (stmt instanceof Stmt.SetPrimitive primitive) {
      Value packed = Value.Const.of(0);
      for (int i = 0; i < primitive.vertices().size(); i++) {
        Value corner = code.apply(Op.AND, primitive.vertices().get(i), Scratch.MAX_VERTICES - 1);
        packed = code.apply(Op.OR, packed, code.apply(Op.SHL, corner, i * Scratch.CORNER_BITS));
      }
      code.store(code.apply(Op.ADD, slot, primitive.index()), Scratch.HEADER, List.of(packed));
    } else {
      code.add(stmt);
    }
    return code.statements();
  }

  /** Returns what takes the place of an expression, or null if it stays. */
  private @Nullable Value value(Code code, Expr expr) {
    if (expr instanceof Expr.Load load && isMoved(load.place())) {
      return code.load(address(code, load.place()), 0, load.type());
    } else if (expr instanceof Expr.Atomic atomic && isMoved(atomic.place())) {
      Place place = code.place(address(code, atomic.place()), 0);
      return code.let(new Expr.Atomic(atomic.op(), place, atomic.arguments()));
    } else if (expr instanceof Expr.Input input) {
      return switch (input.builtIn()) {
        case WORKGROUP_ID -> header(code, Scratch.WORKGROUP_ID + input.component());
        case WORKGROUP_COUNT -> header(code, Scratch.WORKGROUP_COUNT + input.component());
        case DRAW_INDEX -> header(code, Scratch.DRAW_INDEX);
        case VIEW_INDEX -> header(code, Scratch.VIEW_INDEX);
        default -> null;
      };
    }
    return null;
  }

  /** The guards were placed in the knowledge that no built-in is negative. */
  private Value header(Code code, int field) {
    return code.apply(Op.AND, code.load(slot, field), Integer.MAX_VALUE);
  }

  private static boolean isMoved(Place place) {
    Memory.Space space = place.memory().space();
    return space == Memory.Space.PAYLOAD
        || space == Memory.Space.VERTEX_OUTPUT
        || space == Memory.Space.PRIMITIVE_OUTPUT;
  }

  private Value address(Code code, Place place) {
    Memory memory = place.memory();
    boolean payload = memory.space() == Memory.Space.PAYLOAD;
    Value address = launch;
    int offset = Scratch.LAUNCH;
    if (!payload) {
      boolean vertex = memory.space() == Memory.Space.VERTEX_OUTPUT;
      Varyings record = requireNonNull(vertex ? plain.perVertex() : plain.perPrimitive());
      address = code.element(slot, place.path().get(0), Scratch.recordSize(record));
      offset =
          (vertex ? Scratch.vertexRecords(plain) : Scratch.primitiveRecords(plain))
              + Scratch.memberOffset(record, memory.index());
    }
    for (int i = payload ? 0 : 1; i < place.path().size(); i++) {
      DataType type = place.typeAfter(i);
      if (place.path().get(i) instanceof Value.Const step) {
        offset += Scratch.offset(type, step.asInt());
      } else {
        address = code.element(address, place.path().get(i), Scratch.size(type.child(0)));
      }
    }
    return code.apply(Op.ADD, address, offset);
  }
}
