/** Control flow. Each static method that takes two ints and gives one is a case. */
public class Flows {
  static int branches(int a, int b) {
    if (a < b) return 1;
    else if (a == b || a > 100 && b < 7) return 2;
    return a > 0 ? (b > 0 ? 3 : 4) : 5;
  }

  static int shortCircuitOrder(int a, int b) {
    int n = 0;
    boolean r = (n++ < a && ++n > b) || (n += 10) > a ^ (n *= 3) < b;
    return n * 2 + (r ? 1 : 0) + (a++ + a++ * --b);
  }

  static int booleans(int a, int b) {
    boolean p = a < b, q = (a & 1) == 0, r = p ^ q;
    r |= !p & q;
    return (r == p ? 1 : 0) + (r != q ? 2 : 0) + Boolean.compare(p, q) * 4;
  }

  static int countedLoop(int a, int b) {
    int sum = 0;
    for (int i = 0; i < 5; i++) sum = sum * 31 + a + i * b;
    for (int i = 0; i < 100; i++) sum ^= sum * i + b;
    return sum;
  }

  static int swapInLoop(int a, int b) {
    int x = 1, y = 2, z = 3;
    for (int i = 0; i < (a & 15); i++) {
      int t = x;
      x = y;
      y = z;
      z = t + b;
    }
    return x * 10000 + y * 100 + z;
  }

  static int doWhile(int a, int b) {
    int n = a & 31, steps = 0;
    do {
      if (n % 3 == 1) continue;
      steps += b;
    } while (--n > 0);
    return steps;
  }

  static int labels(int a, int b) {
    int sum = 0;
    outer:
    for (int i = 0; i < (a & 7); i++) {
      inner:
      for (int j = 0; j < 20; j++) {
        for (int k = 0; k < (b & 3); k++) {
          if (i + j + k == 9) continue outer;
          if (j * k == 6) break inner;
          if (sum > 300) break outer;
          if (k == i) continue inner;
          sum += j;
        }
        sum++;
      }
      sum += 7;
    }
    block:
    {
      if (a > b) break block;
      sum = -sum;
    }
    return sum;
  }

  static int loopsWithOneHeader(int a, int b) {
    int i = 0, j = 0, sum = 0;
    while (true) {
      while (j < (b & 7)) sum += j++;
      if (++i > (a & 7)) break;
      j -= 2;
    }
    do {
      do sum += 3;
      while (sum % 5 != 0);
    } while (i-- > 0);
    return sum;
  }

  private static int firstDivisor(int n, int limit) {
    for (int i = 2; i < limit; i++) {
      for (int j = 1; j <= i; j++) if (i * j == n) return i;
    }
    return -1;
  }

  static int returnFromInlinedLoop(int a, int b) {
    int sum = 0;
    for (int i = 0; i < (b & 3) + 1; i++) sum += firstDivisor((a & 63) + i, 20);
    return sum;
  }

  static int switches(int a, int b) {
    int r = 0;
    switch (a) {
      case 0:
        r += 1;
      case 1:
      case 2:
        r += 2;
        if (b > 2) break;
      default:
        r += 4;
      case 3:
        r += 8;
        break;
      case 100:
        return b;
    }
    return r
        + switch (b) {
          case -1, 7 -> 100;
          case 1 -> {
            for (int i = 0; i < (a & 3); i++) if (i == 2) yield 200;
            yield 300;
          }
          case Integer.MIN_VALUE -> 400;
          default -> 500;
        };
  }

  static int switchInLoop(int a, int b) {
    int sum = 0;
    for (int i = 0; i < (a & 15); i++) {
      switch ((i + b) & 3) {
        case 0:
          continue;
        case 1:
          sum += 5;
          break;
        case 2:
          if (sum > 20) return -sum;
        default:
          sum *= 2;
      }
      sum++;
    }
    return sum;
  }

  static int throwsAndAsserts(int a, int b) {
    assert a != 12345 : "a is " + a;
    if (b == 2) throw new IllegalArgumentException(String.format("%d", b));
    for (int i = 0; i < (a & 7); i++) if (i == b) return i;
    throw new IllegalStateException("none for " + a);
  }

  static int finallyRuns(int a, int b) {
    int[] log = {0};
    try {
      if (a > b) return log[0] = 3;
      log[0] = 5;
    } finally {
      log[0] *= 2;
    }
    return log[0];
  }

  private static int power(int x, int n) {
    return n == 0 ? 1 : x * power(x, n - 1);
  }

  static int recursionOfConstantDepth(int a, int b) {
    return power(a, 5) + b;
  }

  static int floatComparisons(int a, int b) {
    float x = a == 7 ? 0.5f : a, y = b;
    return (x < y ? 1 : 0)
        | (x <= y ? 2 : 0)
        | (x > y ? 4 : 0)
        | (x >= y ? 8 : 0)
        | (x == y ? 16 : 0)
        | (x != y ? 32 : 0)
        | (!(x < y) ? 64 : 0)
        | Float.compare(x, y) << 8;
  }
}
