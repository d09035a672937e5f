package io.meshwright.compiler.ir;

import io.meshwright.compiler.layout.DataType;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes IR as text, for tests and for reading. */
public final class Printer {
  private final StringBuilder text = new StringBuilder();

  private Printer() {}

  /** Returns the body of a shader, a statement a line. */
  public static String print(Shader shader) {
    Printer printer = new Printer();
    printer.body(shader.body(), "");
    return printer.text.toString();
  }

  private void body(List<Stmt> body, String indent) {
    for (Stmt stmt : body) {
      text.append(indent).append(head(stmt));
      String opening = " {\n";
      for (List<Stmt> nested : stmt.bodies()) {
        if (opening.equals(" {\n") || !nested.isEmpty()) {
          text.append(opening);
          body(nested, indent + "  ");
          text.append(indent).append('}');
        }
        opening = " else {\n";
      }
      text.append('\n');
    }
  }

  /** Returns a statement without the statements nested in it. */
  public static String head(Stmt stmt) {
    if (stmt instanceof Stmt.Let let) {
      return value(let.target())
          + ": "
          + lower(let.target().type())
          + " = "
          + expression(let.expr());
    } else if (stmt instanceof Stmt.Assign assign) {
      return "v" + assign.variable().id() + " <- " + value(assign.value());
    } else if (stmt instanceof Stmt.Store store) {
      return place(store.place()) + " <- " + values(store.values());
    } else if (stmt instanceof Stmt.Sample sample) {
      return place(Place.of(sample.result()))
          + " <- "
          + lower(sample.mode())
          + " texture"
          + sample.texture().memory().index()
          + " "
          + values(sample.operands());
    } else if (stmt instanceof Stmt.Block block) {
      return "block L" + block.label();
    } else if (stmt instanceof Stmt.Loop loop) {
      return "loop L" + loop.label();
    } else if (stmt instanceof Stmt.Break jump) {
      return "break L" + jump.label();
    }
    return (lower(stmt.getClass().getSimpleName()) + " " + values(stmt.operands())).strip();
  }

  private static String expression(Expr expr) {
    if (expr instanceof Expr.Apply apply) {
      return lower(apply.op()) + " " + values(apply.operands());
    } else if (expr instanceof Expr.Get get) {
      return "v" + get.variable().id();
    } else if (expr instanceof Expr.Load load) {
      return place(load.place());
    } else if (expr instanceof Expr.StorageLength length) {
      return "length " + place(Place.of(length.storage()));
    } else if (expr instanceof Expr.Subgroup subgroup) {
      return (lower(subgroup.op())
              + (subgroup.combiner() == null ? "" : " " + lower(subgroup.combiner()))
              + " "
              + values(subgroup.operands()))
          .strip();
    } else if (expr instanceof Expr.Derivative derivative) {
      return (derivative.axis() == 0 ? "ddx " : "ddy ") + value(derivative.value());
    } else if (expr instanceof Expr.TextureSize size) {
      return lower(size.extent()) + " " + place(size.texture()) + ", " + value(size.level());
    } else if (expr instanceof Expr.Input input) {
      return lower(input.builtIn()) + "." + input.component();
    }
    Expr.Atomic atomic = (Expr.Atomic) expr;
    return "atomic "
        + lower(atomic.op())
        + " "
        + place(atomic.place())
        + ", "
        + values(atomic.arguments());
  }

  private static String place(Place place) {
    StringBuilder name = new StringBuilder(lower(place.memory().space()) + place.memory().index());
    for (int i = 0; i < place.path().size(); i++) {
      Value step = place.path().get(i);
      name.append(
          place.typeAfter(i) instanceof DataType.Struct struct
              ? "." + struct.members().get(((Value.Const) step).asInt()).name()
              : "[" + value(step) + "]");
    }
    return name.toString();
  }

  private static String values(List<Value> values) {
    return values.stream().map(Printer::value).collect(Collectors.joining(", "));
  }

  private static String value(Value value) {
    if (!(value instanceof Value.Const constant)) {
      return "t" + ((Value.Temp) value).id();
    }
    return switch (constant.type()) {
      case BOOL -> String.valueOf(constant.bits() != 0);
      case INT -> String.valueOf(constant.asInt());
      case LONG -> constant.bits() + "L";
      case FLOAT -> constant.asFloat() + "f";
      case DOUBLE -> String.valueOf(constant.asDouble());
    };
  }

  private static String lower(Object name) {
    return name.toString().toLowerCase(Locale.ROOT);
  }
}
