package lampi.calculus.data;

import org.jspecify.annotations.Nullable;

/**
 * A number, a text or an atom in a source, which both languages write alike.
 *
 * @param end the offset after it
 */
public record ScalarLiteral(Object value, int end) {
  /**
   * Reads the literal that begins here, or gives null if none does. A number has no sign, and must
   * not run on into a word, as {@code 4k} does. Throws {@link MalformedValue}.
   */
  public static @Nullable ScalarLiteral at(String source, int start, int limit) {
    char first = start < limit ? source.charAt(start) : ' ';
    if (first == '"') {
      int end = TextLiteral.end(source, start, limit);
      if (end < 0) {
        throw new MalformedValue("this quote is not closed on its line", start);
      }
      return new ScalarLiteral(TextLiteral.read(source, start, end), end);
    } else if (first == ':') {
      int end = Math.min(limit, Atom.endOfName(source, start + 1));
      return end == start + 1
          ? null
          : new ScalarLiteral(Atom.of(source.substring(start + 1, end)), end);
    }
    return number(source, start, limit);
  }

  private static @Nullable ScalarLiteral number(String source, int start, int limit) {
    int whole = digits(source, start, limit);
    int end = whole;
    if (whole > start
        && source.startsWith(".", whole)
        && digits(source, whole + 1, limit) > whole + 1) {
      end = exponent(source, digits(source, whole + 1, limit), limit);
    }
    boolean runsOn =
        end < limit && (Atom.endOfName(source, end) > end || source.charAt(end) == '\'');
    if (end == whole) {
      return end == start || runsOn
          ? null
          : new ScalarLiteral(Numbers.integer(source.substring(start, end)), end);
    } else if (runsOn) {
      throw new MalformedValue(
          "a float is written as 1.5 or 2.0e-3, and nothing may touch it", end);
    }
    double value = Double.parseDouble(source.substring(start, end));
    if (Double.isInfinite(value)) {
      throw new MalformedValue("this number is too large for a float", start);
    }
    return new ScalarLiteral(value, end);
  }

  private static int exponent(String source, int start, int limit) {
    if (!source.startsWith("e", start) && !source.startsWith("E", start)) {
      return start;
    }
    int first =
        start + (source.startsWith("-", start + 1) || source.startsWith("+", start + 1) ? 2 : 1);
    int end = digits(source, first, limit);
    return end > first ? end : start;
  }

  private static int digits(String source, int start, int limit) {
    int end = start;
    while (end < limit && source.charAt(end) >= '0' && source.charAt(end) <= '9') {
      end++;
    }
    return end;
  }

  /** The number with the other sign. */
  public static Object negate(Object number) {
    return number instanceof Double x ? (Object) (-x) : Values.integer(Values.big(number).negate());
  }
}
