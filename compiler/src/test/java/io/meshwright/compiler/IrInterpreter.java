package io.meshwright.compiler;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.meshwright.compiler.declaration.DataTypes;
import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Evaluator;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.layout.DataType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Runs one invocation of guarded IR, and fails if it breaks a promise of that form. */
final class IrInterpreter {
  private static final int COMPLETED = Integer.MIN_VALUE;

  private final Shader shader;
  private final int[] storage;
  private final Map<Object, Const> values = new HashMap<>();
  private final Map<List<Object>, Const> outputs = new HashMap<>();
  private int[] views = {};
  private int turns;

  private IrInterpreter(Shader shader, int[] storage) {
    this.shader = shader;
    this.storage = storage;
  }

  /** Runs a shader whose only resource is an int storage. */
  static void run(Shader shader, int[] storage) {
    new IrInterpreter(shader, storage).body(shader.body());
  }

  /**
   * Runs a mesh shader with a view in each slot, and returns its vertex outputs by name and place.
   */
  static Map<List<Object>, Const> runMesh(Shader shader, int[] storage, int[] views) {
    IrInterpreter interpreter = new IrInterpreter(shader, storage);
    interpreter.views = views;
    interpreter.body(shader.body());
    return interpreter.outputs;
  }

  /** Returns the label that control breaks to. */
  private int body(List<Stmt> body) {
    for (Stmt stmt : body) {
      int label = execute(stmt);
      if (label != COMPLETED) {
        return label;
      }
    }
    return COMPLETED;
  }

  private int execute(Stmt stmt) {
    if (stmt instanceof Stmt.Let let) {
      values.put(let.target(), evaluate(let.expr()));
    } else if (stmt instanceof Stmt.Assign assign) {
      values.put(assign.variable(), value(assign.value()));
    } else if (stmt instanceof Stmt.Store store) {
      store(store);
    } else if (stmt instanceof Stmt.If branch) {
      return body(value(branch.condition()).bits() != 0 ? branch.then() : branch.otherwise());
    } else if (stmt instanceof Stmt.Block block) {
      int label = body(block.body());
      return label == block.label() ? COMPLETED : label;
    } else if (stmt instanceof Stmt.Loop loop) {
      int label = COMPLETED;
      while (label == COMPLETED) {
        assertThat(turns++).as("turns of loops").isLessThan(1_000_000);
        label = body(loop.body());
      }
      return label == loop.label() ? COMPLETED : label;
    } else if (stmt instanceof Stmt.Break jump) {
      return jump.label();
    } else {
      assertThat(stmt).isInstanceOfAny(Stmt.EmitMeshTasks.class, Stmt.SetCounts.class);
    }
    return COMPLETED;
  }

  private void store(Stmt.Store store) {
    int first = address(store.place());
    for (int i = 0; i < store.values().size(); i++) {
      Const value = value(store.values().get(i));
      if (store.place().memory().space() == Memory.Space.STORAGE) {
        storage[first + i] = value.asInt();
      } else if (store.place().memory().space() == Memory.Space.VERTEX_OUTPUT) {
        outputs.put(List.of(store.place().memory().name(), first + i), value);
      } else {
        values.put(List.of(store.place().memory().index(), first + i), value);
      }
    }
  }

  private Const evaluate(Expr expr) {
    if (expr instanceof Expr.Apply apply) {
      return Evaluator.evaluate(apply.op(), apply.operands().stream().map(this::value).toList());
    } else if (expr instanceof Expr.Get get) {
      return values.getOrDefault(get.variable(), Const.zero(get.type()));
    } else if (expr instanceof Expr.Input input) {
      assertThat(input.builtIn()).isEqualTo(BuiltIn.VIEW_INDEX);
      return Const.of(views[input.component()]);
    }
    Place place = ((Expr.Load) expr).place();
    return switch (place.memory().space()) {
      case STORAGE -> Const.of(storage[address(place)]);
      case CONSTANT -> shader.tables().get(place.memory().index()).get(address(place));
      default ->
          requireNonNull(
              values.get(List.of(place.memory().index(), address(place))), "read before any write");
    };
  }

  /** Returns how many scalars lie before a place. */
  private int address(Place place) {
    long address = 0;
    for (int i = 0; i < place.path().size(); i++) {
      DataType type = place.typeAfter(i);
      int step = value(place.path().get(i)).asInt();
      Objects.checkIndex(step, type.childCount() < 0 ? storage.length : type.childCount());
      address +=
          IntStream.range(0, step).mapToLong(before -> DataTypes.scalars(type.child(before))).sum();
    }
    return (int) address;
  }

  private Const value(Value value) {
    return value instanceof Const constant ? constant : requireNonNull(values.get(value));
  }
}
