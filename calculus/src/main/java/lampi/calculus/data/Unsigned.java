package lampi.calculus.data;

import java.math.BigInteger;

/**
 * The integers from 0 to 2^64 - 1 as machine words without a sign. Hashes and random generators
 * work on them, although the upper half of them are {@link BigInteger}s.
 */
public final class Unsigned {
  private static final long HALF = 0xFFFF_FFFFL;

  private Unsigned() {}

  /** Whether a value is such an integer. If so, its {@code longValue} is the word. */
  public static boolean fits(Object value) {
    return value instanceof Long n
        ? n >= 0
        : value instanceof BigInteger big && big.signum() > 0 && big.bitLength() == Long.SIZE;
  }

  /** The integer that a word stands for. */
  public static Object integer(long word) {
    if (word >= 0) {
      return word;
    }
    byte[] bytes = new byte[Long.BYTES];
    for (int i = 0; i < Long.BYTES; i++) {
      bytes[i] = (byte) (word >>> (Long.SIZE - Byte.SIZE * (i + 1)));
    }
    return new BigInteger(1, bytes);
  }

  /** The remainder of {@code a * b + c} by a modulus that is not zero. */
  static long remainder(long a, long b, long c, long modulus) {
    long low = a * b + c;
    long carry = Long.compareUnsigned(low, c) < 0 ? 1 : 0;
    long high = Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a) + carry;
    if (high == 0) {
      return Long.remainderUnsigned(low, modulus);
    } else if (Long.compareUnsigned(high, modulus) >= 0) {
      high = Long.remainderUnsigned(high, modulus);
    }
    // This is Knuth's algorithm D on digits of 32 bits, which needs the divisor's top bit set.
    int zeros = Long.numberOfLeadingZeros(modulus);
    long divisor = modulus << zeros;
    long top = zeros == 0 ? high : (high << zeros) | (low >>> (Long.SIZE - zeros));
    long rest = low << zeros;
    return bringDown(bringDown(top, rest >>> 32, divisor), rest & HALF, divisor) >>> zeros;
  }

  /** The remainder of {@code top * 2^32 + digit}, where the top is less than the divisor. */
  private static long bringDown(long top, long digit, long divisor) {
    long upper = divisor >>> 32;
    long quotient = Long.divideUnsigned(top, upper);
    long left = top - quotient * upper;
    // The guess from the divisor's upper digit is too large by at most two.
    while (left <= HALF
        && (quotient > HALF
            || Long.compareUnsigned(quotient * (divisor & HALF), (left << 32) | digit) > 0)) {
      quotient--;
      left += upper;
    }
    return ((top << 32) | digit) - quotient * divisor;
  }
}
