package io.meshwright.compiler.declaration;

import io.meshwright.compiler.classfile.Annotations;
import io.meshwright.compiler.classfile.Classes;
import io.meshwright.compiler.classfile.Field;
import io.meshwright.compiler.classfile.Method;
import io.meshwright.compiler.classfile.Names;
import io.meshwright.compiler.classfile.Signatures;
import io.meshwright.compiler.declaration.Parameter.Kind;
import io.meshwright.compiler.diagnostic.Anchor;
import io.meshwright.compiler.diagnostic.CompileException;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.diagnostic.ShaderProblem;
import io.meshwright.compiler.reflection.FragmentOutputs;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import io.meshwright.compiler.reflection.Varyings;
import io.meshwright.dsl.ComputeInvocation;
import io.meshwright.dsl.Depth;
import io.meshwright.dsl.FragmentInvocation;
import io.meshwright.dsl.Lines;
import io.meshwright.dsl.MeshInvocation;
import io.meshwright.dsl.Payload;
import io.meshwright.dsl.PerPrimitive;
import io.meshwright.dsl.Points;
import io.meshwright.dsl.Shared;
import io.meshwright.dsl.TaskInvocation;
import io.meshwright.dsl.Triangles;
import io.meshwright.dsl.VertexInvocation;
import io.meshwright.dsl.WorkgroupInvocation;
import io.meshwright.dsl.math.Vec4;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;

/** Works out what each parameter of {@code main} is, and the stage interface that they make. */
final class ParameterReader {
  private static final Map<Type, OutputMode> OUTPUTS =
      Map.of(
          Type.getType(Points.class), OutputMode.POINTS,
          Type.getType(Lines.class), OutputMode.LINES,
          Type.getType(Triangles.class), OutputMode.TRIANGLES);

  /** The most that any device has. */
  private static final int MAX_COLORS = 8;

  private static final String VERTEX_RULE = "exactly one @Position, since it is a vertex";

  private final Classes classes;
  private final DataTypes types;
  private final Stage stage;
  private final MethodNode main;
  private final Location location;
  private final List<Parameter> parameters = new ArrayList<>();
  private @Nullable OutputMode mode;
  private @Nullable FragmentOutputs outputs;
  private @Nullable Varyings perVertex;
  private @Nullable Varyings perPrimitive;

  ParameterReader(Classes classes, DataTypes types, Errors errors, Stage stage, Method method) {
    this.classes = classes;
    this.types = types;
    this.stage = stage;
    main = method.node();
    location = Location.declaration(Names.binary(method.owner().name), "main");
    Type[] declared = Type.getArgumentTypes(main.desc);
    for (int i = 0; i < declared.length; i++) {
      int index = i;
      errors.attempt(location, () -> read(index, declared));
    }
    errors.attempt(location, () -> readResult(Type.getReturnType(main.desc)));
    String missing = parameters.size() == declared.length ? missing() : null;
    if (missing != null) {
      errors.add(ShaderProblem.MISSING_PARAMETER, location, Anchor.WHOLE, missing);
    }
  }

  List<Parameter> parameters() {
    return parameters;
  }

  @Nullable OutputMode mode() {
    return mode;
  }

  @Nullable Varyings perVertex() {
    return perVertex;
  }

  @Nullable Varyings perPrimitive() {
    return perVertex == null || perPrimitive == null
        ? null
        : VaryingReader.after(perVertex, perPrimitive);
  }

  @Nullable FragmentOutputs outputs() {
    return outputs;
  }

  private void readResult(Type returned) {
    Type vec4 = Type.getType(Vec4.class);
    if (stage == Stage.VERTEX) {
      requireResult(isRecord(returned), "a record with a @Position", returned);
      perVertex = varyings(returned.getInternalName(), Anchor.WHOLE, 1, VERTEX_RULE);
    } else if (stage != Stage.FRAGMENT) {
      requireResult(returned.equals(Type.VOID_TYPE), "void", returned);
    } else if (returned.equals(vec4)) {
      outputs = FragmentOutputs.ONE_COLOR;
    } else if (returned.equals(Type.VOID_TYPE)) {
      outputs = new FragmentOutputs(0, false, false);
    } else {
      List<Field> fields =
          isRecord(returned) ? classes.fields(returned.getInternalName()) : List.of();
      long depths = fields.stream().filter(field -> field.annotations().has(Depth.class)).count();
      int colors = (int) (fields.size() - depths);
      requireResult(
          !fields.isEmpty()
              && colors <= MAX_COLORS
              && depths <= 1
              && fields.stream()
                  .allMatch(
                      field ->
                          field
                              .type()
                              .equals(
                                  field.annotations().has(Depth.class) ? Type.FLOAT_TYPE : vec4)),
          "void, a record of up to "
              + MAX_COLORS
              + " Vec4s and at most one @Depth float, or a Vec4",
          returned);
      fields.forEach(types::checkAccessor);
      outputs = new FragmentOutputs(colors, depths == 1, false);
    }
  }

  private void requireResult(boolean holds, String expected, Type returned) {
    if (!holds) {
      throw new CompileException(
          ShaderProblem.RETURN_TYPE,
          location,
          Anchor.WHOLE,
          stage.describe(),
          expected,
          Names.simple(returned));
    }
  }

  private boolean isRecord(Type type) {
    return type.getSort() == Type.OBJECT
        && Classes.RECORD.equals(classes.get(type.getInternalName()).superName);
  }

  private @Nullable String missing() {
    return switch (stage) {
      case TASK -> has(Kind.INVOCATION) ? null : "a TaskInvocation, to call emitMeshTasks on";
      case MESH -> has(Kind.OUTPUT) ? null : "its output: Triangles, Lines or Points";
      case VERTEX, COMPUTE -> null;
      case FRAGMENT ->
          perPrimitive == null || perVertex != null
              ? null
              : "the mesh shader's whole vertex record, the one with the @Position. "
                  + Names.simple(perPrimitive.className())
                  + " has none, so it can only be a per-primitive value beside that record";
    };
  }

  private boolean has(Kind kind) {
    return parameters.stream().anyMatch(parameter -> parameter.kind() == kind);
  }

  private void read(int index, Type[] declared) {
    Type type = declared[index];
    Anchor anchor = new Anchor.Parameter(index);
    Annotations annotations = Annotations.ofParameter(main, index);
    Kind kind =
        switch (stage) {
          case FRAGMENT -> fragmentKind(type, annotations, anchor);
          case VERTEX -> vertexKind(type, annotations, anchor);
          case COMPUTE -> computeKind(type, annotations, anchor);
          case TASK, MESH -> workgroupKind(index, type, annotations, anchor);
        };
    if (kind != Kind.SHARED && has(kind)) {
      throw new CompileException(
          ShaderProblem.REPEATED_PARAMETER,
          location,
          anchor,
          switch (kind) {
            case PRIMITIVE_INPUT, PRIMITIVE_OUTPUT -> "per-primitive value";
            case VERTEX_INPUT -> "vertex record";
            default -> kind.name().toLowerCase(Locale.ROOT);
          });
    }
    parameters.add(new Parameter(index, name(index, declared), type, kind, annotations));
  }

  private Kind vertexKind(Type type, Annotations annotations, Anchor anchor) {
    if (!type.equals(Type.getType(VertexInvocation.class))
        || annotations.has(Payload.class)
        || annotations.has(Shared.class)) {
      throw refusal(type, anchor, "a VertexInvocation, and reads its vertex from a storage");
    }
    return Kind.INVOCATION;
  }

  private Kind computeKind(Type type, Annotations annotations, Anchor anchor) {
    boolean invocation =
        type.equals(Type.getType(ComputeInvocation.class))
            || type.equals(Type.getType(WorkgroupInvocation.class));
    if (annotations.has(Payload.class) || !(invocation || annotations.has(Shared.class))) {
      throw refusal(type, anchor, "a ComputeInvocation and @Shared objects");
    }
    return annotations.has(Shared.class) ? Kind.SHARED : Kind.INVOCATION;
  }

  private Kind workgroupKind(int index, Type type, Annotations annotations, Anchor anchor) {
    boolean mesh = stage == Stage.MESH;
    if (annotations.has(Payload.class) && annotations.has(Shared.class)) {
      throw new CompileException(
          ShaderProblem.MISPLACED_ANNOTATION,
          location,
          anchor,
          "Shared",
          "a @Payload",
          "it is shared already");
    } else if (annotations.has(Payload.class) || annotations.has(Shared.class)) {
      return annotations.has(Payload.class) ? Kind.PAYLOAD : Kind.SHARED;
    } else if (type.equals(Type.getType(mesh ? MeshInvocation.class : TaskInvocation.class))
        || (mesh && type.equals(Type.getType(WorkgroupInvocation.class)))) {
      return Kind.INVOCATION;
    } else if (mesh && OUTPUTS.containsKey(type)) {
      mode = OUTPUTS.get(type);
      perVertex = output(index, type, anchor, 1, VERTEX_RULE);
      return Kind.OUTPUT;
    } else if (mesh && type.equals(Type.getType(PerPrimitive.class))) {
      perPrimitive =
          output(index, type, anchor, 0, "no @Position, since it is a per-primitive value");
      return Kind.PRIMITIVE_OUTPUT;
    }
    throw refusal(
        type,
        anchor,
        mesh
            ? "a MeshInvocation, its Triangles, Lines or Points, a PerPrimitive, a @Payload and @Shared objects"
            : "a TaskInvocation, a @Payload and @Shared objects");
  }

  private Varyings output(int index, Type type, Anchor anchor, int positions, String rule) {
    String argument = Signatures.argument(main, index);
    if (argument == null) {
      throw new CompileException(ShaderProblem.TYPE_ARGUMENT, location, anchor, Names.simple(type));
    }
    return varyings(argument, anchor, positions, rule);
  }

  private Varyings varyings(String record, Anchor anchor, int positions, String rule) {
    Varyings varyings = VaryingReader.read(classes, types.of(record, location, anchor));
    int found = varyings.count(Varying.Role.POSITION);
    if (found != positions) {
      throw new CompileException(
          ShaderProblem.POSITION, location, anchor, Names.simple(record), rule, found);
    }
    return varyings;
  }

  private Kind fragmentKind(Type type, Annotations annotations, Anchor anchor) {
    if (type.equals(Type.getType(FragmentInvocation.class))) {
      return Kind.INVOCATION;
    } else if (annotations.has(Payload.class) || annotations.has(Shared.class) || !isRecord(type)) {
      throw refusal(
          type,
          anchor,
          "a FragmentInvocation, the mesh shader's vertex record and its per-primitive record");
    }
    Varyings varyings =
        VaryingReader.read(classes, types.of(type.getInternalName(), location, anchor));
    int positions = varyings.count(Varying.Role.POSITION);
    if (positions > 1) {
      throw new CompileException(
          ShaderProblem.POSITION,
          location,
          anchor,
          Names.simple(type),
          "at most one @Position",
          positions);
    } else if (positions == 0) {
      perPrimitive = varyings;
      return Kind.PRIMITIVE_INPUT;
    }
    perVertex = varyings;
    return Kind.VERTEX_INPUT;
  }

  private CompileException refusal(Type type, Anchor anchor, String allowed) {
    return new CompileException(
        ShaderProblem.PARAMETER,
        location,
        anchor,
        stage.describe(),
        "this " + Names.simple(type),
        allowed);
  }

  private String name(int index, Type[] declared) {
    int slot = 1 + Arrays.stream(declared, 0, index).mapToInt(Type::getSize).sum();
    if (main.localVariables != null) {
      for (LocalVariableNode local : main.localVariables) {
        if (local.index == slot) {
          return local.name;
        }
      }
    }
    return Names.simple(declared[index]);
  }
}
