/** What Java 21 added. */
public class Patterns {
  sealed interface Node permits Leaf, Sum, Kind {}

  record Leaf(int value) implements Node {}

  record Sum(Node left, Leaf right) implements Node {}

  enum Kind implements Node { EMPTY, FULL }

  private static Node node(int a, int b) {
    return switch (a & 7) {
      case 0 -> Kind.EMPTY;
      case 1 -> Kind.FULL;
      case 2 -> null;
      case 3, 4 -> new Leaf(b);
      default -> new Sum(b > 2 ? new Leaf(a) : Kind.EMPTY, new Leaf(b));
    };
  }

  static int patternSwitch(int a, int b) {
    return switch (node(a, b)) {
      case null -> -1;
      case Kind.EMPTY -> -2;
      case Kind kind -> kind.ordinal();
      case Leaf leaf when leaf.value() > 5 -> 55;
      case Leaf(int value) -> value;
      case Sum(Leaf(int x), Leaf(var y)) when x != y -> x * y;
      case Sum(Node other, Leaf right) -> right.value() + 1000;
    };
  }

  static int recordPattern(int a, int b) {
    return node(a, b) instanceof Sum(Leaf(int x), Leaf right) ? x + right.value() : 0;
  }

  static int guardedEnumsAndBoxes(int a, int b) {
    int first = switch (a > 0 ? Kind.FULL : Kind.EMPTY) {
      case FULL -> 1;
      case Kind kind when b > 0 -> 2;
      case Kind kind -> 3;
    };
    return first + switch (Integer.valueOf(b)) {
      case 1, 2 -> 10;
      case Integer n when n < 0 -> 20;
      case Integer n -> 30;
    };
  }

  static int newerLibrary(int a, int b) {
    return Math.clamp(a, -5, 9) + Math.ceilDiv(a, 7) * 3 + Integer.compress(a, b) * 5 + Integer.expand(a, b) * 7 + (int) Math.clamp((float) b, 0f, 4f);
  }
}
