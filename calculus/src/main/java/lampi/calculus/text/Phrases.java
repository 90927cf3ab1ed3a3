package lampi.calculus.text;

import java.util.Locale;

/** The small parts that messages are made of. */
public final class Phrases {
  private static final int LONGEST_WORD = 40;

  private Phrases() {}

  /** Such as 1,000,000, in every locale. */
  public static String grouped(long number) {

    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Such as {@code 1 step} or {@code 20 steps}. */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** The same for a count that may be large, such as {@code 20,000 states}. */
  public static String largeCount(long number, String noun) {
    return grouped(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** A word from the user's input, shortened if it is too long for a message. */
  public static String brief(String word) {
    return word.codePointCount(0, word.length()) <= LONGEST_WORD
        ? word
        : word.substring(0, word.offsetByCodePoints(0, LONGEST_WORD)) + "…";
  }

  /** A character in backquotes, or its code point if it is invisible. */
  public static String character(int c) {
    return Character.isISOControl(c)
        ? String.format("U+%04X", c)
        : "`" + Character.toString(c) + "`";
  }

  /** The text without control characters, which a terminal would obey. */
  public static String printable(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = Character.isISOControl(letters[i]) ? '\uFFFD' : letters[i];
    }
    return new String(letters);
  }
}
