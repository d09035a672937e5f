package io.meshwright.compiler.glsl;

import static java.util.Objects.requireNonNull;

import io.meshwright.compiler.analysis.Ranges;
import io.meshwright.compiler.declaration.DataTypes;
import io.meshwright.compiler.diagnostic.Location;
import io.meshwright.compiler.ir.Expr;
import io.meshwright.compiler.ir.Place;
import io.meshwright.compiler.ir.Shader;
import io.meshwright.compiler.ir.Stmt;
import io.meshwright.compiler.ir.Value;
import io.meshwright.compiler.ir.ValueType;
import io.meshwright.compiler.ir.Variable;
import io.meshwright.compiler.layout.DataType;
import io.meshwright.compiler.reflection.Reflection;
import io.meshwright.compiler.reflection.Stage;
import io.meshwright.compiler.reflection.Varying;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes {@code main}, from IR that has only single exits. */
final class MainWriter {
  private final Shader shader;
  private final Reflection reflection;
  private final Globals globals;
  private final Operations operations;
  private final StageOperations stageOperations;
  private final boolean javaLines;
  private final Ranges ranges;
  private final Scopes scopes;
  private final Map<Value, String> texts = new HashMap<>();
  private final Map<Variable, String> variables = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private String indent = "  ";
  private String directive = "";
  private int named;

  MainWriter(Shader shader, Ranges ranges, Globals globals, Helpers helpers, boolean javaLines) {
    this.javaLines = javaLines;
    this.shader = shader;
    this.globals = globals;
    this.ranges = ranges;
    reflection = shader.reflection();
    operations = new Operations(helpers);
    stageOperations = new StageOperations(globals, this::bare);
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
    } else if (reflection.stage() == Stage.MESH) {
      stageOperations.startMesh().forEach(this::line);
    }
    boolean discards = reflection.fragment() != null && reflection.fragment().discards();
    if (discards) {
      line("bool discarded = false;");
    }
    shader.body().forEach(this::statement);
    if (discards) {
      line("if (discarded) discard;");
    }
    if (task) {
      // It ends the shader, so it comes last; and every invocation gets here.
      line(stageOperations.launch());
    }
    return text.append(directive).append("}\n").toString();
  }

  private void declare(ValueType type, String name) {
    line(Types.name(type) + " " + name + " = " + Types.literal(Value.Const.zero(type)) + ";");
  }

  private void line(String line) {
    text.append(directive).append(indent).append(line).append('\n');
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
    directive = javaLines ? directive(stmt.location()) : "";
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
    } else if (stmt instanceof Stmt.Discard) {
      line("discarded = true;");
    } else if (stmt instanceof Stmt.Sample sample) {
      line(globals.name(sample.result()) + " = " + stageOperations.sample(sample) + ";");
    } else if (stmt instanceof Stmt.Barrier) {
      line(globals.sharesWrites() ? "groupMemoryBarrier(); barrier();" : "barrier();");
    } else if (stmt instanceof Stmt.SetCounts counts) {
      line(stageOperations.setCounts(counts));
    } else if (stmt instanceof Stmt.SetPrimitive primitive) {
      stageOperations.setPrimitive(primitive).forEach(this::line);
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
      return load(load.place());
    } else if (expr instanceof Expr.StorageLength length) {
      return globals.name(length.storage()) + ".length()";
    } else if (expr instanceof Expr.Input input) {
      return stageOperations.input(input);
    } else if (expr instanceof Expr.Subgroup subgroup) {
      return stageOperations.subgroup(subgroup);
    } else if (expr instanceof Expr.Derivative derivative) {
      return call(derivative.axis() == 0 ? "dFdxFine" : "dFdyFine", derivative.operands());
    } else if (expr instanceof Expr.TextureSize size) {
      return stageOperations.size(size);
    }
    return stageOperations.atomic((Expr.Atomic) expr);
  }

  private String load(Place place) {
    String stored = globals.place(place, this::bare);
    return switch ((DataType.Scalar) place.type()) {
      case CHAR -> "int(uint(" + stored + "))";
      case BOOLEAN, BYTE, SHORT -> "int(" + stored + ")";
      case HALF -> "float(" + stored + ")";
      default -> stored;
    };
  }

  private void store(Stmt.Store store) {
    DataType type = store.place().type();
    Varying varying = shader.varying(store.place().memory());
    Varying.Role role = varying == null ? Varying.Role.USER : varying.role();
    String value = bare(store.values().get(0));
    if (type instanceof DataType.Vector vector) {
      // A narrow vector can only be converted, not put together.
      value = call(Types.name((DataType.Vector) DataTypes.widen(vector)), store.values());
      value =
          vector.component() == DataType.Scalar.HALF
              ? Types.name(vector) + "(" + value + ")"
              : value;
    } else if (type instanceof DataType.Scalar scalar && scalar.bytes() < 4) {
      value =
          Types.name(scalar)
              + "("
              + (scalar == DataType.Scalar.CHAR ? "uint(" + value + ")" : value)
              + ")";
    } else if (role == Varying.Role.CULL_PRIMITIVE) {
      value = "bool(" + value + ")";
    } else if (role == Varying.Role.VIEWPORT_MASK && globals.stage().dialect() == Dialect.EXT) {
      String primitive = bare(store.place().path().get(0));
      line(globals.stage().output(Varying.Role.VIEWPORT_INDEX, primitive) + " = onlyViewport;");
      line(
          globals.stage().output(Varying.Role.CULL_PRIMITIVE, primitive)
              + " = ("
              + operand(store.values().get(0))
              + " >> onlyViewport & 1) == 0;");
      return;
    }
    line(globals.place(store.place(), this::bare) + " = " + value + ";");
    if (role == Varying.Role.POSITION && globals.stage().needsPointSize()) {
      line(
          globals.stage().output(Varying.Role.POINT_SIZE, bare(store.place().path().get(0)))
              + " = 1.0;");
    }
  }

  /** Returns the directive for the innermost call that is the user's own. */
  private static String directive(Location location) {
    Location at = location.inUserCode();
    String file =
        at.className().substring(0, at.className().lastIndexOf('.') + 1).replace('.', '/')
            + at.sourceFile();
    return at.line() == 0
        ? ""
        : "#line " + at.line() + " \"" + file.replaceAll("[^\\w./$-]", "_") + "\"\n";
  }
}
