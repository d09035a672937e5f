package io.meshwright.compiler.lift;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.AtomicOp;
import io.meshwright.compiler.ir.BuiltIn;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Memory;
import io.meshwright.compiler.ir.Memory.Space;
import io.meshwright.compiler.ir.Op;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.lift.Val.Num;
import io.meshwright.compiler.lift.Val.Port;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Resources;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.dsl.Depth;
import io.meshwright.dsl.Push;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.Vec4;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * What a shader gets from its stage and gives to it. Each operation takes the arguments of its Java
 * method, the receiver first, and returns its result.
 */
final class StageAccess {
  private final Machine machine;
  private final Reflection shader;

  StageAccess(Machine machine, Reflection shader) {
    this.machine = machine;
    this.shader = shader;
  }

  /** Reads a component of the shader. */
  Val component(Field field) {
    Resources resources = shader.resources();
    for (int i = 0; i < resources.storages().size(); i++) {
      Resources.StorageBinding storage = resources.storages().get(i);
      if (storage.name().equals(field.name())) {
        return new Port(
            field.type(),
            new Memory(
                Space.STORAGE,
                i,
                storage.name(),
                new DataType.Array(storage.element(), DataType.Array.UNSIZED)));
      }
    }
    for (int i = 0; i < resources.textures().size(); i++) {
      Resources.TextureBinding texture = resources.textures().get(i);
      if (texture.name().equals(field.name())) {
        Place all =
            Place.of(
                new Memory(
                    Space.TEXTURE,
                    i,
                    texture.name(),
                    new DataType.Array(DataType.Scalar.INT, texture.count())));
        return Val.View.of(field.type(), texture.arrayed() ? all : all.at(0), true);
      }
    }
    for (int i = 0; i < resources.specialized().size(); i++) {
      DataType.Member constant = resources.specialized().get(i);
      if (constant.name().equals(field.name())) {
        return machine.memory.load(
            Place.of(new Memory(Space.SPECIALIZED, i, constant.name(), constant.type())),
            field.type(),
            true);
      }
    }
    Memory block =
        field.annotations().has(Push.class)
            ? new Memory(Space.PUSH, 0, "push", requireNonNull(resources.push()).type())
            : new Memory(Space.UNIFORM, 0, "uniforms", requireNonNull(resources.uniforms()).type());
    int member =
        ((DataType.Struct) block.type())
            .members().stream().map(DataType.Member::name).toList().indexOf(field.name());
    return machine.memory.load(Place.of(block).at(member), field.type(), true);
  }

  Val element(List<Val> arguments) {
    return machine.memory.load(elementPlace(arguments), Type.getType(Object.class), true);
  }

  @Nullable Val setElement(List<Val> arguments) {
    machine.memory.store(elementPlace(arguments), arguments.get(2));
    return null;
  }

  Val update(AtomicOp op, List<Val> arguments) {
    return new Num(
        machine.out.let(new Expr.Atomic(op, elementPlace(arguments), numbers(arguments, 2))));
  }

  Val length(List<Val> arguments) {
    return new Num(machine.out.let(new Expr.StorageLength(storage(arguments))));
  }

  private Place elementPlace(List<Val> arguments) {
    return Place.of(storage(arguments)).at(machine.number(arguments.get(1)));
  }

  private static Memory storage(List<Val> arguments) {
    return requireNonNull(((Port) arguments.get(0)).memory());
  }

  Num localIndex() {
    return shader.workgroup().invocations() == 1 ? Num.of(0) : read(BuiltIn.LOCAL_INDEX, 0);
  }

  Val localId() {
    // Along an axis of one invocation the id is 0, and along the only longer axis it is the index.
    return vector(
        axis ->
            size(axis) == 1
                ? Num.of(0)
                : size(axis) == shader.workgroup().invocations()
                    ? localIndex()
                    : read(BuiltIn.LOCAL_ID, axis));
  }

  Val workgroupSize() {
    return vector(axis -> Num.of(size(axis)));
  }

  private int size(int axis) {
    return shader.workgroup().size(axis);
  }

  Num read(BuiltIn builtIn, int component) {
    return new Num(machine.out.let(new Expr.Input(builtIn, component)));
  }

  Num drawIndex() {
    return shader.stage() == Stage.COMPUTE ? Num.of(0) : read(BuiltIn.DRAW_INDEX, 0);
  }

  private Val vector(IntFunction<Val> component) {
    return machine.memory.copyOf(Type.getType(IVec3.class), 3, component);
  }

  boolean isFragment() {
    return shader.stage() == Stage.FRAGMENT;
  }

  /** Returns a built-in as the vector class {@code type}. */
  Val vector(Class<?> type, BuiltIn builtIn) {
    return machine.memory.copyOf(
        Type.getType(type),
        machine.classes.fields(Type.getInternalName(type)).size(),
        i -> read(builtIn, i));
  }

  Val derivative(int axis, List<Val> arguments) {
    return new Num(machine.out.let(new Expr.Derivative(axis, machine.number(arguments.get(1)))));
  }

  @Nullable Val discard() {
    return emit(new Stmt.Discard(machine.out.location));
  }

  @Nullable Val barrier() {
    return emit(new Stmt.Barrier(machine.out.location));
  }

  @Nullable Val emitMeshTasks(List<Val> arguments) {
    return emit(new Stmt.EmitMeshTasks(numbers(arguments, 1), machine.out.location));
  }

  @Nullable Val setCounts(List<Val> arguments) {
    return emit(
        new Stmt.SetCounts(
            machine.number(arguments.get(1)),
            machine.number(arguments.get(2)),
            machine.out.location));
  }

  @Nullable Val primitive(List<Val> arguments) {
    return emit(
        new Stmt.SetPrimitive(
            machine.number(arguments.get(1)), numbers(arguments, 2), machine.out.location));
  }

  @Nullable Val vertex(List<Val> arguments) {
    return write(
        Space.VERTEX_OUTPUT,
        requireNonNull(shader.perVertex()),
        requireNonNull(shader.mesh()).maxVertices(),
        arguments.get(1),
        arguments.get(2));
  }

  @Nullable Val perPrimitive(List<Val> arguments) {
    return write(
        Space.PRIMITIVE_OUTPUT,
        requireNonNull(shader.perPrimitive()),
        requireNonNull(shader.mesh()).maxPrimitives(),
        arguments.get(1),
        arguments.get(2));
  }

  private @Nullable Val write(Space space, Varyings varyings, int count, Val index, Val value) {
    List<List<Value>> leaves = machine.memory.leaves(varyings.type(), value);
    for (int i = 0; i < leaves.size(); i++) {
      Varying varying = varyings.members().get(i);
      Memory memory =
          new Memory(space, i, varying.name(), new DataType.Array(varying.type(), count));
      machine.out.store(Place.of(memory).at(machine.number(index)), leaves.get(i));
    }
    return null;
  }

  /** Returns the record that a fragment gets from the mesh stage. */
  Val varyings(Space space, Varyings varyings, Type type) {
    Iterator<Memory> memories =
        IntStream.range(0, varyings.members().size())
            .mapToObj(
                i ->
                    new Memory(
                        space,
                        i,
                        varyings.members().get(i).name(),
                        varyings.members().get(i).type()))
            .iterator();
    return assemble(varyings.type(), type, memories);
  }

  private Val assemble(DataType type, Type declared, Iterator<Memory> memories) {
    if (type instanceof DataType.Scalar || type instanceof DataType.Vector) {
      Memory memory = memories.next();
      Varyings varyings =
          requireNonNull(
              memory.space() == Space.VERTEX_INPUT ? shader.perVertex() : shader.perPrimitive());
      return switch (varyings.members().get(memory.index()).role()) {
        case POINT_SIZE ->
            new Val.Poison(ShaderProblem.UNREADABLE_INPUT, List.of("PointSize", memory.name()));
        case VIEWPORT_MASK ->
            new Val.Poison(ShaderProblem.UNREADABLE_INPUT, List.of("ViewportMask", memory.name()));
        // A culled primitive has no fragments.
        case CULL_PRIMITIVE -> Num.of(0);
        default -> machine.memory.load(Place.of(memory), declared, true);
      };
    }
    return machine.memory.copyOf(
        declared,
        type.childCount(),
        i ->
            assemble(
                type.child(i),
                type instanceof DataType.Array
                    ? Classes.element(declared)
                    : machine.classes.fields(declared.getInternalName()).get(i).type(),
                memories));
  }

  /** Writes what a vertex or fragment shader returned. */
  void outputs(Val result, Type type) {
    if (shader.stage() == Stage.VERTEX) {
      write(Space.VERTEX_OUTPUT, requireNonNull(shader.perVertex()), 1, Num.of(0), result);
      return;
    } else if (type.equals(Type.getType(Vec4.class))) {
      color(0, result);
      return;
    }
    int colors = 0;
    for (Field field : machine.classes.fields(type.getInternalName())) {
      Val value = machine.objects.get(result, field);
      if (field.annotations().has(Depth.class)) {
        Value depth =
            machine.out.apply(
                Op.MIN,
                machine.out.apply(Op.MAX, machine.number(value), Value.Const.of(0f)),
                Value.Const.of(1f));
        machine.out.store(
            Place.of(new Memory(Space.DEPTH_OUTPUT, 0, "depth", DataType.Scalar.FLOAT)),
            List.of(depth));
      } else {
        color(colors++, value);
      }
    }
  }

  private void color(int attachment, Val color) {
    machine.memory.store(
        Place.of(new Memory(Space.COLOR_OUTPUT, attachment, "color", DataType.Vector.VEC4)), color);
  }

  private List<Value> numbers(List<Val> arguments, int first) {
    return arguments.stream().skip(first).map(machine::number).toList();
  }

  private @Nullable Val emit(Stmt stmt) {
    machine.out.add(stmt);
    return null;
  }
}
