package lampi.calculus.data;

import org.jspecify.annotations.Nullable;

/**
 * Cuts a text into words, and gives one object for all the occurrences of a word. So the words of a
 * large text take little more room than the cells of their list.
 */
final class WordTable {
  /** The table is a cache without chains: a word replaces an earlier one with the same slot. */
  private static final int MOST_SLOTS = 1 << 16;

  private final String text;
  private final @Nullable String[] slots;

  private WordTable(String text) {
    this.text = text;
    slots = new String[Math.min(MOST_SLOTS, Integer.highestOneBit(text.length() / 16 + 1))];
  }

  /** The longest runs of letters or, if not {@code onlyLetters}, of anything but white space. */
  static Object words(String text, boolean onlyLetters) {
    WordTable table = new WordTable(text);
    // The list is built from its end, so the text is read backwards.
    Object words = EmptyList.INSTANCE;
    for (int at = text.length(); at > 0; ) {
      int end = at;
      int hash = 0;
      int c = text.codePointBefore(at);
      while (onlyLetters ? isLetter(c) : !Texts.isSpace(c)) {
        hash = 31 * hash + c;
        at -= Character.charCount(c);
        c = at > 0 ? text.codePointBefore(at) : ' ';
      }
      if (at < end) {
        words = new Cons(table.word(at, end, hash), words);
      }
      at -= Character.charCount(c);
    }
    return words;
  }

  /** An accent that is written apart from its letter counts as a letter too. */
  private static boolean isLetter(int c) {
    if (c < 128) {
      return (c | 32) >= 'a' && (c | 32) <= 'z';
    }
    int type = Character.getType(c);
    return Character.isLetter(c)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  private String word(int start, int end, int hash) {
    int slot = ((hash * 0x9E3779B1) >>> 16) & (slots.length - 1);
    String known = slots[slot];
    if (known == null || known.length() != end - start || !text.startsWith(known, start)) {
      known = text.substring(start, end);
      slots[slot] = known;
    }
    return known;
  }
}
