package lampi.calculus.syntax;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigInteger;

/** A value that is not a name. */
public sealed interface Datum extends Expression {
  @Override
  default <R> R accept(Visitor<R> visitor) {
    return visitor.datum(this);
  }

  /** An integer of any size. */
  record Int(BigInteger value) implements Datum {
    /** Up to this many digits the JDK's quadratic conversion is the quicker one. */
    private static final int FEW_DIGITS = 2_000;

    public static Int of(long value) {
      return new Int(BigInteger.valueOf(value));
    }

    /** From decimal digits, which may follow a minus sign. */
    public static Int parse(String digits) {
      return new Int(
          digits.length() <= FEW_DIGITS
              ? new BigInteger(digits)
              : NumberInput.parseBigInteger(digits, true));
    }

    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** A truth value. */
  record Bool(boolean value) implements Datum {
    @Override
    public String toString() {
      return String.valueOf(value);
    }
  }
}
