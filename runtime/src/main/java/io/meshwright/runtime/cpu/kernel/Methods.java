package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Value.Const;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.CodeSizeEvaluator;

/**
 * The methods of a kernel's class. Each takes three of the class's 65,535 constants, so in a shader
 * with very many steps they share methods, which take the number of the step to run.
 */
final class Methods {
  /** So many methods are written before steps share them. */
  private static final int ROOMY = 1024;

  /** A shared method ends past this size, so that with one more step the JIT still takes it. */
  private static final int SHARED_BYTES = 3000;

  /** Past so many methods, fitting in the class matters more than the JIT. */
  private static final int CROWDED = 4096;

  private static final int CROWDED_BYTES = 24_000;

  private static final int ALONE = -1;

  /** Where a step is: a method, and its number there unless it is alone. */
  record Call(String method, int entry) {
    void emit(Bytecode code) {
      code.self();
      if (entry != ALONE) {
        code.iconst(entry);
      }
      code.invokevirtual(Bytecode.KERNEL, method, entry == ALONE ? "()V" : "(I)V", false);
    }
  }

  private final ClassWriter writer;
  private final Homes homes;
  private final Set<Const> pooled = new HashSet<>();
  private final Deque<Runnable> promised = new ArrayDeque<>();
  private int count;
  private int largest;
  private int mostVectorCalls;
  private @Nullable Bytecode shared;
  private String sharedName = "";
  private int entries;

  Methods(ClassWriter writer, Homes homes) {
    this.writer = writer;
    this.homes = homes;
  }

  /** Returns the size in bytes of the largest method that is meant for the JIT. */
  int largest() {
    return largest;
  }

  /** Returns the most calls of the Vector API in one method. */
  int mostVectorCalls() {
    return mostVectorCalls;
  }

  void write(String name, String descriptor, Consumer<Bytecode> body) {
    Bytecode code = start(name, descriptor);
    body.accept(code);
    largest = Math.max(largest, code.finish());
    mostVectorCalls = Math.max(mostVectorCalls, code.vectorCalls());
  }

  /** Returns the name of a method that is written by {@link #finish}. */
  String promise(String kind, String descriptor, Consumer<Bytecode> body) {
    String name = kind + count++;
    promised.add(() -> write(name, descriptor, body));
    return name;
  }

  /**
   * Places the code of a step, which ends with a return and places no other step.
   *
   * @param light whether it takes at most half of a method that the JIT compiles
   */
  Call step(String kind, boolean light, Consumer<Bytecode> body) {
    boolean crowded = count >= CROWDED;
    if (count < ROOMY || !(light || crowded)) {
      return new Call(promise(kind, "()V", body), ALONE);
    }
    Bytecode code = shared;
    if (code == null) {
      sharedName = "shared" + count++;
      code = start(sharedName, "(I)V");
      shared = code;
      entries = 0;
    }
    // The number comes in the local that a step uses for its lane.
    Label other = new Label();
    code.lane();
    code.iconst(entries);
    code.ificmpne(other);
    body.accept(code);
    code.mark(other);
    if (code.size() > (crowded ? CROWDED_BYTES : SHARED_BYTES)) {
      endShared();
    }
    return new Call(sharedName, entries++);
  }

  /** Writes all that is still to be written. */
  void finish() {
    endShared();
    while (!promised.isEmpty()) {
      promised.remove().run();
    }
  }

  private void endShared() {
    if (shared != null) {
      shared.areturn(Type.VOID_TYPE);
      int size = shared.finish();
      largest = Math.max(largest, count >= CROWDED ? 0 : size);
      shared = null;
    }
  }

  private Bytecode start(String name, String descriptor) {
    CodeSizeEvaluator out =
        new CodeSizeEvaluator(
            writer.visitMethod(
                name.equals("<clinit>") ? Opcodes.ACC_STATIC : 0, name, descriptor, null, null));
    Bytecode code = new Bytecode(out, homes, pooled);
    code.visitCode();
    return code;
  }
}
