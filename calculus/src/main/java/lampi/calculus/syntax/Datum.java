package lampi.calculus.syntax;

import java.math.BigInteger;
import lampi.calculus.data.Numbers;
import lampi.calculus.data.ValueKind;
import lampi.calculus.data.ValuePrinter;
import lampi.calculus.data.Values;

/**
 * A value that is not itself a name, in the form that {@link ValueKind} describes. In a program's
 * text it has no name inside. In a message it may have, in the form of whoever holds the message.
 */
public record Datum(Object value) implements Expression {
  public Datum {
    if (Values.isName(value)) {
      throw new IllegalArgumentException("a datum cannot be a " + value.getClass().getName());
    }
  }

  public static Datum of(long n) {
    return new Datum(n);
  }

  public static Datum of(BigInteger n) {
    return new Datum(Values.integer(n));
  }

  public static Datum of(boolean truth) {
    return new Datum(truth);
  }

  /** From decimal digits, which may follow a minus sign. */
  public static Datum integer(String digits) {
    return new Datum(Numbers.integer(digits));
  }

  public ValueKind kind() {
    return ValueKind.of(value);
  }

  /**
   * How tightly its printed form binds, as {@link Operator#precedence} counts. A negative number
   * begins with a minus sign, and a float that is not finite prints as a division.
   */
  public int precedence() {
    if (value instanceof Number n && (n.doubleValue() < 0 || value.equals(-0.0))) {
      return Operator.SUBTRACT.precedence();
    }
    return value instanceof Double x && !Double.isFinite(x)
        ? Operator.DIVIDE.precedence()
        : Integer.MAX_VALUE;
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.datum(this);
  }

  // As for a name, the generated methods would slow every start.
  @Override
  public boolean equals(Object other) {
    return other instanceof Datum datum && value.equals(datum.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }

  @Override
  public String toString() {
    return ValuePrinter.print(value);
  }
}
