package io.meshwright.compiler.lift;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.Problem;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.lift.Val.Choice;
import io.meshwright.compiler.lift.Val.Num;
import io.meshwright.compiler.lift.Val.Option;
import io.meshwright.compiler.lift.Val.Poison;
import io.meshwright.compiler.reflection.Reflection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The state of one attempt to lift a shader or to evaluate an initializer, and its parts. */
final class Machine {
  final Program program;
  final Classes classes;
  final Emitter out;
  final Decisions decisions;
  final Budget budget;

  /** The shader's stage; null while a static initializer or a constructor runs at compile time. */
  final @Nullable StageAccess stage;

  final ObjectAccess objects = new ObjectAccess(this);
  final ArrayAccess arrays = new ArrayAccess(this);
  final MemoryAccess memory = new MemoryAccess(this);
  final Tables tables = new Tables(this);
  final Calls calls = new Calls(this);
  final Recovery recovery = new Recovery(this);

  /** The loops that were not worth unrolling, so that outer loops do not try again. */
  final Set<Site> rolled = new HashSet<>();

  private final Map<Obj, Integer> tags = new HashMap<>();

  Heap heap = new Heap();

  /** What the caret of an error points at. */
  Anchor anchor = Anchor.WHOLE;

  /** The call that is being evaluated. */
  @Nullable Site site;

  Machine(
      Program program,
      Location location,
      Decisions decisions,
      Budget budget,
      @Nullable Reflection shader) {
    this.program = program;
    this.decisions = decisions;
    this.budget = budget;
    classes = program.classes;
    out = new Emitter(location);
    stage = shader == null ? null : new StageAccess(this, shader);
  }

  /** Returns a machine for code that has no run-time input. */
  static Machine forConstants(Program program, Location location) {
    return new Machine(program, location, new Decisions(), new Budget(), null);
  }

  /** Reports that no path got through {@code what}, at the last place where one would throw. */
  CompileException neverReturns(String what) {
    return new CompileException(ShaderProblem.NEVER_RETURNS, out.lastTrap, Anchor.WHOLE, what);
  }

  /**
   * Returns {@link Obj#tag}. Constants are numbered as they are met, so no other shader matters.
   */
  @Nullable Value tag(Obj object) {
    return object.constantOf == null || object.tag == null
        ? object.tag
        : Const.of(tags.computeIfAbsent(object, key -> tags.size() + 1));
  }

  CompileException error(Problem problem, Object... arguments) {
    return new CompileException(problem, out.location, anchor, arguments);
  }

  void spend(long work) {
    if (!budget.spend(work)) {
      throw error(
          ShaderProblem.TOO_LARGE,
          stage == null ? "This initializer" : "This shader",
          Budget.MAX_STEPS,
          "steps of evaluation",
          stage == null
              ? "See that it ends, or compute the data on the host and pass it in a Storage"
              : "Every call is inlined, so call large helpers from fewer places");
    } else if (out.emitted > Budget.MAX_STATEMENTS) {
      throw error(
          ShaderProblem.TOO_LARGE,
          "This shader",
          Budget.MAX_STATEMENTS,
          "operations",
          "Every call is inlined, so call large helpers from fewer places");
    }
  }

  /** Returns {@code value} if the lifter still knows what it is. */
  Val use(Val value) {
    if (recovery.hasFailed(value)) {
      throw new CompileException(List.of());
    } else if (value instanceof Poison poison) {
      throw error(poison.problem(), poison.arguments().toArray());
    }
    return value;
  }

  Value number(Val value) {
    return ((Num) use(value)).value();
  }

  /** Returns a JVM boolean that is 1 where {@code condition} holds. */
  Val flag(Value condition) {
    return new Num(out.apply(Op.SELECT, condition, Const.of(1), Const.of(0)));
  }

  Value isTrue(Val flag) {
    return out.apply(Op.NE, number(flag), Const.of(0));
  }

  /** Creates an object whose fields can change. */
  Obj allocate(Type type, Val[] fields) {
    Obj object = new Obj(program.newObjectId(), type);
    heap.put(object, fields);
    return object;
  }

  /** Creates an object whose fields never change. */
  Obj value(Type type, Val... fields) {
    Obj object = new Obj(program.newObjectId(), type);
    object.sealed = fields;
    return object;
  }

  /** Ends the present path with a jump that carries {@code frame}. */
  Edge jump(Frame frame) {
    return new Edge(out.stub(), frame, heap);
  }

  /**
   * Emits {@code body} as a block that {@code edges} leave, and goes on with their merged state.
   * Returns null if no path leaves it.
   */
  @Nullable Frame close(List<Stmt> body, List<Edge> edges) {
    if (edges.isEmpty()) {
      out.code.addAll(body);
      return null;
    }
    Edge first = edges.get(0);
    if (edges.size() == 1
        && body.get(body.size() - 1) instanceof Stmt.Block last
        && last.body() == first.stub()) {
      spend(body.size() / 16);
      out.code.addAll(body.subList(0, body.size() - 1));
      heap = first.heap();
      return first.frame();
    }
    int label = out.newId();
    Merger merger = Merger.atJoin(this, edges);
    merger.assign();
    edges.forEach(edge -> edge.stub().add(new Stmt.Break(label, out.location)));
    out.add(new Stmt.Block(label, body, out.location));
    return merger.enter();
  }

  /**
   * Runs {@code action} on each reference that {@code reference} may be, and merges the results.
   */
  @Nullable Val onEach(Val reference, Function<Val, @Nullable Val> action) {
    if (use(reference) instanceof Choice choice) {
      // Where it is null Java would throw, so any other option may stand in.
      List<Option> options =
          choice.options().stream().filter(option -> option.reference() != Val.NULL).toList();
      return branch(
          options.size(),
          i -> options.get(i).condition(),
          i -> action.apply(use(options.get(i).reference())));
    } else if (reference == Val.NULL) {
      throw out.trap();
    }
    return action.apply(reference);
  }

  /** Runs the first case whose condition holds, or else the last, and merges the results. */
  @Nullable Val branch(int cases, IntFunction<Value> condition, IntFunction<@Nullable Val> action) {
    List<Edge> edges = new ArrayList<>();
    Heap before = heap;
    Anchor at = anchor;
    List<Stmt> body =
        out.collect(
            () -> {
              for (int i = 0; i < cases; i++) {
                int index = i;
                Runnable arm =
                    () -> {
                      spend(before.objects().size() / 8 + 1);
                      heap = before.copy();
                      anchor = at;
                      try {
                        edges.add(jump(Frame.ofResult(action.apply(index))));
                      } catch (DeadEnd thrown) {
                        // This case has emitted its trap; the others go on.
                      }
                    };
                Value holds = i == cases - 1 ? Const.TRUE : condition.apply(i);
                if (holds.equals(Const.TRUE)) {
                  arm.run();
                  break;
                } else if (!holds.equals(Const.FALSE)) {
                  out.when(holds, arm);
                }
              }
            });
    Frame merged = close(body, edges);
    if (merged == null) {
      throw new DeadEnd();
    }
    return merged.result();
  }
}
