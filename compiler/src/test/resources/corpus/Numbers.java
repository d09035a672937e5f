/** Arithmetic. */
public class Numbers {
  static int wraps(int a, int b) {
    return a * b + (a - b) * -a + Math.abs(a);
  }

  static int divides(int a, int b) {
    return a / b;
  }

  static int remainders(int a, int b) {
    return a % b;
  }

  static int dividesByConstants(int a, int b) {
    return a / 7 + b % 8 * 3 + a / -1 + (a & 255) / 3 + b % -5;
  }

  static int shifts(int a, int b) {
    return (a << b) ^ (a >> b) * 3 ^ (a >>> b) * 5 ^ a << 33 ^ a >> -1;
  }

  static int narrows(int a, int b) {
    return (byte) a + (short) (a * b) * 3 + (char) b * 7;
  }

  static int compoundNarrowing(int a, int b) {
    byte x = (byte) a;
    char c = 'a';
    x >>>= 1;
    x += b;
    c *= b;
    return x + c;
  }

  static int unsigned(int a, int b) {
    return Integer.divideUnsigned(a, b)
        + Integer.remainderUnsigned(a, b) * 3
        + Integer.compareUnsigned(a, b);
  }

  static int bits(int a, int b) {
    return Integer.bitCount(a)
            + Integer.numberOfLeadingZeros(a) * 64
            + Integer.numberOfTrailingZeros(b) * 4096
        ^ Integer.reverse(a)
        ^ Integer.reverseBytes(b)
        ^ Integer.rotateLeft(a, b) * 3
        ^ Integer.rotateRight(b, a) * 5
        ^ Integer.highestOneBit(a)
        ^ Integer.lowestOneBit(b) * 7
        ^ Integer.signum(a) * 11
        ^ Integer.compare(a, b);
  }

  static int floors(int a, int b) {
    return Math.floorDiv(a, b) * 31 + Math.floorMod(a, b);
  }

  private static long wide(int a, int b) {
    return (long) a * 0x1_0000_0001L * b + a;
  }

  static int longs(int a, int b) {
    long x = wide(a, b), y = b;
    return Long.hashCode(
        (x << b)
            + (x >> a) * 3
            + (x >>> b) * 5
            - -x
            + Math.max(x, y)
            + (x < y ? 1 : 0)
            + Math.abs(x));
  }

  static int longDivision(int a, int b) {
    long x = a == Integer.MIN_VALUE ? Long.MIN_VALUE : wide(a, 3), y = b;
    return Long.hashCode(
        x / y
            + x % y * 3
            + Long.divideUnsigned(x, y) * 5
            + Long.remainderUnsigned(x, y) * 7
            + Math.floorMod(x, y)
            + Math.floorDiv(x, y));
  }

  static int longBits(int a, int b) {
    long x = wide(a, b);
    return Long.bitCount(x)
            + Long.numberOfLeadingZeros(x) * 128
            + Long.numberOfTrailingZeros(x) * 16384
            + Long.compareUnsigned(x, b)
            + Long.signum(x) * 3
        ^ Long.hashCode(
            Long.reverse(x)
                + Long.reverseBytes(x) * 3
                + Long.rotateLeft(x, b)
                + Long.rotateRight(x, a) * 5
                + Long.highestOneBit(x)
                + Integer.toUnsignedLong(a));
  }

  static int saturates(int a, int b) {
    float x = (a >> 8) * 1024f * (b & 2);
    return (int) x
        ^ Long.hashCode((long) (x * 0x1p32f)) * 3
        ^ (int) (double) a
        ^ (int) Float.intBitsToFloat(0x7F800000 | a & 0x80400000);
  }

  static int rounds(int a, int b) {
    float x = (a % 1000) * 0.25f;
    return Math.round(x)
        + (int) Math.floor(x) * 3
        + (int) Math.ceil(x) * 5
        + (int) Math.rint(x) * 7
        + (int) Math.signum(x)
        + (int) Math.copySign(9f, (float) b);
  }

  static int roundsJustBelowHalf(int a, int b) {
    return Math.round(Float.intBitsToFloat(0x3EFFFFFF + (a & 1))) + Math.round(8388609f + (b & 2));
  }

  static int floatRemainder(int a, int b) {
    return (int) ((float) (a >> 8) % ((b & 15) * 0.375f + 0.25f) * 64);
  }

  static int doubles(int a, int b) {
    return (int) (a * 0.5 + b)
        + (int) (Math.sqrt((double) (a & 255) * (a & 255)) + 0.5)
        + (a / 4.0 > b ? 1 : 0);
  }

  static int powers(int a, int b) {
    return Math.round((float) Math.pow(a % 4, b & 3)) + Math.round((float) Math.pow(a % 9, 2));
  }

  static int floatTests(int a, int b) {
    float x = Float.intBitsToFloat(a);
    return (Float.isNaN(x) ? 1 : 0)
        + (Float.isFinite(x) ? 2 : 0)
        + (Float.isInfinite(x) ? 4 : 0)
        + Math.getExponent(x) * 8;
  }
}
