package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.commons.InstructionAdapter;

/** Writes the class of a kernel, with a method for each step and each part of its plan. */
final class ClassEmitter {
  static final String CONSTRUCTOR = "(" + Type.getDescriptor(Reflection.class) + "[III)V";

  /** A call with its check takes 11 bytes. */
  private static final int MAX_CALLS = 256;

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final Reflection reflection;
  private final VaryingLayout varyings;
  private final Tables tables;
  private final int subgroupSize;
  private final Outliner outliner;
  private final Homes homes;
  private final Set<Const> pooled = new HashSet<>();
  private final Deque<Runnable> promised = new ArrayDeque<>();
  private int methods;
  private int largestMethod;

  /** Writes the class, with methods of about {@code budget} statements and operands. */
  ClassEmitter(
      Shader shader,
      Plan whole,
      VaryingLayout varyings,
      Tables tables,
      int subgroupSize,
      int budget) {
    this.subgroupSize = subgroupSize;
    this.reflection = shader.reflection();
    this.varyings = varyings;
    this.tables = tables;
    outliner = new Outliner(budget);
    Plan plan = outliner.outline(whole);
    homes = new Homes(shader, plan, outliner);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, Bytecode.KERNEL, null, Bytecode.BASE, null);
    for (Homes.Field field : homes.fields()) {
      String descriptor = Bytecode.type(field.type()).getDescriptor();
      writer.visitField(Opcodes.ACC_PRIVATE, field.name(), descriptor, null, null).visitEnd();
    }
    method("<init>", CONSTRUCTOR, ClassEmitter::constructor);
    method("prepare", "()V", code -> once(code, plan.prologue()));
    method("execute", "()V", code -> sequence(code, methodsOf(plan.steps(), false), null));
    while (!promised.isEmpty()) {
      promised.remove().run();
    }
    writer.visitEnd();
  }

  /** Returns the size in bytes that no method is above. */
  int largestMethod() {
    return largestMethod;
  }

  long scratchWords() {
    return homes.scratchWords();
  }

  byte[] toByteArray() {
    return writer.toByteArray();
  }

  private void method(String name, String descriptor, Consumer<Bytecode> body) {
    CodeSizeEvaluator out =
        new CodeSizeEvaluator(writer.visitMethod(0, name, descriptor, null, null));
    Bytecode code = new Bytecode(out, homes, pooled);
    code.visitCode();
    body.accept(code);
    largestMethod = Math.max(largestMethod, code.finish());
  }

  /** Returns the name of a method that is written when the present one has ended. */
  private String promise(String kind, String descriptor, Consumer<Bytecode> body) {
    String name = kind + methods++;
    promised.add(() -> method(name, descriptor, body));
    return name;
  }

  private static void constructor(Bytecode code) {
    code.self();
    code.load(1, InstructionAdapter.OBJECT_TYPE);
    code.load(2, InstructionAdapter.OBJECT_TYPE);
    code.load(3, Type.INT_TYPE);
    code.load(4, Type.INT_TYPE);
    code.invokespecial(Bytecode.BASE, "<init>", CONSTRUCTOR, false);
    code.areturn(Type.VOID_TYPE);
  }

  /** Returns the methods to call in turn. Outside a scope all lanes are active. */
  private List<String> methodsOf(List<Plan.Step> steps, boolean masked) {
    List<String> names = new ArrayList<>();
    for (Plan.Step step : steps) {
      if (step instanceof Plan.Once once) {
        names.add(promise("once", "()V", code -> once(code, once.body())));
      } else if (step instanceof Plan.Lanes lanes) {
        names.add(promise("lanes", "()V", code -> lanes(code, lanes.body(), masked)));
      } else if (step instanceof Plan.Exchange exchange) {
        names.add(promise("exchange", "()V", code -> exchange(code, exchange.let())));
      } else if (step instanceof Plan.Scope scope) {
        names.add(
            promise("scope", "()V", code -> sequence(code, methodsOf(scope.steps(), true), scope)));
      }
      if (names.size() == MAX_CALLS) {
        List<String> run = List.copyOf(names);
        names.clear();
        names.add(promise("steps", "()V", code -> sequence(code, run, null)));
      }
    }
    return names;
  }

  private void sequence(Bytecode code, List<String> names, Plan.@Nullable Scope scope) {
    Label start = new Label();
    Label end = new Label();
    code.mark(start);
    for (String name : names) {
      code.field("active", int.class);
      code.ifeq(end);
      code.self();
      code.invokevirtual(Bytecode.KERNEL, name, "()V", false);
    }
    if (scope != null && scope.loop()) {
      code.goTo(start);
    }
    code.mark(end);
    if (scope != null) {
      code.self();
      code.push(Const.of(Labels.code(scope.label())));
      code.call(GeneratedKernel.class, "resume", "(I)V");
    }
    code.areturn(Type.VOID_TYPE);
  }

  private void once(Bytecode code, List<Stmt> body) {
    code.iconst(0);
    code.store(1, Type.INT_TYPE);
    emitter(code, body).emit(body);
    code.areturn(Type.VOID_TYPE);
  }

  private void exchange(Bytecode code, Stmt.Let let) {
    new ExchangeEmitter(code, homes).emit(let);
    code.areturn(Type.VOID_TYPE);
  }

  private void lanes(Bytecode code, List<Stmt> body, boolean masked) {
    Label start = new Label();
    Label next = new Label();
    Label end = new Label();
    BodyEmitter emitter = emitter(code, body);
    emitter.onExit(
        label -> {
          code.self();
          code.lane();
          code.push(Const.of(Labels.code(label)));
          code.call(GeneratedKernel.class, "leave", "(II)V");
          code.goTo(next);
        });
    int count = code.local("number of lanes", Type.INT_TYPE);
    if (reflection.stage() == Stage.FRAGMENT) {
      code.field("fragments", Fragments.class);
      code.call(Fragments.class, "count", "()I");
    } else {
      code.iconst(reflection.workgroup().invocations());
    }
    code.store(count, Type.INT_TYPE);
    code.iconst(0);
    code.store(1, Type.INT_TYPE);
    code.mark(start);
    code.lane();
    code.load(count, Type.INT_TYPE);
    code.ificmpge(end);
    if (masked) {
      code.field("waiting", int[].class);
      code.lane();
      code.aload(Type.INT_TYPE);
      code.ifne(next);
    }
    emitter.emit(body);
    code.mark(next);
    code.iinc(1, 1);
    code.goTo(start);
    code.mark(end);
    code.areturn(Type.VOID_TYPE);
  }

  private void part(Bytecode code, List<Stmt> body) {
    BodyEmitter emitter = emitter(code, body);
    emitter.onExit(
        label -> {
          code.push(Const.of(Labels.code(label)));
          code.areturn(Type.INT_TYPE);
        });
    emitter.emit(body);
    code.iconst(0);
    code.areturn(Type.INT_TYPE);
  }

  private BodyEmitter emitter(Bytecode code, List<Stmt> body) {
    BodyEmitter emitter =
        new BodyEmitter(
            code,
            new MemoryEmitter(code, reflection, varyings, homes, tables),
            new InputEmitter(code, reflection.workgroup(), subgroupSize),
            outliner::isPart,
            part -> promise("part", "(I)I", partCode -> part(partCode, part)));
    emitter.holdMemories(body);
    return emitter;
  }
}
