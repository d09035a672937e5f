import io.meshwright.dsl.*;
import io.meshwright.dsl.math.Vec4;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;

/** What random programs are built from. */
public class Parts {
  record Nothing(@Position Vec4 position) {}

  @FragmentShader
  record White() {
    Vec4 main() {
      return Vec4.ONE;
    }
  }

  static final class Team {
    final int[] slots = new int[24];
    final Pair[] pairs = new Pair[24];
    final AtomicInteger sum = new AtomicInteger(7);
    final AtomicInteger most = new AtomicInteger();
  }

  record Pair(int x, short y) {
    static final Pair ORIGIN = new Pair(0, (short) 0);

    Pair plus(Pair other) {
      return new Pair(x + other.x, (short) (y + other.y));
    }

    int fold() {
      return x * 17 + y;
    }
  }

  /** The pair may be null. */
  record Slot(Pair pair, long weight) {
    int fold() {
      return Long.hashCode(weight) + (pair == null ? 9 : pair.fold());
    }
  }

  static Slot[] slots(Slot each) {
    Slot[] slots = new Slot[5];
    java.util.Arrays.fill(slots, each);
    return slots;
  }

  static final class Cell {
    int value;
    byte small;
    Pair pair = Pair.ORIGIN;
    Cell next;

    Cell(int value) {
      this.value = value;
    }

    int add(int n) {
      return value += n;
    }

    boolean tick() {
      return (++value & 1) == 0;
    }

    int fold() {
      return value * 13 + small + pair.fold();
    }
  }

  sealed interface Shape {
    int area();

    default Shape grow(int n) {
      return new Square(area() + n);
    }
  }

  record Square(int side) implements Shape {
    public int area() {
      return side * side;
    }
  }

  record Box(Pair size, Level level) implements Shape {
    public int area() {
      return size.x() - size.y() + level.weight;
    }

    public Shape grow(int n) {
      return n < 0 ? Dot.ONE : new Box(new Pair(n, size.y()), level);
    }
  }

  enum Dot implements Shape {
    ONE,
    TWO;

    public int area() {
      return ordinal() + 1;
    }
  }

  enum Level {
    LOW(1),
    MID(10),
    HIGH(-100) {
      @Override
      int scale(int x) {
        return super.scale(x) ^ 5;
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

  static final int[] TABLE = new int[16];
  static final long[] WIDE = {-1, 1L << 40, Long.MIN_VALUE, 77, 0, Long.MAX_VALUE, -1L << 31, 3};
  static final byte[][] RAGGED = {{1}, {}, {-2, 3}, {4, -128, 6}, {7}, {8, 9}, {}, {127}};
  static final Pair[] PAIRS = new Pair[8];

  static {
    for (int i = 0; i < 16; i++) TABLE[i] = i * i * i - 40 * i;
    for (int i = 0; i < 8; i++) PAIRS[i] = new Pair(i * 1001, (short) (i * 9000));
  }

  static int nonZero(int x) {
    return x == 0 ? -1 : x;
  }

  static long nonZero(long x) {
    return x == 0 ? -1 : x;
  }

  static int twice(IntUnaryOperator f, int x) {
    return f.applyAsInt(f.applyAsInt(x));
  }

  static <T> T either(boolean first, T a, T b) {
    if (first) return a;
    return b;
  }

  static int sum(int... values) {
    int sum = 0;
    for (int value : values) sum = sum * 3 + value;
    return sum;
  }

  static int indexOf(int[] values, int bits) {
    for (int i = 0; i < values.length; i++) if ((values[i] & 3) == (bits & 3)) return i;
    return -1;
  }

  /** Reads the next active lane, as the value of any other lane is unspecified. */
  static int fromNextLane(Subgroup lanes, int value) {
    Ballot active = lanes.ballot(true);
    int above = active.word0() & (-2 << lanes.lane());
    return lanes.shuffle(value, above == 0 ? active.first() : Integer.numberOfTrailingZeros(above));
  }
}
