package lampi.checker.arithmetic;

import java.util.Comparator;

/** What the terms of a {@link Polynomial} are products of. Variables come before divisions. */
sealed interface Factor extends Comparable<Factor> {
  /** The free variable with this number. */
  record Variable(int number) implements Factor {}

  /** A quotient or a remainder that cannot be simplified. */
  record Division(boolean isRemainder, Polynomial dividend, Polynomial divisor) implements Factor {
    private static final Comparator<Division> ORDER =
        Comparator.comparing(Division::isRemainder)
            .thenComparing(Division::divisor)
            .thenComparing(Division::dividend);
  }

  @Override
  default int compareTo(Factor other) {
    if (this instanceof Variable x) {
      return other instanceof Variable y ? Integer.compare(x.number(), y.number()) : -1;
    }
    return other instanceof Division that ? Division.ORDER.compare((Division) this, that) : 1;
  }
}
