package lampi.calculus.data;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Numbers to and from text, and the primitives on numbers. */
public final class Numbers {
  /** Up to this many digits the JDK's quadratic conversion is the quicker one. */
  private static final int FEW_DIGITS = 2_000;

  private static final int DIGITS_OF_A_LONG = 18;
  private static final int MOST_DECIMALS = 1100;

  /** Kept apart, so that a program that reads no number from a text does not compile them. */
  private static final class Forms {
    static final Pattern INTEGER = Pattern.compile("[-+]?[0-9]++");
    static final Pattern FLOAT =
        Pattern.compile("[-+]?([0-9]++\\.?[0-9]*+|\\.[0-9]++)([eE][-+]?[0-9]++)?");
  }

  private Numbers() {}

  /** The integer of these decimal digits, which may follow a sign. */
  public static Object integer(String digits) {
    if (digits.length() <= DIGITS_OF_A_LONG) {
      return Long.parseLong(digits);
    }
    return Values.integer(
        digits.length() <= FEW_DIGITS
            ? new BigInteger(digits)
            : NumberInput.parseBigInteger(digits, true));
  }

  /**
   * The fewest digits that read back as this float. One that is not finite is written as the
   * division that gives it.
   */
  public static String print(double x) {
    if (!Double.isFinite(x)) {
      return (Double.isNaN(x) ? "0.0" : x > 0 ? "1.0" : "-1.0") + " / 0.0";
    }
    // Java's own conversion gives too many digits for some floats, and differs between versions.
    String digits = NumberOutput.toString(x, true);
    if (digits.indexOf('E') < 0 || Math.abs(x) < 1e-4 || Math.abs(x) >= 1e16) {
      return digits.replace('E', 'e');
    }
    String plain = new BigDecimal(digits).stripTrailingZeros().toPlainString();
    return plain.indexOf('.') < 0 ? plain + ".0" : plain;
  }

  /** The number that a text spells, with any white space around it, or {@code :null}. */
  static Object read(String text) {
    String word = Texts.trim(text);
    if (Forms.INTEGER.matcher(word).matches()) {
      return integer(word);
    }
    return Forms.FLOAT.matcher(word).matches() ? Double.valueOf(word) : Atom.NULL;
  }

  /** The number with exactly so many digits after the dot. */
  static String fixed(long decimals, Number x) {
    if (decimals < 0 || decimals > MOST_DECIMALS) {
      throw new Undefined("`fixed` prints from 0 to " + MOST_DECIMALS + " decimals");
    }
    return exact(x).setScale((int) decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** Rounds to an integer. */
  static Object round(Number x, RoundingMode mode) {
    if (!(x instanceof Double boxed)) {
      return x;
    }
    double d = boxed;
    if (Overflow.inRounding(d)) {
      return Values.integer(exact(x).toBigInteger());
    }
    return switch (mode) {
      case FLOOR -> floor(d);
      case CEILING -> ceiling(d);
      case HALF_UP -> nearest(d);
      default -> (long) d;
    };
  }

  /** The result must fit a machine word. */
  public static long floor(double x) {
    return (long) Math.floor(x);
  }

  /** The result must fit a machine word. */
  public static long ceiling(double x) {
    return (long) Math.ceil(x);
  }

  /** A half is rounded away from zero. The result must fit a machine word. */
  public static long nearest(double x) {
    long whole = (long) x;
    return Math.abs(x - (double) whole) < 0.5 ? whole : whole + (long) Math.signum(x);
  }

  private static BigDecimal exact(Number x) {
    if (x instanceof Double d && !Double.isFinite(d)) {
      throw new Undefined(print(d) + " is not a finite number");
    }
    return x instanceof Double d ? new BigDecimal(d) : new BigDecimal(Values.big(x));
  }

  /** An integer if both are integers and the exponent is not negative, and otherwise a float. */
  static Object power(Number base, Number exponent) {
    if (base instanceof Double || exponent instanceof Double || exponent.doubleValue() < 0) {
      return StrictMath.pow(base.doubleValue(), exponent.doubleValue());
    }
    BigInteger root = Values.big(base);
    BigInteger times = Values.big(exponent);
    if (root.abs().bitLength() <= 1 && times.signum() > 0) {
      // The powers of -1, 0 and 1 repeat, so no exponent is too large for them.
      return Values.integer(times.testBit(0) ? root : root.abs());
    }
    int count = count(times);
    if ((long) root.abs().bitLength() * count > Integer.MAX_VALUE) {
      throw tooLarge(times);
    }
    return Values.integer(root.pow(count));
  }

  /** Multiplies by a power of two, and rounds down. */
  static Object shift(Number n, Number bits) {
    if (n instanceof Long a && bits instanceof Long by && !Overflow.inShift(a, by)) {
      return shiftWord(a, by);
    } else if (bits instanceof Long by && by < 0 && by > -Long.SIZE && Unsigned.fits(n)) {
      return n.longValue() >>> -by;
    }
    BigInteger whole = Values.big(n);
    if (whole.signum() == 0 || bits.doubleValue() < -whole.bitLength()) {
      return whole.signum() < 0 ? -1L : 0L;
    }
    return Values.integer(whole.shiftLeft(count(Values.big(bits))));
  }

  /** A shift whose result fits a machine word. */
  public static long shiftWord(long n, long bits) {
    return bits >= 0 ? n << bits : n >> -Math.max(bits, 1 - Long.SIZE);
  }

  private static int count(BigInteger n) {
    if (n.bitLength() >= Integer.SIZE - 1) {
      throw tooLarge(n);
    }
    return n.intValue();
  }

  private static Undefined tooLarge(BigInteger exponent) {
    return new Undefined(
        "the exponent " + Values.describe(Values.integer(exponent)) + " is too large");
  }
}
