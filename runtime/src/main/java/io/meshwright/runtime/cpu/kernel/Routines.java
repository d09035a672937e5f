package io.meshwright.runtime.cpu.kernel;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.ClassSource;
import io.meshwright.compiler.ShaderCompiler;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.opt.Optimizer;
import io.meshwright.compiler.opt.Specializer;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Wide kernels that all shaders share, so that the JIT compiles each only once. A routine is a
 * fragment shader of the runtime's own that takes {@link Arguments}. It discards the lanes that it
 * leaves to its caller, as it does those that reach one of {@link Math}'s functions.
 */
final class Routines {
  /**
   * Names a routine.
   *
   * @param results a bit for each channel of its colours that is wanted
   */
  record Key(Class<?> shader, List<Integer> specialization, int results) {}

  /** A place where one kernel runs a routine, which is made when it is first needed. */
  static final class Call {
    private final Key key;
    private final int[] arguments;
    private final int[] results;
    private @Nullable WideKernel routine;

    /** Takes the rows of the arguments and of the results. */
    Call(Key key, int[] arguments, int[] results) {
      this.key = key;
      this.arguments = arguments;
      this.results = results;
    }

    /** Runs in the caller's active lanes, with the words of its storage if it has one. */
    void run(WideKernel caller, int @Nullable [] words) {
      if (routine == null) {
        routine = caller.routine(key);
      }
      if (words != null) {
        routine.setStorage(0, words);
      }
      routine.runFor(caller, arguments, results);
      if (words != null) {
        routine.unbind();
      }
    }
  }

  private static final Map<Class<?>, Shader> LIFTED = new ConcurrentHashMap<>();
  private static final Map<Key, Supplier<WideKernel>> DEFINED = new ConcurrentHashMap<>();

  private Routines() {}

  static WideKernel newKernel(Key key) {
    return DEFINED.computeIfAbsent(key, Routines::define).get();
  }

  private static Supplier<WideKernel> define(Key key) {
    Shader special =
        Specializer.apply(
            LIFTED.computeIfAbsent(key.shader(), Routines::lift), key.specialization());
    Shader shader =
        Optimizer.optimize(
            special.withBody(Flow.rewrite(special.body(), stmt -> adapt(stmt, key.results()))));
    return new KernelLinker()
        .defineWide(shader, Plan.Kind.ROUTINE, VaryingLayout.all(shader.reflection()));
  }

  private static Shader lift(Class<?> type) {
    return new ShaderCompiler(ClassSource.of(requireNonNull(type.getClassLoader())))
        .compile(type.getName());
  }

  private static List<Stmt> adapt(Stmt stmt, int results) {
    if (stmt instanceof Stmt.Let let
        && let.expr() instanceof Expr.Apply apply
        && apply.op().isTranscendental()) {
      return List.of(
          new Stmt.Discard(let.location()),
          new Stmt.Let(let.target(), Lowering.copy(Const.zero(apply.type())), let.location()));
    } else if (stmt instanceof Stmt.Store store) {
      Place color = store.place();
      return IntStream.range(0, store.values().size())
          .filter(i -> (results >> (4 * color.memory().index() + i) & 1) != 0)
          .<Stmt>mapToObj(
              i -> new Stmt.Store(color.at(i), List.of(store.values().get(i)), store.location()))
          .toList();
    }
    return List.of(stmt);
  }
}
