package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.opt.Optimizer;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.runtime.DeviceException;
import io.meshwright.runtime.cpu.stage.ComputeKernel;
import io.meshwright.runtime.cpu.stage.Linker;
import io.meshwright.runtime.cpu.stage.Program;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import io.meshwright.runtime.driver.ShaderCode;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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

  /** Keeps byte addresses in the scratch array within an int. */
  private static final int MAX_SCRATCH_WORDS = 1 << 28;

  private static final int USUAL_SUBGROUP_SIZE = 32;

  private final int firstBudget;
  private final int subgroupSize;

  /** Makes a linker. */
  public KernelLinker() {
    this(USUAL_BUDGET);
  }

  /** Makes a linker that cuts methods at that many statements and operands. */
  KernelLinker(int budget) {
    this(budget, USUAL_SUBGROUP_SIZE);
  }

  private KernelLinker(int budget, int subgroupSize) {
    firstBudget = budget;
    this.subgroupSize = subgroupSize;
  }

  @Override
  public Linker withSubgroupSize(int lanes) {
    return new KernelLinker(firstBudget, lanes);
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
        fragment == null ? null : define(Quads.withGradients(fragment), varyings)::get,
        fragment != null && Quads.neededBy(fragment));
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
    Plan plan = Splitter.split(shader);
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
    Reflection reflection = shader.reflection();
    Tables tables = new Tables(shader);
    ClassEmitter emitter = emit(shader, varyings, tables);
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
