package io.meshwright.it.fuzz;

import io.meshwright.it.fuzz.Scope.Access;
import io.meshwright.it.fuzz.Scope.Right;
import io.meshwright.it.fuzz.Scope.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes random statements. Each loop has a counter of its own that ends it. Each variable goes
 * into the hash {@code h} at the end of its block, so that a wrong value shows in the result.
 */
final class Statements {
  private static final List<String> SIMPLE =
      """
      h = h * 31 + $I;
      h = h * 31 + $I;
      h = h * 31 + ($B ? 1 : 2);
      @I `= += -= *= ^= |= >>= >>>= <<=` $I;
      @I `= += ^=` $I;
      { int _v = @I; @I = h; h = _v + 1; }
      @L `= += ^= *= >>>=` $L;
      @I += $L;
      @B `= &= ^=` $B;
      @P = $P;
      @N = $N;
      @C = $C;
      @D = $D;
      @S = $S;
      @E = $E;
      @F = $F;
      @A = $A;
      $C.`value= value+= small+= small>>>=` $I;
      $C.pair = $P;
      $C.next = $D;
      if (#D != null) #D.value ^= $I;
      #A[$I & #A.length - 1] `= += ^=` $I;
      $A[`0 1 2 3`] `= +=` $I;
      if (#I >= 0 && #I < #A.length) #A[#I] = $I;
      System.arraycopy($A, $I & 1, $A, $I & 1, 3);
      #G[$I & 1][$I & 3] `= +=` $I;
      #G[$I & 1] = $A;
      #R[$I & #R.length - 1] = $P;
      @R = `#R #R.clone()`;
      @C = new Cell($I);
      @D = new Cell($I);
      #C.next = new Cell($I);
      { Cell _v = @C; @C = #C; _v.value += $I; }
      { int[] _v = @A; @A = #A; _v[$I & 3] ^= $I; }
      @A = #A.clone();
      @A = new int[`4 8`];
      @G = #G;
      #O[$I & 3] = new Slot(`$P $N`, $L);
      #K[$I & 1] = $C;
      #K[$I & #K.length - 1].add($I);
      #T[$I & #T.length - 1] = $S;
      #W[$I & 7] `+= -= >>>= *=` $I;
      h = h * 31 + $F.applyAsInt(h);
      h = h * 31 + $S.area();
      h = h * 31 + $C.fold();
      if (Integer.bitCount($I) > 32) throw new IllegalStateException("never " + h);
      """
          .lines()
          .toList();

  /** Their order does not matter, as each place has one operation and nobody sees what it gives. */
  private static final List<String> ATOMICS =
      List.of(
          "team.sum.`addAndGet getAndAdd`($I);",
          "team.sum.`incrementAndGet getAndDecrement`();",
          "team.most.accumulateAndGet($I, Math::max);",
          "totals.getAndAdd($I & 1, $I);",
          "totals.`getAndXor(2, getAndMin(3, getAndMax(4, getAndOr(5,` $I);");

  private static final List<String> EXCHANGES =
      List.of(
          "team.slots[me] = $I;\nmesh.barrier();\nh += team.slots[Math.floorMod(h + #I, SIZE)];",
          "team.pairs[me] = $P;\nmesh.barrier();\nh ^= team.pairs[SIZE - 1 - me].fold();",
          "mesh.barrier();\nh = h * 31 + team.sum.get() - team.most.get();");

  private static final int MAX_NESTING = 4;

  private final Dice dice;
  private final Expressions expressions;

  /** The kinds that this program is mostly about, so that their variables often meet. */
  private final List<Kind> focus;

  private final List<String> simple = new ArrayList<>(SIMPLE);
  private int budget;
  private int nesting;

  Statements(Dice dice) {
    this.dice = dice;
    expressions = new Expressions(dice, this::yieldingBlock);
    focus = Stream.generate(() -> dice.pick(List.of(Kind.values()))).limit(3).toList();
    for (Kind kind : focus) {
      List<String> uses =
          SIMPLE.stream().filter(line -> line.matches(".*[$#@]" + kind.letter + ".*")).toList();
      Stream.generate(() -> dice.pick(uses)).limit(SIMPLE.size() / 2).forEach(simple::add);
    }
  }

  /** Returns a method's statements: about {@code size} of them, after some declarations. */
  String body(Scope scope, int declarations, int size) {
    int first = scope.variables.size();
    StringBuilder code = new StringBuilder();
    for (int i = 0; i < declarations; i++) {
      code.append(declaration(scope, 1));
    }
    for (budget = size; budget > 0; ) {
      code.append(statement(scope));
    }
    return code + digests(scope, first);
  }

  private String block(Scope scope) {
    return "{\n" + statements(scope).indent(2) + "}";
  }

  private String statements(Scope scope) {
    int first = scope.variables.size();
    StringBuilder code = new StringBuilder();
    nesting++;
    for (int left = 1 + dice.below(3); left > 0 && (budget > 0 || code.isEmpty()); left--) {
      code.append(statement(scope));
    }
    nesting--;
    return code + digests(scope, first);
  }

  private static String digests(Scope scope, int first) {
    StringBuilder code = new StringBuilder();
    for (Variable variable : scope.variables.subList(first, scope.variables.size())) {
      Kind kind = variable.kind();
      code.append("h = h * 31 + " + kind.digest.replace("#" + kind.letter, variable.name()));
      code.append(";\n");
    }
    return code.toString();
  }

  private String fill(String template, Scope scope) {
    return expressions.fill(template, scope, 1 + dice.below(2));
  }

  private String statement(Scope scope) {
    budget--;
    boolean nests = budget > 0 && nesting < MAX_NESTING;
    if (scope.rights.contains(Right.BARRIER) && dice.percent(40)) {
      return nests && dice.percent(50) ? uniformFlow(scope) : exchange(scope);
    } else if (scope.rights.contains(Right.ATOMIC) && dice.percent(15)) {
      return expressions.oneOf(ATOMICS, scope, 1) + "\n";
    } else if (nesting > 0 && !scope.jumps.isEmpty() && dice.percent(25)) {
      return jump(scope);
    } else if (nests && dice.percent(50)) {
      return switch (dice.below(9)) {
        case 0, 1 -> branch(scope);
        case 2, 3 -> switchStatement(scope);
        case 4 -> dice.percent(70) ? labelledBlock(scope) : tryFinally(scope);
        default -> loop(scope);
      };
    }
    return dice.percent(15) ? declaration(scope, 2) : simple(scope);
  }

  private String simple(Scope scope) {
    return expressions.oneOf(simple, scope, 1 + dice.below(2)) + "\n";
  }

  private String declaration(Scope scope, int depth) {
    Kind kind = dice.pick(dice.percent(80) ? focus : List.of(Kind.values()));
    boolean alias =
        kind.creations.isEmpty() || (!scope.names(kind, false).isEmpty() && dice.percent(50));
    String value =
        alias
            ? expressions.fill("$" + kind.letter, scope, depth)
            : expressions.oneOf(kind.creations, scope, depth - 1);
    String name = dice.name("v");
    boolean isFinal = dice.percent(20);
    scope.declare(name, kind, isFinal ? Access.FINAL : Access.ASSIGNABLE);
    return (isFinal ? "final " : "") + kind.type + " " + name + " = " + value + ";\n";
  }

  /** A jump is always conditional, as javac refuses unreachable code. */
  private String jump(Scope scope) {
    String test = fill("if ($B) ", scope);
    String before = dice.percent(40) ? simple(scope) : "";
    return test + "{\n" + (before + fill(dice.pick(scope.jumps), scope)).indent(2) + "}\n";
  }

  private String branch(Scope scope) {
    return fill("if ($B) ", scope)
        + block(scope.inner())
        + (dice.percent(50) ? " else " + block(scope.inner()) : "")
        + "\n";
  }

  private String labelledBlock(Scope scope) {
    String label = dice.name("block");
    return label + ": " + block(scope.inner().exits("break " + label + ";")) + "\n";
  }

  /** Javac copies the second block to each way out of the first, so lanes need not meet in it. */
  private String tryFinally(Scope scope) {
    String body = block(scope.inner());
    return "try "
        + body
        + " finally {\n"
        + simple(scope.inner().forbid(Right.SUBGROUP)).indent(2)
        + "}\n";
  }

  private String switchStatement(Scope scope) {
    boolean onEnum = dice.percent(20);
    List<String> labels =
        new ArrayList<>(
            onEnum
                ? List.of("case LOW", "case MID", "case HIGH", "default")
                : List.of(
                    "case 0",
                    "case 1",
                    "case 2, -1",
                    dice.percent(50) ? "case 3" : "case 3, 999",
                    "default"));
    StringBuilder code =
        new StringBuilder(fill(onEnum ? "switch ($E) {\n" : "switch ($I `& %` `3 5`) {\n", scope));
    boolean arrows = dice.percent(25);
    for (int left = 2 + dice.below(2); left > 0; left--) {
      String label = labels.remove(dice.below(labels.size()));
      String arm = block(scope.inner().exits("break;"));
      String end = !arrows && dice.percent(50) ? " break;" : "";
      code.append((label + (arrows ? " -> " : ": ") + arm + end).indent(2));
    }
    return code + "}\n";
  }

  private String yieldingBlock(Scope outer) {
    Scope scope = outer.inner();
    scope.jumps.clear();
    scope.exits("yield h ^ $I;");
    return "{\n"
        + (statements(scope) + expressions.fill("yield h ^ $I;", scope, 0)).indent(2)
        + "}";
  }

  private String loop(Scope scope) {
    String label = dice.name("loop");
    String counter = dice.name("i");
    Scope body =
        scope
            .inner()
            .exits("break;", "continue;", "break " + label + ";", "continue " + label + ";")
            .declare(counter, Kind.INT, Access.COUNTER);
    int shape = dice.below(10);
    if (shape >= 8) {
      // Bytecode shows two loops that share a header as one, so where lanes meet is lost.
      body.forbid(Right.SUBGROUP);
    }
    Scope header = shape >= 8 ? scope.inner().forbid(Right.SUBGROUP) : scope;
    String limit = fill("`2 3 (#I&3) (#I&7) (#I%5)`", header);
    String test = counter + "++ < " + limit + (dice.percent(30) ? fill(" && $B", header) : "");
    // The limit may be a variable that the body changes, but it is never above 7.
    String start = "int " + counter + " = 0;\n" + label + ": ";
    return switch (shape) {
          case 0, 1, 2 ->
              "%s: for (int %s = 0; %2$s < %s; %2$s++) %s"
                  .formatted(label, counter, limit, block(body));
          case 3 ->
              "%s: for (int %s = %s; %2$s >= 0; %2$s -= 2) %s"
                  .formatted(label, counter, dice.percent(20) ? "37" : limit, block(body));
          case 4 ->
              "%s: for (int %s : %s) %s"
                  .formatted(
                      label,
                      counter,
                      expressions.oneOf(List.of("$A", "RAGGED[$I & 7]"), scope, 1),
                      block(body));
          case 5 -> start + "do " + block(body) + " while (" + test + ");";
          case 6 -> start + "while (" + test + ") " + whileBody("", body);
          case 7 -> start + "while (true) " + whileBody("if (!(" + test + ")) break;\n", body);
          case 8 ->
              start
                  + "do {\n"
                  + ("do " + block(body.inner()) + " while (" + test + ");\n" + statements(body))
                      .indent(2)
                  + "} while (++"
                  + counter
                  + " < 6);";
          default ->
              start
                  + "while (true) {\n"
                  + ("while (" + test + ") " + block(body.inner()) + "\n").indent(2)
                  + ("if (" + counter + " > 5) break;\n" + statements(body)).indent(2)
                  + "}";
        }
        + "\n";
  }

  /**
   * In {@code while (..) { ..; if (c) { x; break; } }} nothing follows {@code x} in the bytecode of
   * the loop, which is then that of a loop followed by {@code x}. So where it matters which lanes
   * run {@code x} together, the body ends with a plain statement.
   */
  private String whileBody(String first, Scope body) {
    String last = body.rights.contains(Right.SUBGROUP) ? "h++;\n" : "";
    return "{\n" + (first + statements(body) + last).indent(2) + "}";
  }

  /** The closing barrier keeps later writes away from these reads. */
  private String exchange(Scope scope) {
    return expressions.oneOf(EXCHANGES, scope, 1) + "\nmesh.barrier();\n";
  }

  /** Control flow on which a workgroup agrees, with barriers inside. */
  private String uniformFlow(Scope scope) {
    String counter = dice.name("u");
    Scope body = scope.inner().allow(Right.BARRIER);
    String agreed = fill("(group >> `0 1 2 3 4 5` & 3)", scope);
    return switch (dice.below(4)) {
      case 0 ->
          "if ("
              + agreed
              + " < 2) "
              + block(body)
              + " else "
              + block(scope.inner().allow(Right.BARRIER))
              + "\n";
      case 1 -> "for (int %s = 0; %1$s < %s; %1$s++) %s\n".formatted(counter, agreed, block(body));
      case 2 ->
          "for (int %s = 0; %1$s < 20; %1$s++) {\n%s  if (%1$s == %s) %s;\n%s  if (%1$s > 1) break;\n}\n"
              .formatted(
                  counter,
                  exchange(body).indent(2),
                  agreed,
                  dice.pick(List.of("break", "continue")),
                  statements(body).indent(2));
      default -> {
        // The inner loop diverges, and shares its header with the loop of the barriers.
        String turns = dice.name("i");
        body.forbid(Right.SUBGROUP);
        yield "int %s = 0, %s = 0;\nwhile (true) {\n%s  if (%1$s++ >= %s) break;\n  %2$s = 0;\n}\n"
            .formatted(
                counter,
                turns,
                ("while (" + turns + "++ < (h & 3)) " + block(body.inner()) + "\n" + exchange(body))
                    .indent(2),
                agreed);
      }
    };
  }
}
