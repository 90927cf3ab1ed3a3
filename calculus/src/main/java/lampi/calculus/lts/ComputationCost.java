package lampi.calculus.lts;

import java.math.BigInteger;
import lampi.calculus.data.Cons;
import lampi.calculus.data.OrderedMap;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.ValueKind;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Operator;

/**
 * Charges a search for an operator or a primitive before it is applied. Most cost as much as
 * reading their arguments. Building a structure does not read its parts, and a few primitives give
 * a result that is far larger than their arguments.
 */
final class ComputationCost {
  /** The price of a character that may become an element of a list. */
  private static final long ELEMENT = 16;

  /** No budget pays for an integer of so many bits, and its price does not overflow. */
  private static final double MOST_BITS = 1e13;

  private ComputationCost() {}

  static void spend(SearchBudget budget, Operator operator, Object left, Object right) {
    if (operator == Operator.APPEND && !(left instanceof String)) {
      spendOnCells(budget, left);
    } else if (operator != Operator.CONS) {
      budget.spendOn(left);
      budget.spendOn(right);
    }
  }

  static void spend(SearchBudget budget, Primitive primitive, Object[] arguments) {
    if (budget.isUnlimited()) {
      return;
    }
    for (int i = 0; i < arguments.length; i++) {
      if (reads(primitive, i, arguments[i])) {
        budget.spendOn(arguments[i]);
      }
    }
    switch (primitive) {
      case CHARS, CODES, LINES, WORDS, LETTER_RUNS, SPLIT, PIECES, FROM_JSON ->
          budget.spend(ELEMENT * length(arguments[arguments.length - 1]));
      case REPLACE ->
          budget.spend(
              length(arguments[2]) / Math.max(1, length(arguments[0])) * length(arguments[1]));
      case JOIN -> {
        for (Object rest = arguments[1]; rest instanceof Cons cell; rest = cell.tail) {
          budget.spend(length(arguments[0]));
        }
      }
      case INSERT, REMOVE ->
          budget.spend(
              arguments[arguments.length - 1] instanceof OrderedMap map ? map.size() / 8 : 0);
      case POW -> budget.spendOnInteger(product(bitsPerFactor(arguments[0]), arguments[1]));
      case SHIFT -> budget.spendOnInteger(product(1, arguments[1]));
      default -> {}
    }
  }

  private static boolean reads(Primitive primitive, int index, Object argument) {
    return switch (primitive) {
      case TUPLE, LIST, BOTH, CELL, NAME, KIND -> false;
      case MAP -> index % 2 == 0;
      case INSERT, REMOVE, LOOKUP -> index == 0;
      case SIZE -> argument instanceof String;
      default -> true;
    };
  }

  private static void spendOnCells(SearchBudget budget, Object list) {
    Object rest = list;
    for (; !budget.isUnlimited() && rest instanceof Cons cell; rest = cell.tail) {
      budget.spend(SearchBudget.NAME);
    }
  }

  private static long length(Object text) {
    return text instanceof String it ? it.length() : 0;
  }

  /** It is 0 for a float, and for 0, 1 and -1, whose powers do not grow. */
  private static long bitsPerFactor(Object base) {
    BigInteger size = isInteger(base) ? Values.big(base).abs() : BigInteger.ZERO;
    return size.bitLength() > 1 ? size.bitLength() : 0;
  }

  private static long product(long bits, Object count) {
    return isInteger(count)
        ? (long) Math.min(MOST_BITS, bits * Math.max(0, ((Number) count).doubleValue()))
        : 0;
  }

  private static boolean isInteger(Object value) {
    return ValueKind.of(value) == ValueKind.INTEGER;
  }
}
