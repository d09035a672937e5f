package io.meshwright.runtime.cpu.kernel;

import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.runtime.cpu.stage.Fragments;
import io.meshwright.runtime.cpu.stage.VaryingLayout;
import io.meshwright.runtime.cpu.stage.Vertices;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;

/** Writes the class of a kernel, with a method for each step and each part of its plan. */
final class ClassEmitter {
  static final String CONSTRUCTOR = "(" + Type.getDescriptor(Reflection.class) + "[III)V";

  /** A call with its check takes at most 14 bytes. */
  private static final int MAX_CALLS = 200;

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final Reflection reflection;
  private final VaryingLayout varyings;
  private final Tables tables;
  private final int subgroupSize;
  private final Outliner outliner;
  private final Homes homes;
  private final Methods methods;
  private final boolean hasHelpers;
  private final Plan.Kind kind;
  private final List<Supplier<RowCall>> rowCalls = new ArrayList<>();
  private final List<Methods.Call> wideSteps = new ArrayList<>();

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
    methods = new Methods(writer, homes);
    hasHelpers = Quads.neededBy(shader);
    kind = plan.kind();
    liftLimits();
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, Bytecode.KERNEL, null, base(), null);
    for (Homes.Field field : homes.fields()) {
      String descriptor = Bytecode.type(field.type()).getDescriptor();
      writer.visitField(Opcodes.ACC_PRIVATE, field.name(), descriptor, null, null).visitEnd();
    }
    methods.write("<init>", CONSTRUCTOR, this::constructor);
    if (kind != Plan.Kind.SCALAR) {
      methods.write("<clinit>", "()V", code -> WideEmitter.shuffles(writer, code));
      methods.write("move", "()V", code -> new WideEmitter(code, homes, kind, varyings).move());
    }
    methods.write("prepare", "()V", code -> once(code, plan.prologue()));
    List<Methods.Call> calls = callsOf(plan.steps(), false);
    methods.write("execute", "()V", code -> sequence(code, calls, null));
    if (kind != Plan.Kind.SCALAR) {
      methods.write("callWideSteps", "()V", this::callWideSteps);
    }
    methods.finish();
    writer.visitEnd();
  }

  /** Returns the size in bytes of the largest method that is meant for the JIT. */
  int largestMethod() {
    return methods.largest();
  }

  int mostVectorCalls() {
    return methods.mostVectorCalls();
  }

  long scratchWords() {
    return homes.scratchWords();
  }

  int floatWords() {
    return homes.floatWords();
  }

  byte[] toByteArray() {
    return writer.toByteArray();
  }

  /** Returns what makes the calls of a wide kernel, in the order that its code numbers them. */
  List<Supplier<RowCall>> rowCalls() {
    return rowCalls;
  }

  /** ASM's own limits on working out frames refuse some methods that the JVM takes. */
  private void liftLimits() {
    try {
      writer.setComputeLimits(Integer.MAX_VALUE, Long.MAX_VALUE);
    } catch (NoSuchMethodError older) {
      // A build may force an earlier ASM on the runtime, which has no limits.
    }
  }

  private String base() {
    return Type.getInternalName(
        kind == Plan.Kind.SCALAR ? GeneratedKernel.class : WideKernel.class);
  }

  private void callWideSteps(Bytecode code) {
    wideSteps.stream().limit(MAX_CALLS).forEach(call -> call.emit(code));
    code.areturn(Type.VOID_TYPE);
  }

  private void constructor(Bytecode code) {
    code.self();
    code.load(1, InstructionAdapter.OBJECT_TYPE);
    code.load(2, InstructionAdapter.OBJECT_TYPE);
    code.load(3, Type.INT_TYPE);
    code.load(4, Type.INT_TYPE);
    code.invokespecial(base(), "<init>", CONSTRUCTOR, false);
    code.areturn(Type.VOID_TYPE);
  }

  /** Returns the calls to make in turn. Outside a scope all lanes are active. */
  private List<Methods.Call> callsOf(List<Plan.Step> steps, boolean masked) {
    List<Methods.Call> calls = new ArrayList<>();
    // A stream's frames would overflow the stack at a depth that the compiler still accepts.
    for (Plan.Step step : steps) {
      calls.add(callOf(step, masked));
    }
    while (calls.size() > MAX_CALLS) {
      List<Methods.Call> runs = new ArrayList<>();
      for (int i = 0; i < calls.size(); i += MAX_CALLS) {
        List<Methods.Call> run = calls.subList(i, Math.min(i + MAX_CALLS, calls.size()));
        runs.add(methods.step("steps", true, code -> sequence(code, run, null)));
      }
      calls = runs;
    }
    return calls;
  }

  private Methods.Call callOf(Plan.Step step, boolean masked) {
    if (step instanceof Plan.Once once) {
      return methods.step("once", outliner.isLight(once.body()), code -> once(code, once.body()));
    } else if (step instanceof Plan.Lanes each) {
      return methods.step(
          "lanes",
          outliner.isLight(each.body()),
          code -> lanes(code, each.body(), masked || kind == Plan.Kind.ROUTINE));
    } else if (step instanceof Plan.Wide wide) {
      Methods.Call call =
          methods.step(
              "wide",
              false,
              code -> new WideEmitter(code, homes, kind, varyings).step(wide.body(), masked));
      wideSteps.add(call);
      return call;
    } else if (step instanceof Plan.Call call) {
      return site(rowCall(call));
    } else if (step instanceof Plan.Gather gather) {
      int[] rows = rows(List.of(gather.address(), gather.target()));
      int offset = tables.offset(gather.memory()) + gather.offset();
      RowCall call =
          new GatherCall(
              gather.memory(),
              offset,
              rows[0],
              rows[1],
              gather.target().type() == ValueType.FLOAT,
              homes.outlastsLoop(gather.target()));
      return site(() -> call);
    } else if (step instanceof Plan.Exchange exchange) {
      return methods.step("exchange", true, code -> exchange(code, exchange.let()));
    }
    Plan.Scope scope = (Plan.Scope) step;
    List<Methods.Call> calls = callsOf(scope.steps(), true);
    return methods.step("scope", true, code -> sequence(code, calls, scope));
  }

  private Methods.Call site(Supplier<RowCall> call) {
    rowCalls.add(call);
    return new Methods.Call("call", rowCalls.size() - 1);
  }

  private Supplier<RowCall> rowCall(Plan.Call call) {
    int[] operands = rows(call.stmt().operands());
    int[] results = rows(call.results());
    Reflection shader = reflection;
    if (call.stmt() instanceof Stmt.Sample sample) {
      int wanted =
          IntStream.range(0, 4).map(i -> homes.isRead(call.results().get(i)) ? 1 << i : 0).sum();
      return () -> new SampleCall(sample, shader, operands, results, wanted);
    }
    Op op = ((Expr.Apply) ((Stmt.Let) call.stmt()).expr()).op();
    return () -> new FunctionCall(op, operands, results);
  }

  private int[] rows(List<?> values) {
    return values.stream()
        .mapToInt(value -> Objects.requireNonNull(homes.rowOf(value)).offset())
        .toArray();
  }

  private void sequence(Bytecode code, List<Methods.Call> calls, Plan.@Nullable Scope scope) {
    Label start = new Label();
    Label end = new Label();
    code.mark(start);
    for (Methods.Call call : calls) {
      code.field("active", int.class);
      code.ifeq(end);
      call.emit(code);
    }
    if (scope != null && scope.loop()) {
      code.goTo(start);
    }
    code.mark(end);
    if (scope != null) {
      code.self();
      code.push(Const.of(kind.code(scope.label())));
      code.call(GeneratedKernel.class, "resume", "(I)V");
    }
    code.areturn(Type.VOID_TYPE);
  }

  private void once(Bytecode code, List<Stmt> body) {
    code.iconst(0);
    code.store(1, Type.INT_TYPE);
    BodyEmitter emitter = emitter(code, body);
    emitter.onExit(
        label -> {
          code.self();
          code.push(Const.of(kind.code(label)));
          code.call(GeneratedKernel.class, "leaveAll", "(I)V");
          code.areturn(Type.VOID_TYPE);
        });
    emitter.emit(body);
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
          code.push(Const.of(kind.code(label)));
          code.call(GeneratedKernel.class, "leave", "(II)V");
          code.goTo(next);
        });
    int count = code.local("number of lanes", Type.INT_TYPE);
    if (reflection.stage() == Stage.FRAGMENT) {
      code.field("fragments", Fragments.class);
      code.call(Fragments.class, "count", "()I");
    } else if (reflection.stage() == Stage.VERTEX) {
      code.field("vertices", Vertices.class);
      code.call(Vertices.class, "count", "()I");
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
            new MemoryEmitter(code, reflection, varyings, homes, tables, hasHelpers),
            new TextureEmitter(code, reflection, homes),
            new InputEmitter(code, reflection.workgroup(), subgroupSize),
            new OpEmitter(code, reflection.stage() == Stage.FRAGMENT),
            outliner::isPart,
            part -> methods.promise("part", "(I)I", partCode -> part(partCode, part)));
    emitter.holdMemories(body);
    return emitter;
  }
}
