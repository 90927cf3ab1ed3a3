package lampi.encoder.syntax;

import lampi.calculus.text.BadInput;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.LambdaLexer.Kind;
import lampi.encoder.syntax.LambdaLexer.Token;
import org.jspecify.annotations.Nullable;

/** Follows the de Bruijn indices of a text as it is parsed, to learn how they are written. */
final class DeBruijnIndices {
  private static final int MOST_DIGITS = 9;

  private int binders;
  private int endOfDigits;
  private @Nullable Integer first;
  private @Nullable Span firstBound;

  void enter() {
    binders++;
  }

  void leave() {
    binders--;
  }

  /**
   * Takes the first index from a number. If the whole number cannot be a bound index but each digit
   * can, as in {@code λλλ31(21)}, that is its first digit. Otherwise it is the whole number.
   */
  Token take(Token number, LambdaLexer lexer) {
    String digits = number.text();
    boolean huge = digits.length() > MOST_DIGITS;
    if (number.start() >= endOfDigits
        && (huge || digits.startsWith("0") || Integer.parseInt(digits) > binders)
        && digits.chars().allMatch(digit -> digit - '0' <= binders)) {
      endOfDigits = number.end();
    }
    Token index = number;
    if (number.start() < endOfDigits) {
      index =
          new Token(Kind.NAME, digits.substring(0, 1), number.start(), number.start() + 1, null);
    } else if (huge) {
      throw new BadInput(
          lexer.span(number.start(), number.end()),
          "this index is too large",
          "put spaces between indices");
    }
    int value = Integer.parseInt(index.text());
    if (value == 0 || (first == null && value == binders)) {
      first = Math.min(value, 1);
    }
    if (firstBound == null && binders > 0) {
      firstBound = lexer.span(index.start(), index.end());
    }
    return index;
  }

  /** The index of the nearest binder, if the text shows it. */
  @Nullable Integer first() {
    return first;
  }

  /** The first index that is under a λ. */
  @Nullable Span firstBound() {
    return firstBound;
  }
}
