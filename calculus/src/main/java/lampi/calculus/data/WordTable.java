package lampi.calculus.data;

import org.jspecify.annotations.Nullable;

/**
 * Cuts a text into words, and gives one object for all the occurrences of a word. So the words of a
 * large text take little more room than the cells of their list.
 */
final class WordTable {
  /** After so many slots that hold other words, a word is not looked for any further. */
  private static final int MOST_PROBES = 8;

  private static final int MOST_SLOTS = 1 << 21;

  private final String text;
  private @Nullable String[] slots = new String[16];

  /** The hash of the word in each slot, so that a search need not fetch the other words. */
  private int[] hashes = new int[16];

  private int size;

  private WordTable(String text) {
    this.text = text;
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
    for (int probe = 0; probe < MOST_PROBES; probe++) {
      int slot = slot(hash, probe);
      String known = slots[slot];
      if (known == null) {
        break;
      } else if (hashes[slot] == hash
          && known.length() == end - start
          && text.startsWith(known, start)) {
        return known;
      }
    }
    String word = text.substring(start, end);
    add(word, hash);
    if (2 * size > slots.length && slots.length < MOST_SLOTS) {
      grow();
    }
    return word;
  }

  private int slot(int hash, int probe) {
    return (Integer.rotateLeft(hash * 0x9E3779B1, 20) + probe) & (slots.length - 1);
  }

  private void add(String word, int hash) {
    for (int probe = 0; probe < MOST_PROBES; probe++) {
      int slot = slot(hash, probe);
      if (slots[slot] == null) {
        slots[slot] = word;
        hashes[slot] = hash;
        size++;
        return;
      }
    }
  }

  private void grow() {
    @Nullable String[] words = slots;
    int[] known = hashes;
    slots = new String[2 * words.length];
    hashes = new int[slots.length];
    size = 0;
    for (int i = 0; i < words.length; i++) {
      String word = words[i];
      if (word != null) {
        add(word, known[i]);
      }
    }
  }
}
