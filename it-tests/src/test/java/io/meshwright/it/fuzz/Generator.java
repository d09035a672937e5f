package io.meshwright.it.fuzz;

import io.meshwright.it.fuzz.Scope.Access;
import io.meshwright.it.fuzz.Scope.Right;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Makes the program of a seed. */
final class Generator {
  /** Each has inputs of its own. All workgroup sizes divide it. */
  private static final int INVOCATIONS = 48;

  private static final List<Integer> EDGES =
      List.of(0, 1, -1, 31, 32, 64, 127, 128, 255, -32768, Integer.MIN_VALUE, Integer.MAX_VALUE);

  private static final String SHADER =
      """
      @MeshShader(workgroup = %2$d, maxVertices = 1, maxPrimitives = 1)
      record %1$s(IntStorage in, IntStorage out, IntStorage totals) {
        void main(MeshInvocation mesh, Points<Parts.Nothing> points%3$s) {
          int id = mesh.globalId().x();
          int group = in.get(3 * mesh.workgroupId().x() + 2);
          int a = in.get(3 * id), b = in.get(3 * id + 1), c = in.get(3 * id + 2);
          Parts.Cell cell = new Parts.Cell(c);
          int[] array = {b, c, a, 1};
          out.set(3 * id, Code.run(a, b, c, cell, array, %6$s%4$s));
          out.set(3 * id + 1, cell.fold());
          out.set(3 * id + 2, Parts.sum(array));
          points.setCounts(0, 0);
        }

        static class Code extends Parts {
          static final int SIZE = %2$d;

      %5$s  }
      }
      """;

  private final Dice dice;
  private final Statements statements;
  private final List<String> calls = new ArrayList<>();
  private final boolean subgroups;

  private Generator(long seed) {
    dice = new Dice(seed);
    statements = new Statements(dice);
    subgroups = dice.percent(30);
  }

  static Program program(long seed) {
    return new Generator(seed).program(name(seed));
  }

  static String name(long seed) {
    return "Seed" + seed;
  }

  private Program program(String name) {
    boolean team = dice.percent(25);
    // Two of the sizes leave a subgroup partly empty.
    int size = dice.pick(List.of(6, 12, 16, 24));
    StringBuilder methods = new StringBuilder();
    for (int left = dice.below(3); left > 0; left--) {
      String helper = dice.name("helper");
      methods.append(method(helper, "", scope().exits("return h + $I;"), 1, 3));
      calls.add(helper + "($I, $I, $I, $C, $A, lanes)");
    }
    Scope scope = scope();
    String parameters = "";
    if (team) {
      scope.allow(Right.BARRIER).allow(Right.ATOMIC);
      parameters = ", MeshInvocation mesh, Team team, IntStorage totals, int me, int group";
    } else {
      scope.exits("return h ^ $I;");
    }
    methods.append(method("run", parameters, scope, 3 + dice.below(3), 6 + dice.below(10)));
    String source =
        SHADER.formatted(
            name,
            size,
            team ? ", @Shared Parts.Team team" : "",
            team ? ", mesh, team, totals, mesh.localIndex(), group" : "",
            methods.toString().indent(4),
            subgroups ? "mesh.subgroup()" : "null");
    int[] inputs = IntStream.generate(this::input).limit(3 * INVOCATIONS).toArray();
    return new Program(name, Program.IMPORTS + source, INVOCATIONS / size, inputs, inputs.length);
  }

  private Scope scope() {
    Scope scope =
        new Scope()
            .declare("a", Kind.INT, Access.FINAL)
            .declare("b", Kind.INT, Access.ASSIGNABLE)
            .declare("c", Kind.INT, Access.ASSIGNABLE)
            .declare("h", Kind.INT, Access.ASSIGNABLE)
            .declare("cell", Kind.CELL, Access.FINAL)
            .declare("array", Kind.ARRAY, Access.FINAL);
    scope.calls.addAll(calls);
    return subgroups ? scope.allow(Right.SUBGROUP) : scope;
  }

  private String method(String name, String parameters, Scope scope, int declarations, int size) {
    return """
        static int %s(int a, int b, int c, Cell cell, int[] array, Subgroup lanes%s) {
          int h = a ^ b;
        %s  return h + b * 7 + c;
        }
        """
        .formatted(name, parameters, statements.body(scope, declarations, size).indent(2));
  }

  private int input() {
    return switch (dice.below(4)) {
      case 0 -> dice.pick(EDGES);
      case 1 -> dice.anyInt();
      default -> dice.below(24) - 6;
    };
  }
}
