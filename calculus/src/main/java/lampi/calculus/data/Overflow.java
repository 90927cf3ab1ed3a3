package lampi.calculus.data;

/** Tests of whether machine arithmetic on two integers would be wrong. Compiled code calls them. */
public final class Overflow {
  private Overflow() {}

  public static boolean inSum(long a, long b) {
    long sum = a + b;
    return ((a ^ sum) & (b ^ sum)) < 0;
  }

  public static boolean inDifference(long a, long b) {
    return ((a ^ b) & (a ^ (a - b))) < 0;
  }

  public static boolean inProduct(long a, long b) {
    return Math.multiplyHigh(a, b) != (a * b) >> 63;
  }

  /** A shift to the right, by a negative count, never overflows. */
  public static boolean inShift(long n, long bits) {
    return bits > 0 && (bits < Long.SIZE ? n << bits >> bits != n : n != 0);
  }

  /** Whether a float may round to an integer beyond a machine word, or to none. */
  public static boolean inRounding(double x) {
    return !(x >= -0x1p63 && x < 0x1p63);
  }

  /** A division by zero counts too. */
  public static boolean inQuotient(long a, long b) {
    return b == 0 || (b == -1 && a == Long.MIN_VALUE);
  }
}
