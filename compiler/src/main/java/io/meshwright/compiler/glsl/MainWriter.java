package io.meshwright.compiler.glsl;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.analysis.Ranges;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.OutputMode;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes {@code main}, from IR that has only single exits. */
final class MainWriter {
  private final Shader shader;
  private final Reflection reflection;
  private final Globals globals;
  private final Operations operations;
  private final Ranges ranges;
  private final Scopes scopes;
  private final Map<Value, String> texts = new HashMap<>();
  private final Map<Variable, String> variables = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private String indent = "  ";
  private int named;

  MainWriter(Shader shader, Ranges ranges, Globals globals, Helpers helpers) {
    this.shader = shader;
    this.globals = globals;
    this.ranges = ranges;
    reflection = shader.reflection();
    operations = new Operations(helpers);
    scopes = new Scopes(shader.body());
  }

  String write() {
    boolean task = reflection.stage() == Stage.TASK;
    text.append("void main() {\n");
    globals.locals().forEach(this::line);
    for (Variable variable : scopes.variables()) {
      variables.put(variable, "v" + variables.size());
      declare(variable.type(), variable(variable));
    }
    scopes.escaping().forEach(temp -> declare(temp.type(), name(temp)));
    if (task) {
      line("uvec3 groups = uvec3(0u);");
    }
    shader.body().forEach(this::statement);
    if (task) {
      // It ends the shader, so it comes last; and every invocation gets here.
      line("EmitMeshTasksEXT(groups.x, groups.y, groups.z);");
    }
    return text.append("}\n").toString();
  }

  private void declare(ValueType type, String name) {
    line(Types.name(type) + " " + name + " = " + Types.literal(Value.Const.zero(type)) + ";");
  }

  private void line(String line) {
    text.append(indent).append(line).append('\n');
  }

  private void braces(String opening, List<Stmt> body) {
    line(opening + " {");
    indent += "  ";
    body.forEach(this::statement);
    indent = indent.substring(2);
  }

  private String name(Value temp) {
    return texts.computeIfAbsent(temp, key -> "t" + named++);
  }

  private String variable(Variable variable) {
    return requireNonNull(variables.get(variable));
  }

  private String operand(Value value) {
    return value instanceof Value.Const constant ? Types.literal(constant) : name(value);
  }

  /** Returns an operand for a place where it needs no parentheses. */
  private String bare(Value value) {
    return bare(operand(value));
  }

  private static String bare(String expression) {
    return expression.startsWith("(")
        ? expression.substring(1, expression.length() - 1)
        : expression;
  }

  private String call(String function, List<Value> values) {
    return Operations.call(function, values.stream().map(this::bare).toList());
  }

  private void statement(Stmt stmt) {
    if (stmt instanceof Stmt.Let let) {
      define(let);
    } else if (stmt instanceof Stmt.Assign assign) {
      line(variable(assign.variable()) + " = " + bare(assign.value()) + ";");
    } else if (stmt instanceof Stmt.Store store) {
      store(store);
    } else if (stmt instanceof Stmt.If branch) {
      branch(branch);
    } else if (stmt instanceof Stmt.Loop loop) {
      braces("while (true)", loop.body());
      line("}");
    } else if (stmt instanceof Stmt.Break) {
      line("break;");
    } else if (stmt instanceof Stmt.Barrier) {
      line(globals.sharesWrites() ? "groupMemoryBarrier(); barrier();" : "barrier();");
    } else if (stmt instanceof Stmt.SetCounts counts) {
      line(
          "SetMeshOutputsEXT(uint("
              + bare(counts.vertices())
              + "), uint("
              + bare(counts.primitives())
              + "));");
    } else if (stmt instanceof Stmt.SetPrimitive primitive) {
      int corners = primitive.vertices().size();
      line(
          "gl_Primitive"
              + List.of("Point", "Line", "Triangle").get(corners - 1)
              + "IndicesEXT["
              + bare(primitive.index())
              + "] = "
              + call(corners == 1 ? "uint" : "uvec" + corners, primitive.vertices())
              + ";");
    } else {
      line("groups = " + call("uvec3", ((Stmt.EmitMeshTasks) stmt).counts()) + ";");
    }
  }

  private void branch(Stmt.If branch) {
    if (branch.then().isEmpty()) {
      braces("if (!" + operand(branch.condition()) + ")", branch.otherwise());
    } else {
      braces("if (" + bare(branch.condition()) + ")", branch.then());
      if (!branch.otherwise().isEmpty()) {
        braces("} else", branch.otherwise());
      }
    }
    line("}");
  }

  private void define(Stmt.Let let) {
    String expression = expression(let);
    Value.Temp temp = let.target();
    if (scopes.isInlined(temp)) {
      texts.put(temp, expression);
    } else {
      line(
          (scopes.escaping().contains(temp) ? "" : Types.name(temp.type()) + " ")
              + name(temp)
              + " = "
              + bare(expression)
              + ";");
    }
  }

  private String expression(Stmt.Let let) {
    Expr expr = let.expr();
    if (expr instanceof Expr.Apply apply) {
      return operations.write(apply, this::operand, value -> ranges.at(let, value));
    } else if (expr instanceof Expr.Get get) {
      return variable(get.variable());
    } else if (expr instanceof Expr.Load load) {
      String place = globals.place(load.place(), this::bare);
      return load.place().type() == DataType.Scalar.CHAR
          ? "int(uint(" + place + "))"
          : ((DataType.Scalar) load.place().type()).bytes() < 4 ? "int(" + place + ")" : place;
    } else if (expr instanceof Expr.StorageLength length) {
      return globals.name(length.storage()) + ".length()";
    } else if (expr instanceof Expr.Input input) {
      String component = "." + "xyz".charAt(input.component());
      return switch (input.builtIn()) {
        case LOCAL_INDEX -> "int(gl_LocalInvocationIndex)";
        case LOCAL_ID -> "int(gl_LocalInvocationID" + component + ")";
        case WORKGROUP_ID -> "int(gl_WorkGroupID" + component + ")";
        case WORKGROUP_COUNT -> "int(gl_NumWorkGroups" + component + ")";
      };
    }
    Expr.Atomic atomic = (Expr.Atomic) expr;
    String function =
        switch (atomic.op()) {
          case ADD -> "atomicAdd";
          case MIN -> "atomicMin";
          case MAX -> "atomicMax";
          case AND -> "atomicAnd";
          case OR -> "atomicOr";
          case XOR -> "atomicXor";
          case EXCHANGE -> "atomicExchange";
          case COMPARE_EXCHANGE -> "atomicCompSwap";
        };
    return Operations.call(
        function,
        Stream.concat(
                Stream.of(globals.place(atomic.place(), this::bare)),
                atomic.arguments().stream().map(this::bare))
            .toList());
  }

  private void store(Stmt.Store store) {
    DataType type = store.place().type();
    String value = bare(store.values().get(0));
    if (type instanceof DataType.Vector vector) {
      value = call(Types.name(vector), store.values());
    } else if (type instanceof DataType.Scalar scalar && scalar.bytes() < 4) {
      value =
          Types.name(scalar)
              + "("
              + (scalar == DataType.Scalar.CHAR ? "uint(" + value + ")" : value)
              + ")";
    }
    line(globals.place(store.place(), this::bare) + " = " + value + ";");
    Varying varying = globals.varying(store.place().memory());
    if (varying != null
        && varying.role() == Varying.Role.POSITION
        && requireNonNull(reflection.mesh()).mode() == OutputMode.POINTS) {
      line("gl_MeshVerticesEXT[" + bare(store.place().path().get(0)) + "].gl_PointSize = 1.0;");
    }
  }
}
