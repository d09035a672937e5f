package io.meshwright.compiler.lift;

import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.classfile.JdkClasses;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.declaration.DataTypes;
import io.meshwright.compiler.declaration.Parameter;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.Value.Const;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.dsl.Length;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A shared object or a payload as its constructor leaves it.
 *
 * @param type its shape, with the lengths that the constructor gave its arrays
 * @param contents its scalars, depth first
 */
record WorkgroupObject(DataType type, List<Const> contents) {

  /** Evaluates the constructor of a parameter's type. */
  static WorkgroupObject construct(Program program, Parameter parameter, Location main) {
    Machine machine = Machine.forConstants(program, main);
    machine.anchor = parameter.anchor();
    Reader reader = new Reader(machine, parameter);
    try {
      return new WorkgroupObject(
          reader.shape(parameter.type(), reader.create(), Names.simple(parameter.type())),
          reader.contents);
    } catch (DeadEnd thrown) {
      throw machine.neverReturns("the constructor of " + Names.simple(parameter.type()));
    }
  }

  private static final class Reader {
    private final Machine machine;
    private final Parameter parameter;
    private final List<Const> contents = new ArrayList<>();
    private final Set<Obj> seen = new HashSet<>();

    Reader(Machine machine, Parameter parameter) {
      this.machine = machine;
      this.parameter = parameter;
    }

    Val create() {
      Type type = parameter.type();
      String name = Names.simple(type);
      if (type.getSort() == Type.ARRAY) {
        List<Integer> lengths = parameter.annotations().integers(Length.class, "value");
        if (lengths.size() != type.getDimensions()
            || lengths.stream().anyMatch(length -> length <= 0)) {
          throw machine.error(
              ShaderProblem.ARRAY_LENGTH, parameter.name(), DataTypes.lengthsOf(type));
        }
        return machine.arrays.create(type, lengths.stream().<Value>map(Const::of).toList(), null);
      } else if (parameter.annotations().has(Length.class)) {
        throw machine.error(
            ShaderProblem.MISPLACED_ANNOTATION, "Length", parameter.name(), "it is not an array");
      } else if (machine.tables.plainShape(type) != null) {
        throw refuse(name, "it is a value, which nothing can change. Make it a field of a class");
      }
      String className = type.getInternalName();
      if (!className.equals(JdkClasses.ATOMIC_INTEGER)
          && (machine.classes.declared(className, "<init>", "()V") == null
              || (machine.classes.get(className).access & Opcodes.ACC_ABSTRACT) != 0)) {
        throw refuse(
            name,
            "it must be an AtomicInteger, an array, or a top-level or static class of your own with a constructor that takes nothing");
      }
      Obj object = machine.objects.create(type);
      machine.calls.invoke(Opcodes.INVOKESPECIAL, className, "<init>", "()V", List.of(object));
      return object;
    }

    DataType shape(Type declared, Val value, String path) {
      machine.spend(1);
      DataType plain =
          machine.tables.plainShape(value instanceof Obj object ? object.type : declared);
      if (plain != null) {
        if (value == Val.NULL) {
          Tables.zeros(plain, contents);
        } else {
          machine
              .memory
              .leaves(plain, value)
              .forEach(leaf -> leaf.forEach(scalar -> contents.add((Const) scalar)));
        }
        return plain;
      } else if (value == Val.NULL) {
        throw refuse(
            path, "it is null after the constructor, so its size is unknown. Create it there");
      } else if (!(value instanceof Obj object)
          || object.lambda != null
          || object.copy
          || object.isArray() != (declared.getSort() == Type.ARRAY)) {
        throw refuse(
            path, "only primitives, records, AtomicIntegers, arrays and classes of these can");
      } else if (object.constantOf != null) {
        throw refuse(
            path,
            "it is the constant "
                + object.constantOf
                + ". Give it an object of its own, or keep an int that stands for it");
      } else if (!seen.add(object)) {
        throw refuse(path, "another field or element is the same object. Give each one of its own");
      } else {
        return object.isArray() ? arrayShape(object, path) : objectShape(object, path);
      }
    }

    private DataType arrayShape(Obj array, String path) {
      Val[] elements = machine.heap.fields(array);
      Set<DataType> shapes = new HashSet<>();
      for (Val element : elements) {
        shapes.add(shape(Classes.element(array.type), element, path + "[]"));
      }
      if (shapes.size() != 1) {
        throw refuse(
            path, shapes.isEmpty() ? "it is empty" : "its elements differ in class or length");
      }
      return new DataType.Array(shapes.iterator().next(), elements.length);
    }

    private DataType objectShape(Obj object, String path) {
      List<Field> fields = machine.classes.fields(object.type.getInternalName());
      if (fields.isEmpty()) {
        throw refuse(path, "it has no fields");
      }
      List<DataType.Member> members = new ArrayList<>();
      for (int i = 0; i < fields.size(); i++) {
        Field field = fields.get(i);
        members.add(
            new DataType.Member(
                field.name(),
                shape(field.type(), machine.heap.fields(object)[i], path + "." + field.name())));
      }
      return new DataType.Struct(object.type.getClassName(), members);
    }

    private CompileException refuse(String path, String reason) {
      return machine.error(
          ShaderProblem.SHARED_TYPE,
          path,
          parameter.kind() == Parameter.Kind.PAYLOAD ? "the payload" : "shared memory",
          reason);
    }
  }
}
