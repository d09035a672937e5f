import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.*;

/** Objects, interfaces, enums and lambdas. */
public class Instances {
  record Point(int x, int y) {
    static final Point NONE = new Point(-1, -1);

    Point plus(Point other) {
      return new Point(x + other.x, y + other.y);
    }
  }

  record Pair<A, B>(A first, B second) {}

  static final class Counter {
    int count;
    Counter next;

    Counter add(int n) {
      count += n;
      return this;
    }
  }

  sealed interface Shape {
    int area();

    default int twice() {
      return 2 * area();
    }
  }

  record Square(int side) implements Shape {
    public int area() {
      return side * side;
    }
  }

  record Box(Point size) implements Shape {
    public int area() {
      return size.x() * size.y();
    }

    public int twice() {
      return Shape.super.twice() + 1;
    }
  }

  abstract static class Base {
    final int id;

    Base(int id) {
      if (id < 0) this.id = -id;
      else this.id = id;
    }

    int value() {
      return id;
    }
  }

  static class Derived extends Base {
    private final int id = 5;

    Derived(int id) {
      super(id);
    }

    @Override
    int value() {
      return super.value() * id;
    }
  }

  enum Level {
    LOW(1),
    MID(10),
    HIGH(100) {
      @Override
      int scale(int x) {
        return -super.scale(x);
      }
    };

    final int weight;

    Level(int weight) {
      this.weight = weight;
    }

    int scale(int x) {
      return x * weight;
    }
  }

  static int recordsInLoops(int a, int b) {
    Point sum = Point.NONE;
    for (int i = 0; i < (a & 7); i++) sum = i == b ? Point.NONE : sum.plus(new Point(i, b));
    return sum == Point.NONE ? 77 : sum.x() * 1000 + sum.y();
  }

  static int generics(int a, int b) {
    Pair<Integer, Pair<Long, Point>> p = new Pair<>(a, new Pair<>(3L * b, new Point(a, b)));
    if (a > b) p = new Pair<>(p.first() + 1, p.second());
    return p.first() + p.second().first().intValue() + p.second().second().y();
  }

  static int equality(int a, int b) {
    Object other = a > 5 ? new Square(a) : a < -5 ? null : new Point(b, a);
    return (new Point(a, b).equals(other) ? 1 : 0)
        + (Objects.equals(new Pair<>(a, 1f), new Pair<>(b, 1f)) ? 2 : 0);
  }

  static int aliases(int a, int b) {
    Counter first = new Counter(), second = new Counter();
    Counter chosen = a < b ? first : second;
    chosen.add(5).add(a);
    first.add(100);
    return first.count * 3 + second.count + (chosen == first ? 1 : 0);
  }

  static int createdInBranches(int a, int b) {
    Counter c = a < b ? new Counter().add(1) : new Counter().add(b);
    Counter alias = c;
    alias.add(7);
    return c.count;
  }

  static int replacedInLoop(int a, int b) {
    Counter best = new Counter(), previous = null;
    for (int i = 0; i < (a & 7); i++) {
      if (((b >> i) & 1) == 1) best = new Counter().add(i);
      best.add(10);
      Counter fresh = new Counter().add(previous == null ? 1 : previous.count * 2);
      previous = fresh;
    }
    return best.count * 1000 + (previous == null ? -1 : previous.count);
  }

  static int swappedInLoop(int a, int b) {
    Counter x = new Counter(), y = new Counter();
    x.next = y;
    y.next = x;
    Counter at = x;
    for (int i = 0; i < (a & 7); i++) at = at.add(i + b).next;
    return x.count * 1000 + y.count;
  }

  private static Point find(int a) {
    return a % 3 == 0 ? null : new Point(a, 2);
  }

  static int nulls(int a, int b) {
    Point p = find(a);
    return p == null ? Objects.requireNonNullElse(find(b), Point.NONE).y() : p.x();
  }

  static int dereferencesNull(int a, int b) {
    return find(a).x();
  }

  static int sealedTypes(int a, int b) {
    Shape shape = new Square(1);
    for (int i = 0; i < (a & 3); i++)
      shape =
          shape instanceof Square s
              ? new Box(new Point(s.side(), b))
              : new Square(shape.area() + i);
    return shape.twice();
  }

  static int inheritance(int a, int b) {
    Base base =
        a > b
            ? new Derived(a)
            : new Base(b) {
              @Override
              int value() {
                return id + a;
              }
            };
    return base.value() + base.id;
  }

  static int enums(int a, int b) {
    Level level = Level.values()[Math.floorMod(a, 3)];
    int sum = level.compareTo(Level.MID) + (level == Level.LOW ? 50 : 0);
    for (Level each : Level.values()) sum += each == level ? each.scale(b) : each.ordinal();
    return sum
        + switch (level) {
          case LOW -> 1000;
          case MID -> 2000;
          case HIGH -> 3000;
        };
  }

  private static <T> T twice(UnaryOperator<T> f, T value) {
    return f.apply(f.apply(value));
  }

  static int lambdas(int a, int b) {
    IntBinaryOperator op = a < 0 ? Math::max : a < 5 ? (x, y) -> x * y + b : Integer::sum;
    IntUnaryOperator step = x -> x + a;
    BiFunction<Integer, Integer, Point> make = Point::new;
    ToLongFunction<Point> getX = Point::x;
    Counter counter = new Counter();
    IntConsumer add = counter::add;
    add.accept(b);
    return op.applyAsInt(a, 3)
        + step.andThen(step).compose(x -> x * 2).applyAsInt(b)
        + (int) getX.applyAsLong(make.apply(b, a))
        + twice(p -> p.plus(p), new Point(a, 1)).x()
        + twice(n -> n * 3, b)
        + counter.count;
  }

  static int localAtomics(int a, int b) {
    AtomicInteger n = new AtomicInteger(a);
    n.incrementAndGet();
    boolean set = n.compareAndSet(b, 9);
    return n.accumulateAndGet(b, Math::max) + n.getAndUpdate(x -> x * 2) + n.get() + (set ? 1 : 0);
  }
}
