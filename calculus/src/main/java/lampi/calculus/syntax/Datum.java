package lampi.calculus.syntax;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigInteger;

/** A value that is not a name. */
public sealed interface Datum extends Expression {
  @Override
  default <R> R accept(Visitor<R> visitor) {
    return visitor.datum(this);
  }

  <R> R accept(DatumVisitor<R> visitor);

  /** One method for each kind of datum, so that a new kind does not compile until all have it. */
  interface DatumVisitor<R> {
    R integer(Int integer);

    R bool(Bool bool);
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
    public <R> R accept(DatumVisitor<R> visitor) {
      return visitor.integer(this);
    }

    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** A truth value. */
  record Bool(boolean value) implements Datum {
    @Override
    public <R> R accept(DatumVisitor<R> visitor) {
      return visitor.bool(this);
    }

    @Override
    public String toString() {
      return String.valueOf(value);
    }
  }
}
