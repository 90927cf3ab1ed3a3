package lampi.calculus.syntax;

import java.math.BigInteger;

/** A value that is not a name. */
public sealed interface Datum extends Expression {
  /** An integer of any size. */
  record Int(BigInteger value) implements Datum {
    public static Int of(long value) {
      return new Int(BigInteger.valueOf(value));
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
