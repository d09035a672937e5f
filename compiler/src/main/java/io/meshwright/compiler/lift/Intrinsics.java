package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.JdkClasses;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.AtomicOp;
import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.SampleMode;
import io.meshwright.compiler.ir.SubgroupOp;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.lift.Val.Num;
import io.meshwright.dsl.Debug;
import io.meshwright.dsl.FloatStorage;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.IntStorage;
import io.meshwright.dsl.Lines;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.MeshOutput;
import io.meshwright.dsl.PerPrimitive;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Storage;
import io.meshwright.dsl.Subgroup;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.Texture;
import io.meshwright.dsl.Texture2D;
import io.meshwright.dsl.Texture2DArray;
import io.meshwright.dsl.TextureCube;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.VertexInvocation;
import io.meshwright.dsl.WorkgroupInvocation;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec4;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The one table of methods that the lifter knows by name instead of inlining them: scalar
 * operations, stage operations, and the roots of the JDK's object model.
 */
final class Intrinsics {
  /** Evaluates a call. The receiver, if any, is the first argument, and is never a choice. */
  @FunctionalInterface
  interface Intrinsic {
    @Nullable Val apply(Machine machine, List<Val> arguments);
  }

  /** Likewise, for a call that only a running shader can make. */
  @FunctionalInterface
  private interface StageIntrinsic {
    @Nullable Val apply(StageAccess stage, List<Val> arguments);
  }

  /** By owner and name, followed by the descriptor where overloads differ. */
  private static final Map<String, Intrinsic> TABLE = new HashMap<>();

  static {
    math();
    bits();
    objects();
    boxes();
    atomics();
    stages();
    storages();
    subgroups();
    fragments();
    textures();
  }

  private Intrinsics() {}

  static @Nullable Intrinsic find(String owner, String name, String descriptor) {
    String key = owner + "." + name;
    return TABLE.getOrDefault(key + descriptor, TABLE.get(key));
  }

  private static void add(Class<?> owner, String method, Intrinsic intrinsic) {
    TABLE.put(Type.getInternalName(owner) + "." + method, intrinsic);
  }

  private static void op(Class<?> owner, String method, Op op) {
    add(
        owner,
        method,
        (machine, arguments) ->
            new Num(
                machine.out.apply(
                    op, arguments.stream().map(machine::number).toArray(Value[]::new))));
  }

  private static void stage(Class<?> owner, String method, StageIntrinsic intrinsic) {
    add(
        owner,
        method,
        (machine, arguments) -> intrinsic.apply(requireNonNull(machine.stage), arguments));
  }

  private static void math() {
    for (Op op : Op.values()) {
      if (op.compareTo(Op.SQRT) >= 0 || op == Op.ABS || op == Op.MIN || op == Op.MAX) {
        op(Math.class, op.name().toLowerCase(Locale.ROOT), op);
        op(StrictMath.class, op.name().toLowerCase(Locale.ROOT), op);
      }
    }
    for (Class<?> type : List.of(Integer.class, Long.class, Float.class, Double.class)) {
      op(type, "sum", Op.ADD);
      op(type, "min", Op.MIN);
      op(type, "max", Op.MAX);
    }
  }

  private static void bits() {
    for (Class<?> type : List.of(Integer.class, Long.class)) {
      op(type, "divideUnsigned", Op.UDIV);
      op(type, "remainderUnsigned", Op.UREM);
      add(
          type,
          "compareUnsigned",
          (machine, arguments) -> {
            Value a = machine.number(arguments.get(0));
            Value b = machine.number(arguments.get(1));
            Value notLess = machine.number(machine.flag(machine.out.apply(Op.NE, a, b)));
            return new Num(
                machine.out.apply(
                    Op.SELECT, machine.out.apply(Op.ULT, a, b), Const.of(-1), notLess));
          });
    }
    op(Integer.class, "bitCount", Op.BIT_COUNT);
    op(Integer.class, "numberOfLeadingZeros", Op.LEADING_ZEROS);
    op(Integer.class, "numberOfTrailingZeros", Op.TRAILING_ZEROS);
    op(Integer.class, "reverse", Op.REVERSE_BITS);
    op(Float.class, "floatToRawIntBits", Op.TO_BITS);
    op(Float.class, "intBitsToFloat", Op.FROM_BITS);
    op(Double.class, "doubleToRawLongBits", Op.TO_BITS);
    op(Double.class, "longBitsToDouble", Op.FROM_BITS);
  }

  private static void objects() {
    for (Class<?> root : List.of(Object.class, Record.class, Number.class)) {
      add(root, "<init>", (machine, arguments) -> null);
    }
    add(
        Object.class,
        "equals",
        (machine, arguments) ->
            machine.flag(machine.objects.same(arguments.get(0), arguments.get(1))));
    add(Object.class, "getClass", (machine, arguments) -> Val.TEXT);
    add(
        Object.class,
        "clone",
        (machine, arguments) -> {
          if (ObjectAccess.typeOf(arguments.get(0)).getSort() != Type.ARRAY) {
            throw machine.error(
                ShaderProblem.UNSUPPORTED_CODE,
                "Object.clone on anything but an array",
                "Use a copy constructor");
          }
          return machine.arrays.copy(arguments.get(0), null);
        });
    add(
        Objects.class,
        "requireNonNull",
        (machine, arguments) -> machine.objects.nonNull(arguments.get(0)));
    add(
        Enum.class,
        "<init>",
        (machine, arguments) ->
            setOnlyField(machine, Classes.ENUM, arguments.get(0), arguments.get(2)));
    add(
        Enum.class,
        "ordinal",
        (machine, arguments) -> onlyField(machine, Classes.ENUM, arguments.get(0)));
    add(
        Enum.class,
        "equals",
        (machine, arguments) ->
            machine.flag(machine.objects.same(arguments.get(0), arguments.get(1))));
    add(Enum.class, "name", (machine, arguments) -> Val.TEXT);
    add(String.class, "valueOf", (machine, arguments) -> Val.TEXT);
    add(Debug.class, "println", (machine, arguments) -> null);
    add(Debug.class, "printf", (machine, arguments) -> null);
    for (String element : List.of("Z", "B", "S", "C", "I", "J", "F", "D", "Ljava/lang/Object;")) {
      add(
          Arrays.class,
          "copyOf([" + element + "I)[" + element,
          (machine, arguments) ->
              machine.arrays.copy(arguments.get(0), machine.number(arguments.get(1))));
    }
    add(
        Arrays.class,
        "fill",
        (machine, arguments) -> JdkModels.callOnAnyArray(machine, "fill", arguments));
    add(
        System.class,
        "arraycopy",
        (machine, arguments) -> JdkModels.callOnAnyArray(machine, "arraycopy", arguments));
  }

  private static Val onlyField(Machine machine, String owner, Val object) {
    return machine.objects.get(object, machine.classes.fields(owner).get(0));
  }

  private static @Nullable Val setOnlyField(Machine machine, String owner, Val object, Val value) {
    machine.objects.put(object, machine.classes.fields(owner).get(0), value);
    return null;
  }

  private static void boxes() {
    JdkClasses.BOXES.forEach(
        (box, descriptor) -> {
          Type primitive = Type.getType(descriptor);
          TABLE.put(
              box + ".valueOf(" + descriptor + ")L" + box + ";",
              (machine, arguments) -> Boxes.box(machine, primitive, arguments.get(0)));
          for (Type result :
              List.of(
                  primitive, Type.INT_TYPE, Type.LONG_TYPE, Type.FLOAT_TYPE, Type.DOUBLE_TYPE)) {
            TABLE.put(
                box + "." + result.getClassName() + "Value",
                (machine, arguments) -> Boxes.as(machine, arguments.get(0), result));
          }
          TABLE.put(
              box + ".equals",
              (machine, arguments) ->
                  Bootstraps.fieldsEqual(machine, arguments.get(0), arguments.get(1)));
        });
  }

  private static void atomics() {
    String owner = JdkClasses.ATOMIC_INTEGER;
    add(AtomicInteger.class, "<init>()V", (machine, arguments) -> null);
    add(
        AtomicInteger.class,
        "<init>(I)V",
        (machine, arguments) -> setOnlyField(machine, owner, arguments.get(0), arguments.get(1)));
    add(
        AtomicInteger.class,
        "get",
        (machine, arguments) -> onlyField(machine, owner, arguments.get(0)));
    add(
        AtomicInteger.class,
        "set",
        (machine, arguments) -> setOnlyField(machine, owner, arguments.get(0), arguments.get(1)));
    add(
        AtomicInteger.class,
        "getAndAdd",
        (machine, arguments) -> Atomics.update(machine, AtomicOp.ADD, arguments));
    add(
        AtomicInteger.class,
        "getAndSet",
        (machine, arguments) -> Atomics.update(machine, AtomicOp.EXCHANGE, arguments));
    add(
        AtomicInteger.class,
        "compareAndExchange",
        (machine, arguments) -> Atomics.update(machine, AtomicOp.COMPARE_EXCHANGE, arguments));
    add(AtomicInteger.class, "getAndAccumulate", Atomics::accumulate);
  }

  private static void stages() {
    stage(WorkgroupInvocation.class, "localIndex", (stage, arguments) -> stage.localIndex());
    stage(WorkgroupInvocation.class, "localId", (stage, arguments) -> stage.localId());
    stage(
        WorkgroupInvocation.class,
        "workgroupId",
        (stage, arguments) -> stage.vector(IVec3.class, BuiltIn.WORKGROUP_ID));
    stage(
        WorkgroupInvocation.class,
        "workgroupCount",
        (stage, arguments) -> stage.vector(IVec3.class, BuiltIn.WORKGROUP_COUNT));
    stage(WorkgroupInvocation.class, "workgroupSize", (stage, arguments) -> stage.workgroupSize());
    stage(WorkgroupInvocation.class, "barrier", (stage, arguments) -> stage.barrier());
    stage(TaskInvocation.class, "emitMeshTasks", StageAccess::emitMeshTasks);
    stage(MeshOutput.class, "setCounts", StageAccess::setCounts);
    stage(MeshOutput.class, "vertex", StageAccess::vertex);
    stage(Triangles.class, "triangle", StageAccess::primitive);
    stage(Lines.class, "line", StageAccess::primitive);
    stage(Points.class, "point", StageAccess::primitive);
    stage(PerPrimitive.class, "set", StageAccess::perPrimitive);
    stage(WorkgroupInvocation.class, "drawIndex", (stage, arguments) -> stage.drawIndex());
    input(VertexInvocation.class, "drawIndex", BuiltIn.DRAW_INDEX);
    input(VertexInvocation.class, "vertexIndex", BuiltIn.VERTEX_INDEX);
    input(VertexInvocation.class, "instanceIndex", BuiltIn.INSTANCE_INDEX);
    for (Class<?> invocation :
        List.of(MeshInvocation.class, VertexInvocation.class, FragmentInvocation.class)) {
      input(invocation, "viewIndex", BuiltIn.VIEW_INDEX);
    }
  }

  private static void input(Class<?> owner, String method, BuiltIn builtIn) {
    stage(owner, method, (stage, arguments) -> stage.read(builtIn, 0));
  }

  private static void subgroups() {
    add(
        WorkgroupInvocation.class,
        "subgroup",
        (machine, arguments) -> new Val.Port(Type.getType(Subgroup.class), null));
    input(Subgroup.class, "size", BuiltIn.SUBGROUP_SIZE);
    input(Subgroup.class, "lane", BuiltIn.SUBGROUP_LANE);
    input(Subgroup.class, "index", BuiltIn.SUBGROUP_INDEX);
    input(Subgroup.class, "count", BuiltIn.SUBGROUP_COUNT);
    add(Subgroup.class, "ballot", SubgroupAccess::ballot);
    Map.of("elect", SubgroupOp.ELECT, "all", SubgroupOp.ALL, "any", SubgroupOp.ANY)
        .forEach(
            (name, op) ->
                add(
                    Subgroup.class,
                    name,
                    (machine, arguments) -> SubgroupAccess.vote(machine, op, arguments)));
    Map.of(
            "broadcastFirst(I)I",
            SubgroupOp.BROADCAST_FIRST,
            "broadcast(II)I",
            SubgroupOp.BROADCAST,
            "shuffle(II)I",
            SubgroupOp.SHUFFLE)
        .forEach(
            (name, op) ->
                add(
                    Subgroup.class,
                    name,
                    (machine, arguments) -> SubgroupAccess.exchange(machine, op, arguments)));
    Map.of(
            "reduce",
            SubgroupOp.REDUCE,
            "inclusiveScan",
            SubgroupOp.INCLUSIVE_SCAN,
            "exclusiveScan",
            SubgroupOp.EXCLUSIVE_SCAN)
        .forEach(
            (name, op) ->
                add(
                    Subgroup.class,
                    name,
                    (machine, arguments) -> SubgroupAccess.combine(machine, op, arguments)));
  }

  private static void fragments() {
    stage(
        FragmentInvocation.class,
        "coord",
        (stage, arguments) -> stage.vector(Vec4.class, BuiltIn.FRAG_COORD));
    stage(
        FragmentInvocation.class,
        "pointCoord",
        (stage, arguments) -> stage.vector(Vec2.class, BuiltIn.POINT_COORD));
    input(FragmentInvocation.class, "frontFacing", BuiltIn.FRONT_FACING);
    stage(FragmentInvocation.class, "discard", (stage, arguments) -> stage.discard());
    stage(
        FragmentInvocation.class, "ddx(F)F", (stage, arguments) -> stage.derivative(0, arguments));
    stage(
        FragmentInvocation.class, "ddy(F)F", (stage, arguments) -> stage.derivative(1, arguments));
  }

  private static void textures() {
    for (Class<?> texture : List.of(Texture2D.class, Texture2DArray.class, TextureCube.class)) {
      Map.of(
              "sample",
              SampleMode.IMPLICIT,
              "sampleLod",
              SampleMode.LOD,
              "sampleGrad",
              SampleMode.GRADIENT,
              "fetch",
              SampleMode.FETCH)
          .forEach(
              (name, mode) ->
                  add(
                      texture,
                      name,
                      (machine, arguments) -> TextureAccess.sample(machine, mode, arguments)));
    }
    for (Expr.TextureSize.Extent extent : Expr.TextureSize.Extent.values()) {
      add(
          extent == Expr.TextureSize.Extent.LAYERS ? Texture2DArray.class : Texture.class,
          extent.name().toLowerCase(Locale.ROOT),
          (machine, arguments) -> TextureAccess.size(machine, extent, arguments));
    }
  }

  private static void storages() {
    Map.of(
            "getAndAdd",
            AtomicOp.ADD,
            "getAndMin",
            AtomicOp.MIN,
            "getAndMax",
            AtomicOp.MAX,
            "getAndAnd",
            AtomicOp.AND,
            "getAndOr",
            AtomicOp.OR,
            "getAndXor",
            AtomicOp.XOR,
            "getAndSet",
            AtomicOp.EXCHANGE,
            "compareAndExchange",
            AtomicOp.COMPARE_EXCHANGE)
        .forEach(
            (name, op) ->
                stage(IntStorage.class, name, (stage, arguments) -> stage.update(op, arguments)));
    for (Class<?> storage : List.of(Storage.class, IntStorage.class, FloatStorage.class)) {
      stage(storage, "get", StageAccess::element);
      stage(storage, "set", StageAccess::setElement);
      stage(storage, "length", StageAccess::length);
    }
  }
}
