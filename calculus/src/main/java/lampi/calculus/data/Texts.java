package lampi.calculus.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** The primitives on texts. */
public final class Texts {
  private Texts() {}

  /** White space, with the spaces that forbid a line break. */
  static boolean isSpace(int c) {
    return c < 128 ? c <= ' ' && Character.isWhitespace(c) : Character.isSpaceChar(c) || c == 0x85;
  }

  /** The lines of a text, without their ends. A last line need not have an end. */
  public static Object lines(String text) {
    return Lists.of(text.lines().toList());
  }

  /** The number of code points. */
  public static long size(String text) {
    return CodePointIndex.length(text);
  }

  /** The code points from one position up to another. Both are first brought within the text. */
  public static String slice(long from, long to, String text) {
    int start = CodePointIndex.offset(text, from);
    return text.substring(start, Math.max(start, CodePointIndex.offset(text, to)));
  }

  static long find(String wanted, String text) {
    int offset = text.indexOf(wanted);
    return offset < 0 ? -1 : text.codePointCount(0, offset);
  }

  static Object split(String separator, String text) {
    if (separator.isEmpty()) {
      return characters(text);
    }
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
      parts.add(text.substring(start, end));
      start = end + separator.length();
    }
    parts.add(text.substring(start));
    return Lists.of(parts);
  }

  static Object characters(String text) {
    return eachCodePoint(text, Character::toString);
  }

  static Object codes(String text) {
    return eachCodePoint(text, code -> (long) code);
  }

  private static Object eachCodePoint(String text, IntFunction<Object> element) {
    Object list = EmptyList.INSTANCE;
    for (int end = text.length(); end > 0; ) {
      int code = text.codePointBefore(end);
      list = new Cons(element.apply(code), list);
      end -= Character.charCount(code);
    }
    return list;
  }

  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  static String replace(String old, String replacement, String text) {
    if (old.isEmpty()) {
      throw new Undefined("`replace` cannot look for an empty text");
    }
    return text.replace(old, replacement);
  }

  /** At most so many parts of about one length. Each but the last ends in white space. */
  static Object pieces(long count, String text) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    for (long left = Math.max(1, count); start < text.length(); left--) {
      int end = start + (int) Math.max(1, (text.length() - start) / left);
      while (end < text.length() && !isSpace(text.charAt(end - 1))) {
        end++;
      }
      pieces.add(text.substring(start, end));
      start = end;
    }
    return Lists.of(pieces);
  }

  static String fromCodes(List<Object> codes) {
    StringBuilder text = new StringBuilder();
    for (Object code : codes) {
      if (!(code instanceof Long n) || n < 0 || n > Character.MAX_CODE_POINT) {
        throw new Undefined("`fromCodes` needs code points, but got " + Values.describe(code));
      }
      text.appendCodePoint(n.intValue());
    }
    return text.toString();
  }
}
