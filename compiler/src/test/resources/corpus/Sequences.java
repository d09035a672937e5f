import java.util.Arrays;
import java.util.logging.Logger;

/** Arrays and static tables. */
public class Sequences {
  record Range(int low, byte high) {}

  static final class Cell {
    int value;
  }

  private static final Logger LOG = Logger.getLogger("corpus");
  private static final long STARTED = System.nanoTime();
  static final int[] SQUARES = new int[300];
  static final int[] ALIAS = SQUARES;
  static final int EARLY = SQUARES[3];
  static final int[][] RAGGED = {{}, {1}, {2, 3}, {4, 5, 6}, {7}, {8, 9}};
  static final Range[] RANGES = new Range[8];
  static final byte[][] GRID = new byte[6][5];

  static {
    for (int i = 0; i < SQUARES.length; i++) SQUARES[i] = i * i;
    LOG.fine("tables at " + STARTED);
    ALIAS[7] = -7;
    fill();
  }

  private static void fill() {
    for (int i = 0; i < 8; i++) RANGES[i] = new Range(i * 3, (byte) (i * 50));
    for (int i = 0; i < 30; i++) GRID[i / 5][i % 5] = (byte) (i * 9);
  }

  static int staticTables(int a, int b) {
    Range range = RANGES[b & 7];
    return SQUARES[a & 255]
        + EARLY
        + range.low() * range.high()
        + GRID[Math.floorMod(a, 6)][Math.floorMod(b, 5)];
  }

  static int raggedTable(int a, int b) {
    int sum = 0;
    for (int x : RAGGED[Math.floorMod(a, 6)]) sum = sum * 10 + x;
    return sum;
  }

  static int uncheckedSubscripts(int a, int b) {
    int[] local = new int[9];
    local[a] = 4;
    return local[b] + SQUARES[a] + RAGGED[a][b];
  }

  static int shortArray(int a, int b) {
    int[] v = {a, b, 3};
    int[] alias = v;
    alias[Math.floorMod(a, 3)] += 10;
    return v[0] * 7 + v[1] * 3 + v[Math.floorMod(b, 3)];
  }

  static int sorts(int a, int b) {
    int[] v = new int[12];
    for (int i = 0; i < v.length; i++) v[i] = (a * (i + 1) ^ b) % 50;
    for (int i = 1; i < v.length; i++) {
      for (int j = i; j > 0 && v[j - 1] > v[j]; j--) {
        int t = v[j];
        v[j] = v[j - 1];
        v[j - 1] = t;
      }
    }
    int hash = 0;
    for (int x : v) hash = hash * 31 + x;
    return hash;
  }

  static int startsAtZeroEachTurn(int a, int b) {
    int sum = 0;
    for (int i = 0; i < (a & 3); i++) {
      long[] v = new long[20];
      v[b & 15] += i + 1;
      sum += (int) v[b & 15];
    }
    return sum;
  }

  static int keptFromLastTurn(int a, int b) {
    int[] current = new int[6];
    for (int i = 0; i < (a & 7); i++) {
      int[] next = new int[6];
      next[i % 6] = current[(i + 5) % 6] + b;
      current = next;
    }
    return current[0] + current[1] * 3 + current[2] * 5 + current[b & 3];
  }

  static int doubleBuffer(int a, int b) {
    int[] from = new int[8], to = new int[8];
    from[b & 7] = 1;
    for (int turn = 0; turn < (a & 7); turn++) {
      for (int i = 0; i < 8; i++) to[i] = from[i] + from[(i + b) & 7];
      int[] t = from;
      from = to;
      to = t;
    }
    return from[a & 7] * 100 + to[b & 7];
  }

  static int nested(int a, int b) {
    short[][] m = new short[5][6];
    short[] row = m[Math.floorMod(a, 5)];
    row[Math.floorMod(b, 6)] = (short) (a * 1000);
    int[][] rows = new int[2][3];
    rows[a & 1] = new int[] {b, 5, 6};
    return m[2][3] + m[Math.floorMod(b, 5)][Math.floorMod(a, 6)] + row.length + rows[b & 1][0];
  }

  static int ofRecords(int a, int b) {
    Range[] ranges = new Range[8];
    for (int i = 0; i < 8; i++) ranges[i] = new Range(i, (byte) a);
    Range old = ranges[b & 7];
    ranges[a & 7] = new Range(b, (byte) 1);
    return old.low() + ranges[b & 7].high() * 10;
  }

  static int ofRecordsWithNulls(int a, int b) {
    Range[] ranges = new Range[8];
    ranges[a & 7] = new Range(b, (byte) 1);
    return ranges[b & 7] == null ? -1 : ranges[b & 7].low();
  }

  record Slot(Range range, int weight) {}

  static int ofRecordsWithNullComponents(int a, int b) {
    Slot[] slots = new Slot[8];
    Arrays.fill(slots, new Slot(RANGES[1], 2));
    slots[a & 7] = new Slot(b > 2 ? null : new Range(b, (byte) 1), 3);
    Slot slot = slots[b & 7];
    return slot.range() == null ? -slot.weight() : slot.range().low();
  }

  static int ofRecordsWithComponentsThatAreAlwaysNull(int a, int b) {
    Slot[] slots = new Slot[8];
    for (int i = 0; i < 8; i++) slots[i] = new Slot(RANGES[i], 2);
    if (a > 3) slots[a & 7] = new Slot(null, 3);
    return slots[b & 7].weight();
  }

  static int ofRecordsWithComponentsNeverSet(int a, int b) {
    Range[] ranges = new Range[8];
    ranges[a & 7] = new Range(b, (byte) 1);
    Slot[] slots = new Slot[8];
    slots[a & 7] = new Slot(ranges[b & 7], 3);
    return slots[a & 7].range() == null ? 1 : 2;
  }

  static int ofMutables(int a, int b) {
    Cell[] cells = new Cell[6];
    for (int i = 0; i < 6; i++) cells[i] = i == 5 ? cells[0] : new Cell();
    cells[Math.floorMod(a, 6)].value = b;
    return cells[0].value + cells[Math.floorMod(b, 6)].value * 3;
  }

  private static int sum(int... values) {
    int sum = 0;
    for (int value : values) sum = sum * 3 + value;
    return sum;
  }

  static int copies(int a, int b) {
    int[] v = {a, b, 1, 2, 3, 4};
    int[] copy = v.clone();
    System.arraycopy(v, a & 1, v, b & 1, 4);
    int[] longer = Arrays.copyOf(copy, 8);
    Arrays.fill(copy, 1, 2 + (b & 3), 9);
    long[] wide = new long[3];
    Arrays.fill(wide, (long) a);
    return sum(v)
        + sum(copy) * 5
        + sum(longer) * 7
        + sum()
        + sum(a > b ? new int[] {1} : new int[] {2, 3})
        + (int) wide[2];
  }
}
