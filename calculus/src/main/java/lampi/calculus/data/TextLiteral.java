package lampi.calculus.data;

import java.util.HexFormat;

/** A text in double quotes, with JSON's escapes. */
public final class TextLiteral {
  private static final String ESCAPES = "\"\\bfnrt/";
  private static final String ESCAPED = "\"\\\b\f\n\r\t/";
  private static final int HEX_DIGITS = 4;

  private TextLiteral() {}

  /**
   * Appends the literal. It escapes whatever a terminal would obey or a reader of source files
   * would change: controls, line separators, byte-order marks and halves of surrogate pairs.
   */
  public static void write(String text, StringBuilder out) {
    out.append('"');
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (c != '"' && c != '\\' && isPlain(c)) {
        out.appendCodePoint(c);
      } else if (ESCAPED.indexOf(c) >= 0) {
        out.append('\\').append(ESCAPES.charAt(ESCAPED.indexOf(c)));
      } else {
        String digits = Integer.toHexString(c);
        out.append("\\u").append("0".repeat(HEX_DIGITS - digits.length())).append(digits);
      }
    }
    out.append('"');
  }

  private static boolean isPlain(int c) {
    boolean breaksOrTurnsTheLine = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return !Character.isISOControl(c)
        && !breaksOrTurnsTheLine
        && c != 0xFEFF
        && (c < Character.MIN_SURROGATE || c > Character.MAX_SURROGATE);
  }

  /**
   * The offset after the literal whose quote is at {@code start}, or -1 if it does not end on its
   * line and before {@code limit}. The escapes are not checked.
   */
  public static int end(String source, int start, int limit) {
    for (int i = start + 1; i < limit && source.charAt(i) != '\n'; i++) {
      if (source.charAt(i) == '"') {
        return i + 1;
      } else if (source.charAt(i) == '\\' && !source.startsWith("\n", i + 1)) {
        i++;
      }
    }
    return -1;
  }

  /** The text of the literal between two offsets. Throws {@link MalformedValue} at a bad escape. */
  static String read(String source, int start, int end) {
    StringBuilder text = new StringBuilder(end - start);
    for (int i = start + 1; i < end - 1; i++) {
      char c = source.charAt(i);
      if (c != '\\') {
        text.append(c);
      } else if (ESCAPES.indexOf(source.charAt(++i)) >= 0) {
        text.append(ESCAPED.charAt(ESCAPES.indexOf(source.charAt(i))));
      } else if (source.charAt(i) == 'u' && i + HEX_DIGITS < end && isHex(source, i + 1)) {
        text.append((char) HexFormat.fromHexDigits(source, i + 1, i + 1 + HEX_DIGITS));
        i += HEX_DIGITS;
      } else {
        throw new MalformedValue(
            "this is no escape; a text has \\\" \\\\ \\/ \\b \\f \\n \\r \\t, and \\u with four hexadecimal digits",
            i - 1);
      }
    }
    return text.toString();
  }

  private static boolean isHex(String source, int start) {
    return source.substring(start, start + HEX_DIGITS).chars().allMatch(HexFormat::isHexDigit);
  }
}
