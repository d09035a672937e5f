package io.meshwright.it.fuzz;

import io.meshwright.it.fuzz.Scope.Access;
import io.meshwright.it.fuzz.Scope.Right;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills in templates of Java code. With {@code K} the letter of a {@link Kind}:
 *
 * <ul>
 *   <li>{@code `a b c`} is one of the words;
 *   <li>{@code $K} is a new expression;
 *   <li>{@code #K} is a variable, and {@code @K} one that may be assigned, the same throughout;
 *   <li>{@code _v} is a new name, the same throughout;
 *   <li>{@code $X} is a lambda, {@code $Y} a block that yields, and {@code $H} a call of one of the
 *       program's methods.
 * </ul>
 */
final class Expressions {
  private static final Pattern CHOICE = Pattern.compile("`([^`]*)`");
  private static final Pattern HOLE = Pattern.compile("[$#@][A-Z]|_v");

  private static final List<String> SUBGROUP_INTS =
      List.of(
          "lanes.`reduce inclusiveScan exclusiveScan`(Combiner.`ADD ADD MUL MIN MAX AND OR XOR`, $I)",
          "lanes.ballot($B).`word0() count() first() last() countBelow(lanes.lane())`",
          "lanes.ballot(true).word0()",
          "lanes.broadcastFirst($I)",
          "lanes.broadcast($I, lanes.ballot(true).last())",
          "fromNextLane(lanes, $I)");

  private static final List<String> SUBGROUP_BOOLEANS =
      List.of("lanes.elect()", "lanes.`all any`($B)", "lanes.allEqual($I & 1)");

  private final Dice dice;
  private final Function<Scope, String> yieldingBlock;

  Expressions(Dice dice, Function<Scope, String> yieldingBlock) {
    this.dice = dice;
    this.yieldingBlock = yieldingBlock;
  }

  /**
   * Fills in one of the templates whose variables exist, with operands up to {@code depth} deep.
   */
  String oneOf(List<String> templates, Scope scope, int depth) {
    // Each list has a template that always fits.
    while (true) {
      String template =
          CHOICE
              .matcher(dice.pick(templates))
              .replaceAll(
                  words -> Matcher.quoteReplacement(dice.pick(List.of(words.group(1).split(" ")))));
      if (HOLE.matcher(template).results().allMatch(hole -> fits(hole.group(), scope))) {
        Map<String, String> names = new HashMap<>();
        return HOLE.matcher(template)
            .replaceAll(
                hole ->
                    hole.group().startsWith("$")
                        ? expression(hole.group().charAt(1), scope, depth)
                        : names.computeIfAbsent(hole.group(), key -> name(key, scope)));
      }
    }
  }

  String fill(String template, Scope scope, int depth) {
    return oneOf(List.of(template), scope, depth);
  }

  private static boolean fits(String hole, Scope scope) {
    return switch (hole) {
      case "_v", "$X" -> true;
      case "$Y" -> scope.names(Kind.INT, true).contains("h");
      case "$H" -> !scope.calls.isEmpty();
      default -> {
        Kind kind = Kind.of(hole.charAt(1));
        yield (hole.startsWith("$") && kind.creations.isEmpty())
            || !scope.names(kind, hole.startsWith("@")).isEmpty();
      }
    };
  }

  private String name(String hole, Scope scope) {
    return hole.equals("_v")
        ? dice.name("t")
        : dice.pick(scope.names(Kind.of(hole.charAt(1)), hole.startsWith("@")));
  }

  private String expression(char letter, Scope scope, int depth) {
    if (letter == 'X') {
      String parameter = dice.name("x");
      Scope body = scope.captured().declare(parameter, Kind.INT, Access.FINAL);
      return fill("((IntUnaryOperator) %s -> %1$s `+ ^ *` $I)".formatted(parameter), body, depth);
    } else if (letter == 'Y') {
      return yieldingBlock.apply(scope);
    } else if (letter == 'H') {
      return oneOf(scope.calls, scope, 0);
    }
    Kind kind = Kind.of(letter);
    if (scope.rights.contains(Right.SUBGROUP) && dice.percent(depth > 0 ? 20 : 3)) {
      if (kind == Kind.INT || kind == Kind.BOOLEAN) {
        return oneOf(kind == Kind.INT ? SUBGROUP_INTS : SUBGROUP_BOOLEANS, scope, depth - 1);
      }
    }
    return oneOf(depth <= 0 || dice.percent(25) ? kind.leaves : kind.branches, scope, depth - 1);
  }
}
