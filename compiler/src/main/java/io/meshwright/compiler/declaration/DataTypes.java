package io.meshwright.compiler.declaration;

import io.meshwright.compiler.classfile.Annotations;
import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.classfile.FlowGraph;
import io.meshwright.compiler.classfile.JdkClasses;
import io.meshwright.compiler.classfile.Method;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Diagnostic;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.layout.DataType.Scalar;
import io.meshwright.compiler.layout.Layout;
import io.meshwright.dsl.Half;
import io.meshwright.dsl.Length;
import io.meshwright.dsl.ScalarLayout;
import io.meshwright.dsl.math.IVec2;
import io.meshwright.dsl.math.IVec3;
import io.meshwright.dsl.math.IVec4;
import io.meshwright.dsl.math.Quat;
import io.meshwright.dsl.math.Vec2;
import io.meshwright.dsl.math.Vec3;
import io.meshwright.dsl.math.Vec4;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the {@link DataType} of Java types that are copied to and from device memory. */
public final class DataTypes {
  /** The most scalars in one type. It keeps sizes far from overflow. */
  public static final int MAX_SCALARS = 1 << 20;

  private static final Set<String> VECTORS =
      Stream.of(
              Vec2.class, Vec3.class, Vec4.class, IVec2.class, IVec3.class, IVec4.class, Quat.class)
          .map(Type::getInternalName)
          .collect(Collectors.toUnmodifiableSet());

  private final Classes classes;
  private final Map<String, DataType> known = new HashMap<>();
  private final Set<String> open = new HashSet<>();

  public DataTypes(Classes classes) {
    this.classes = classes;
  }

  /** Returns the scalar of a primitive type. */
  public static Scalar scalar(Type primitive) {
    return Scalar.valueOf(primitive.getClassName().toUpperCase(Locale.ROOT));
  }

  /** Returns a placeholder for each dimension of an array, for messages. */
  public static String lengthsOf(Type array) {
    return array.getDimensions() == 1
        ? "n"
        : "{" + String.join(", ", Collections.nCopies(array.getDimensions(), "n")) + "}";
  }

  /** Returns the number of scalars in a type. */
  public static long scalars(DataType type) {
    if (type instanceof DataType.Array array) {
      return Math.min(array.length() * scalars(array.element()), Integer.MAX_VALUE);
    }
    return type instanceof Scalar
        ? 1
        : IntStream.range(0, type.childCount()).mapToLong(i -> scalars(type.child(i))).sum();
  }

  /** Returns the type of a field. */
  public DataType of(Field field) {
    return of(field.type(), field.annotations(), field.describe(), field.location(), Anchor.WHOLE);
  }

  /** Returns the type of a declaration called {@code name}, which an error points at. */
  public DataType of(Type type, Annotations annotations, String name, Location at, Anchor anchor) {
    List<Integer> lengths = annotations.integers(Length.class, "value");
    if (type.getSort() != Type.ARRAY) {
      if (annotations.has(Length.class)) {
        throw new CompileException(
            ShaderProblem.MISPLACED_ANNOTATION, at, anchor, "Length", name, "it is not an array");
      }
      return element(type, annotations, name, at, anchor);
    }
    if (lengths.size() != type.getDimensions()
        || lengths.stream().anyMatch(length -> length <= 0)) {
      throw new CompileException(ShaderProblem.ARRAY_LENGTH, at, anchor, name, lengthsOf(type));
    }
    DataType result = element(type.getElementType(), annotations, name, at, anchor);
    for (int i = lengths.size() - 1; i >= 0; i--) {
      result = new DataType.Array(result, lengths.get(i));
    }
    return bounded(result, name, at, anchor);
  }

  private DataType element(
      Type type, Annotations annotations, String name, Location at, Anchor anchor) {
    DataType element =
        type.getSort() == Type.OBJECT ? of(type.getInternalName(), at, anchor) : scalar(type);
    if (!annotations.has(Half.class)) {
      return element;
    } else if (element instanceof DataType.Vector vector && vector.component() == Scalar.FLOAT) {
      return new DataType.Vector(vector.className(), Scalar.HALF, vector.length());
    } else if (element != Scalar.FLOAT) {
      throw new CompileException(
          ShaderProblem.MISPLACED_ANNOTATION,
          at,
          anchor,
          "Half",
          name,
          "it is not a float or a vector of floats");
    }
    return Scalar.HALF;
  }

  /** Returns the layout of a storage of {@code element}. */
  public Layout storageLayout(DataType element) {
    return element instanceof DataType.Struct
            && new Annotations(classes.get(Names.internal(element.className())).visibleAnnotations)
                .has(ScalarLayout.class)
        ? Layout.SCALAR
        : Layout.STD430;
  }

  /**
   * Returns a type that has no arrays as it is in memory that the host never sees. Narrow numbers
   * are ints and floats there, so that no device feature is needed.
   */
  public static DataType widen(DataType type) {
    if (type instanceof DataType.Struct struct) {
      return new DataType.Struct(
          struct.className(),
          struct.members().stream()
              .map(member -> new DataType.Member(member.name(), widen(member.type())))
              .toList());
    } else if (type instanceof DataType.Vector vector) {
      return new DataType.Vector(
          vector.className(), (Scalar) widen(vector.component()), vector.length());
    }
    return Scalar.valueOf(ValueType.of((Scalar) type).name());
  }

  /** Returns the type of a class that is used at a place, which an error points at. */
  public DataType of(String className, Location at, Anchor anchor) {
    DataType type = known.get(className);
    if (type != null) {
      return type;
    }
    String reason = refusal(className);
    if (reason != null) {
      throw new CompileException(
          ShaderProblem.NOT_DATA, at, anchor, Names.simple(className), reason);
    }
    open.add(className);
    try {
      type = bounded(struct(className), Names.simple(className), at, anchor);
    } catch (CompileException e) {
      // The faulty record may lie in a jar; the use then gives the error a place in the source.
      throw new CompileException(e.diagnostics().stream().map(cause -> usedAt(cause, at)).toList());
    } finally {
      open.remove(className);
    }
    known.put(className, type);
    return type;
  }

  private static Diagnostic usedAt(Diagnostic cause, Location use) {
    return new Diagnostic(
        cause.problem(), cause.message(), cause.location().within(use), cause.anchor());
  }

  /** Returns the type of a class that is nothing but numbers, with no arrays; otherwise null. */
  public @Nullable DataType plainValue(String className) {
    try {
      DataType type = of(className, Location.declaration(className, ""), Anchor.WHOLE);
      return hasArray(type) ? null : type;
    } catch (CompileException notData) {
      return null;
    }
  }

  private static boolean hasArray(DataType type) {
    return type instanceof DataType.Array
        || IntStream.range(0, type.childCount()).anyMatch(i -> hasArray(type.child(i)));
  }

  private DataType struct(String className) {
    List<DataType.Member> members = new ArrayList<>();
    for (Field field : classes.fields(className)) {
      checkAccessor(field);
      members.add(new DataType.Member(field.name(), of(field)));
    }
    return VECTORS.contains(className)
        ? new DataType.Vector(
            Names.binary(className), (Scalar) members.get(0).type(), members.size())
        : new DataType.Struct(Names.binary(className), members);
  }

  private static DataType bounded(DataType type, String name, Location at, Anchor anchor) {
    if (scalars(type) > MAX_SCALARS) {
      throw new CompileException(
          ShaderProblem.TOO_LARGE,
          at,
          anchor,
          name,
          MAX_SCALARS,
          "numbers",
          "Use a Storage for data of this size");
    }
    return type;
  }

  private @Nullable String refusal(String className) {
    if (Resource.of(className) != null) {
      return "a resource must be a component of the shader itself";
    } else if (JdkClasses.BOXES.containsKey(className)) {
      return "use the primitive type, in a record of your own or in an IntStorage or FloatStorage";
    } else if (classes.inherits(className, Classes.ENUM)) {
      return "pass its ordinal() as an int; in the shader, values()[ordinal] gives the constant back";
    } else if (classes.inherits(className, "java/util/Collection")) {
      return "use a Storage, or an array with a @Length";
    } else if (JdkClasses.contains(className)
        || !Classes.RECORD.equals(classes.get(className).superName)) {
      return "only primitives, records, and arrays with a @Length can";
    } else if (classes.fields(className).isEmpty()) {
      return "it has no components";
    }
    return open.contains(className) ? "it contains itself" : null;
  }

  /**
   * The host reads a component through its accessor and a shader reads the field: they must agree.
   */
  void checkAccessor(Field field) {
    Method accessor = classes.declared(field.owner(), field.name(), "()" + field.node().desc);
    if (accessor == null || !Classes.RECORD.equals(accessor.owner().superName)) {
      return;
    }
    for (AbstractInsnNode instruction : accessor.node().instructions) {
      int opcode = instruction.getOpcode();
      boolean harmless =
          opcode < 0
              || opcode == Opcodes.ALOAD
              || opcode == Opcodes.CHECKCAST
              || FlowGraph.isReturn(opcode)
              || (opcode == Opcodes.GETFIELD
                  && ((FieldInsnNode) instruction).name.equals(field.name()))
              || (instruction instanceof MethodInsnNode call
                  && call.owner.startsWith("[")
                  && call.name.equals("clone"));
      if (!harmless) {
        throw new CompileException(
            ShaderProblem.ACCESSOR, accessor.location(0, null), Anchor.WHOLE, field.describe());
      }
    }
  }
}
