package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Flow;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.opt.Optimizer;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.cpu.stage.ComputeKernel;
import io.meshwright.runtime.cpu.stage.FragmentKernel;
import io.meshwright.runtime.cpu.stage.Linker;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import io.meshwright.runtime.driver.ShaderCode;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;

/** Generates the kernels of a pipeline, for the varyings that its fragment shader reads. */
public final class KernelLinker implements Linker {
  /** HotSpot does not compile larger methods. */
  static final int MAX_METHOD_BYTES = 8000;

  /** At a typical three bytes for each statement and operand, this stays below that size. */
  private static final int USUAL_BUDGET = 2400;

  private static final int LEAST_BUDGET = 8;

  /**
   * With more in a method, HotSpot's first tier runs out of registers; or, before JDK 25, its last
   * pauses at 44,000 live nodes, and the call that it is inlining may be left to allocate.
   */
  static final int MAX_VECTOR_CALLS = Runtime.version().feature() < 25 ? 88 : 128;

  /** Keeps byte addresses in the scratch array within an int. */
  private static final int MAX_SCRATCH_WORDS = 1 << 28;

  private static final int USUAL_SUBGROUP_SIZE = 32;

  /**
   * When a fragment shader runs on vectors, given that the JVM has them and the shader suits them.
   */
  enum Simd {
    NEVER,
    WHEN_FASTER,
    ALWAYS
  }

  private final Simd simd;
  private final int firstBudget;
  private final int subgroupSize;

  /** Makes a linker. */
  public KernelLinker() {
    this(USUAL_BUDGET);
  }

  /** Makes a linker that cuts methods at that many statements and operands. */
  KernelLinker(int budget) {
    this(budget, Simd.WHEN_FASTER);
  }

  KernelLinker(int budget, Simd simd) {
    this(budget, simd, USUAL_SUBGROUP_SIZE);
  }

  private KernelLinker(int budget, Simd simd, int subgroupSize) {
    this.simd = simd;
    firstBudget = budget;
    this.subgroupSize = subgroupSize;
  }

  @Override
  public Linker withSubgroupSize(int lanes) {
    return new KernelLinker(firstBudget, simd, lanes);
  }

  @Override
  public Program link(@Nullable ShaderCode task, ShaderCode mesh, @Nullable ShaderCode fragment) {
    return withinStack(mesh, () -> generate(task, mesh, fragment == null ? null : fragment.ir()));
  }

  @Override
  public Supplier<ComputeKernel> linkCompute(ShaderCode compute) {
    return withinStack(compute, () -> define(compute.ir(), VaryingLayout.all(compute.reflection())))
        ::get;
  }

  private static <T> T withinStack(ShaderCode shader, Supplier<T> work) {
    try {
      return work.get();
    } catch (StackOverflowError e) {
      throw new DeviceException(
          "The pipeline of "
              + shader.reflection().className()
              + " nests its branches too deeply for this thread's stack. Flatten them, or give the"
              + " thread a larger stack with -Xss.",
          e);
    }
  }

  private Program generate(@Nullable ShaderCode task, ShaderCode mesh, @Nullable Shader fragment) {
    VaryingLayout varyings = VaryingLayout.readBy(mesh.ir().reflection(), fragment);
    Shader lean =
        Optimizer.optimize(mesh.ir().withBody(withoutDropped(mesh.ir().body(), varyings)));
    return new Program(
        varyings,
        task == null ? null : define(task.ir(), varyings)::get,
        define(lean, varyings)::get,
        fragment == null ? null : defineFragment(Quads.withGradients(fragment), varyings),
        fragment != null && Quads.neededBy(fragment));
  }

  private Supplier<FragmentKernel> defineFragment(Shader shader, VaryingLayout varyings) {
    Supplier<GeneratedKernel> scalars = define(shader, varyings);
    if (simd == Simd.NEVER || !Widener.takes(shader) || Vectors.LANES == 0) {
      return scalars::get;
    }
    // The wide class is written when a worker first wants it, which in most short runs is never.
    AtomicReference<@Nullable Supplier<WideKernel>> defined = new AtomicReference<>();
    Supplier<FragmentKernel> wides =
        () -> {
          synchronized (defined) {
            return Objects.requireNonNull(
                    defined.updateAndGet(
                        known ->
                            known == null ? defineWide(shader, Plan.Kind.WIDE, varyings) : known))
                .get();
          }
        };
    return simd == Simd.ALWAYS
        ? wides
        : () -> new FasterKernel(scalars.get(), wides, System::nanoTime);
  }

  Supplier<WideKernel> defineWide(Shader shader, Plan.Kind kind, VaryingLayout varyings) {
    Tables tables = new Tables(shader);
    ClassEmitter emitter = emitWide(shader, kind, varyings, tables);
    Supplier<GeneratedKernel> kernels = define(shader.reflection(), emitter, tables);
    List<Supplier<RowCall>> calls = emitter.rowCalls();
    int floatWords = emitter.floatWords();
    boolean mayDiscard = Flow.contains(shader.body(), Stmt.Discard.class::isInstance);
    return () -> {
      WideKernel kernel = (WideKernel) kernels.get();
      kernel.setUp(calls.stream().map(Supplier::get).toList(), mayDiscard, floatWords);
      return kernel;
    };
  }

  private static List<Stmt> withoutDropped(List<Stmt> body, VaryingLayout varyings) {
    List<Stmt> kept = new ArrayList<>();
    for (Stmt stmt : body) {
      if (!(stmt instanceof Stmt.Store store && isDropped(store.place().memory(), varyings))) {
        kept.add(stmt.mapBodies(nested -> withoutDropped(nested, varyings)));
      }
    }
    return kept;
  }

  private static boolean isDropped(Memory memory, VaryingLayout varyings) {
    return switch (memory.space()) {
      case VERTEX_OUTPUT -> varyings.vertexOffset(memory.index()) == VaryingLayout.DROPPED;
      case PRIMITIVE_OUTPUT -> varyings.primitiveOffset(memory.index()) == VaryingLayout.DROPPED;
      default -> false;
    };
  }

  /** Writes a shader's class, with smaller and smaller methods until the JIT takes them all. */
  ClassEmitter emit(Shader shader, VaryingLayout varyings, Tables tables) {
    return emit(shader, StridedLoops.flatten(shader, Splitter.split(shader)), varyings, tables);
  }

  /** Writes a wide class, with shorter and shorter steps until the JIT inlines all their calls. */
  ClassEmitter emitWide(Shader shader, Plan.Kind kind, VaryingLayout varyings, Tables tables) {
    int size = MAX_VECTOR_CALLS;
    while (true) {
      ClassEmitter emitter = emit(shader, Widener.plan(shader, kind, size), varyings, tables);
      if (emitter.mostVectorCalls() <= MAX_VECTOR_CALLS || size <= MAX_VECTOR_CALLS / 4) {
        return emitter;
      }
      size = Math.min(size * MAX_VECTOR_CALLS / emitter.mostVectorCalls(), size - 4);
    }
  }

  private ClassEmitter emit(Shader shader, Plan plan, VaryingLayout varyings, Tables tables) {
    int budget = firstBudget;
    while (true) {
      ClassEmitter emitter = new ClassEmitter(shader, plan, varyings, tables, subgroupSize, budget);
      if (emitter.largestMethod() <= MAX_METHOD_BYTES || budget <= LEAST_BUDGET) {
        return emitter;
      }
      budget =
          Math.max(budget * (MAX_METHOD_BYTES * 3 / 4) / emitter.largestMethod(), LEAST_BUDGET);
    }
  }

  private Supplier<GeneratedKernel> define(Shader shader, VaryingLayout varyings) {
    Tables tables = new Tables(shader);
    return define(shader.reflection(), emit(shader, varyings, tables), tables);
  }

  private Supplier<GeneratedKernel> define(
      Reflection reflection, ClassEmitter emitter, Tables tables) {
    if (emitter.scratchWords() > MAX_SCRATCH_WORDS) {
      throw new DeviceException(
          String.format(
              Locale.ROOT,
              "A workgroup of %s needs %,d bytes for its arrays; the CPU back end allows %,d."
                  + " Shorten them, or make the workgroup smaller.",
              reflection.className(),
              4 * emitter.scratchWords(),
              4L * MAX_SCRATCH_WORDS));
    }
    int scratchWords = (int) emitter.scratchWords();
    Class<?> type;
    try {
      type = MethodHandles.lookup().defineHiddenClass(emitter.toByteArray(), true).lookupClass();
    } catch (ClassTooLargeException | MethodTooLargeException e) {
      throw new DeviceException(
          reflection.className()
              + " does not fit in a JVM class. Turn its repeated calls into loops.",
          e);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot define the kernel of " + reflection.className(), e);
    }
    return () -> {
      try {
        return (GeneratedKernel)
            type.getDeclaredConstructor(Reflection.class, int[].class, int.class, int.class)
                .newInstance(reflection, tables.words(), scratchWords, subgroupSize);
      } catch (ReflectiveOperationException e) {
        throw new DeviceException(
            "Cannot start the kernel of " + reflection.className() + ": " + e.getCause(), e);
      }
    };
  }
}
