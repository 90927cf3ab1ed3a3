package lampi.calculus.data;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Division and bitwise operations on integers of either form. A {@link BigInteger} takes long over
 * these even when it is short, so the cases that machine words can decide are taken first.
 */
public final class Integers {
  /** So many leading bits of a dividend are used to guess a quotient. */
  private static final int LEADING_BITS = 62;

  /** A guess at a quotient with more bits than this would seldom be certain. */
  private static final int MOST_GUESSED_BITS = 28;

  private Integers() {}

  public static boolean isInteger(Object value) {
    return value instanceof Long || value instanceof BigInteger;
  }

  /** Whether a value is an integer and not negative. */
  public static boolean isNatural(Object value) {
    return value instanceof Long n ? n >= 0 : value instanceof BigInteger big && big.signum() > 0;
  }

  /** The k for which a value is the integer 2^k, or -1 if there is none. */
  public static int exponentOfTwo(@Nullable Object value) {
    if (value instanceof Long n) {
      return n > 0 && (n & (n - 1)) == 0 ? Long.numberOfTrailingZeros(n) : -1;
    }
    return value instanceof BigInteger big
            && big.signum() > 0
            && big.getLowestSetBit() == big.bitLength() - 1
        ? big.getLowestSetBit()
        : -1;
  }

  /** A word that has only its lowest bits set, from none to all 64. */
  public static long mask(int bits) {
    return bits == Long.SIZE ? -1 : (1L << bits) - 1;
  }

  /** Rounds towards zero. Throws {@link Undefined} if the divisor is zero. */
  public static Object quotient(Number a, Number b) {
    requireDivisor(b);
    int exponent = exponentOfTwo(b);
    if (Unsigned.fits(a) && Unsigned.fits(b)) {
      return Unsigned.integer(
          exponent >= 0
              ? a.longValue() >>> exponent
              : Long.divideUnsigned(a.longValue(), b.longValue()));
    } else if (exponent >= 0 && isNatural(a)) {
      return Values.integer(Values.big(a).shiftRight(exponent));
    }
    long guess = a instanceof BigInteger x && b instanceof BigInteger y ? smallQuotient(x, y) : -1;
    return guess >= 0 ? (Object) guess : Values.integer(Values.big(a).divide(Values.big(b)));
  }

  /**
   * The quotient of two positive integers of about one length, if their leading bits decide it, and
   * otherwise -1. The bits that are cut off make the divisor less than one unit larger.
   */
  private static long smallQuotient(BigInteger a, BigInteger b) {
    if (a.signum() < 0 || b.signum() < 0 || a.bitLength() - b.bitLength() > MOST_GUESSED_BITS) {
      return -1;
    } else if (a.bitLength() < b.bitLength()) {
      return 0;
    }
    int cut = a.bitLength() - LEADING_BITS;
    long dividend = a.shiftRight(cut).longValue();
    long divisor = b.shiftRight(cut).longValue();
    long most = dividend / divisor;
    return most == dividend / (divisor + 1) ? most : -1;
  }

  /** It has the sign of the dividend. Throws {@link Undefined} if the divisor is zero. */
  public static Object remainder(Number a, Number b) {
    requireDivisor(b);
    int exponent = exponentOfTwo(b);
    if (exponent >= 0 && isNatural(a)) {
      return exponent <= Long.SIZE
          ? Unsigned.integer(a.longValue() & mask(exponent))
          : Values.integer(Values.big(a).and(Values.big(b).subtract(BigInteger.ONE)));
    } else if (Unsigned.fits(a) && Unsigned.fits(b)) {
      return Unsigned.integer(Long.remainderUnsigned(a.longValue(), b.longValue()));
    }
    return Values.integer(Values.big(a).remainder(Values.big(b)));
  }

  private static void requireDivisor(Number divisor) {
    if (divisor instanceof Long n && n == 0) {
      throw new Undefined("division by zero");
    }
  }

  /**
   * Gives {@code (a * b + c) % modulus} without making the product, or null if the four values are
   * not all integers of a word that suit this.
   */
  public static @Nullable Object modularProduct(Object a, Object b, Object c, Object modulus) {
    if (!(Unsigned.fits(a) && Unsigned.fits(b) && Unsigned.fits(c))) {
      return null;
    }
    long x = ((Number) a).longValue();
    long y = ((Number) b).longValue();
    long z = ((Number) c).longValue();
    int exponent = exponentOfTwo(modulus);
    if (exponent >= 0 && exponent <= Long.SIZE) {
      return Unsigned.integer((x * y + z) & mask(exponent));
    }
    long word = Unsigned.fits(modulus) ? ((Number) modulus).longValue() : 0;
    return word == 0 ? null : Unsigned.integer(Unsigned.remainder(x, y, z, word));
  }

  public static Object and(Number a, Number b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x & y;
    }
    return Unsigned.fits(a) || Unsigned.fits(b)
        ? Unsigned.integer(a.longValue() & b.longValue())
        : Values.integer(Values.big(a).and(Values.big(b)));
  }

  public static Object or(Number a, Number b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x | y;
    }
    return Unsigned.fits(a) && Unsigned.fits(b)
        ? Unsigned.integer(a.longValue() | b.longValue())
        : Values.integer(Values.big(a).or(Values.big(b)));
  }

  public static Object xor(Number a, Number b) {
    if (a instanceof Long x && b instanceof Long y) {
      return x ^ y;
    }
    return Unsigned.fits(a) && Unsigned.fits(b)
        ? Unsigned.integer(a.longValue() ^ b.longValue())
        : Values.integer(Values.big(a).xor(Values.big(b)));
  }

  static Object gcd(Number a, Number b) {
    if (!(a instanceof Long x && b instanceof Long y) || Math.min(x, y) == Long.MIN_VALUE) {
      return Values.integer(Values.big(a).gcd(Values.big(b)));
    }
    long divisor = Math.abs(x);
    for (long rest = Math.abs(y); rest != 0; ) {
      long next = divisor % rest;
      divisor = rest;
      rest = next;
    }
    return divisor;
  }
}
