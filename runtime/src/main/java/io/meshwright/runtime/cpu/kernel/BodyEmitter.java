package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.MeshWriter;
import io.meshwright.runtime.cpu.stage.TaskResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes the statements of one method. */
final class BodyEmitter {
  private final Bytecode code;
  private final MemoryEmitter memory;
  private final TextureEmitter textures;
  private final OpEmitter ops;
  private final InputEmitter inputs;
  private final Predicate<Stmt> isPart;
  private final Function<List<Stmt>, String> partMethod;
  private final Map<Integer, Label> ends = new HashMap<>();
  private IntConsumer exit =
      label -> {
        throw new IllegalStateException("A prologue breaks out to label " + label);
      };

  /** Takes a function that promises a method for the body of a part, and gives its name. */
  BodyEmitter(
      Bytecode code,
      MemoryEmitter memory,
      TextureEmitter textures,
      InputEmitter inputs,
      OpEmitter ops,
      Predicate<Stmt> isPart,
      Function<List<Stmt>, String> partMethod) {
    this.code = code;
    this.memory = memory;
    this.textures = textures;
    this.ops = ops;
    this.inputs = inputs;
    this.isPart = isPart;
    this.partMethod = partMethod;
  }

  /** Sets what a break to a label outside this method becomes. It must not fall through. */
  void onExit(IntConsumer exit) {
    this.exit = exit;
  }

  /** Writes what the method does once, before {@link #emit}. */
  void holdMemories(List<Stmt> body) {
    Set<Integer> storages = new TreeSet<>();
    List<Stmt> outputs = new ArrayList<>();
    walk(
        body,
        stmt -> {
          Memory used = memoryOf(stmt);
          Space space = used == null ? null : used.space();
          if (used != null && space == Space.STORAGE) {
            storages.add(used.index());
          } else if (space == Space.VERTEX_OUTPUT
              || space == Space.PRIMITIVE_OUTPUT
              || stmt instanceof Stmt.SetPrimitive) {
            outputs.add(stmt);
          }
        });
    storages.forEach(memory::hold);
    if (!outputs.isEmpty()) {
      memory.holdMesh();
    }
  }

  void emit(List<Stmt> body) {
    walk(
        body,
        stmt -> {
          if (stmt instanceof Stmt.Assign assign) {
            code.preset(assign.variable(), assign.variable().type());
          } else if (stmt instanceof Stmt.Let let) {
            code.preset(let.target(), let.target().type());
            if (let.expr() instanceof Expr.Get get) {
              code.preset(get.variable(), get.type());
            }
          }
        });
    body.forEach(this::statement);
  }

  /** Visits the statements that stay in this method. */
  private void walk(List<Stmt> body, Consumer<Stmt> visitor) {
    for (Stmt stmt : body) {
      if (!isPart.test(stmt)) {
        visitor.accept(stmt);
        for (List<Stmt> nested : stmt.bodies()) {
          walk(nested, visitor);
        }
      }
    }
  }

  private static @Nullable Memory memoryOf(Stmt stmt) {
    Expr expr = stmt instanceof Stmt.Let let ? let.expr() : null;
    if (expr instanceof Expr.Load load) {
      return load.place().memory();
    } else if (expr instanceof Expr.Atomic atomic) {
      return atomic.place().memory();
    } else if (expr instanceof Expr.StorageLength length) {
      return length.storage();
    }
    return stmt instanceof Stmt.Store store ? store.place().memory() : null;
  }

  private void statement(Stmt stmt) {
    if (stmt instanceof Stmt.Let let) {
      code.set(let.target(), let.target().type(), () -> expression(let.expr()));
    } else if (stmt instanceof Stmt.Assign assign) {
      code.set(assign.variable(), assign.variable().type(), () -> code.push(assign.value()));
    } else if (stmt instanceof Stmt.Store store) {
      memory.store(store);
    } else if (stmt instanceof Stmt.Sample sample) {
      textures.sample(sample);
    } else if (stmt instanceof Stmt.Discard) {
      code.fragment();
      code.call(Fragments.class, "discard", "(I)V");
    } else if (stmt instanceof Stmt.If branch) {
      branch(branch);
    } else if (stmt instanceof Stmt.Block block) {
      if (isPart.test(block)) {
        callPart(block.body());
      } else {
        scope(block.label(), block.body(), false);
      }
    } else if (stmt instanceof Stmt.Loop loop) {
      scope(loop.label(), loop.body(), true);
    } else if (stmt instanceof Stmt.Break jump) {
      breakTo(jump.label());
    } else if (stmt instanceof Stmt.SetCounts) {
      code.field("mesh", MeshWriter.class);
      stmt.operands().forEach(code::push);
      code.call(MeshWriter.class, "setCounts", "(II)V");
    } else if (stmt instanceof Stmt.SetPrimitive primitive) {
      memory.setPrimitive(primitive);
    } else if (stmt instanceof Stmt.EmitMeshTasks) {
      Label skip = new Label();
      code.lane();
      code.ifne(skip);
      code.field("result", TaskResult.class);
      stmt.operands().forEach(code::push);
      code.call(TaskResult.class, "emit", "(III)V");
      code.mark(skip);
    } else {
      throw new IllegalArgumentException("No kernel code for " + stmt);
    }
  }

  private void branch(Stmt.If branch) {
    Label otherwise = new Label();
    Label end = new Label();
    code.push(branch.condition());
    code.ifeq(otherwise);
    branch.then().forEach(this::statement);
    if (!branch.otherwise().isEmpty()) {
      code.goTo(end);
    }
    code.mark(otherwise);
    branch.otherwise().forEach(this::statement);
    code.mark(end);
  }

  private void scope(int label, List<Stmt> body, boolean loop) {
    Label start = new Label();
    Label end = new Label();
    ends.put(label, end);
    code.mark(start);
    body.forEach(this::statement);
    if (loop) {
      code.goTo(start);
    }
    code.mark(end);
  }

  private void breakTo(int label) {
    Label end = ends.get(label);
    if (end != null) {
      code.goTo(end);
    } else {
      exit.accept(label);
    }
  }

  /** A part returns the code of the label that it breaks to, or 0. */
  private void callPart(List<Stmt> body) {
    code.self();
    code.lane();
    code.invokevirtual(Bytecode.KERNEL, partMethod.apply(body), "(I)I", false);
    int result = code.local("result of a part", Type.INT_TYPE);
    code.store(result, Type.INT_TYPE);
    for (int label : Labels.exits(body)) {
      Label other = new Label();
      code.load(result, Type.INT_TYPE);
      code.push(Const.of(Labels.code(label)));
      code.ificmpne(other);
      breakTo(label);
      code.mark(other);
    }
  }

  private void expression(Expr expr) {
    if (expr instanceof Expr.Apply apply) {
      ops.emit(apply);
    } else if (expr instanceof Expr.Get get) {
      code.get(get.variable(), get.type());
    } else if (expr instanceof Expr.Load load) {
      memory.load(load.place());
    } else if (expr instanceof Expr.StorageLength length) {
      memory.length(length.storage());
    } else if (expr instanceof Expr.Atomic atomic) {
      memory.atomic(atomic);
    } else if (expr instanceof Expr.TextureSize size) {
      textures.size(size);
    } else {
      inputs.emit((Expr.Input) expr);
    }
  }
}
