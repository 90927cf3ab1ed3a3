package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lampi.calculus.syntax.Name;

/** Names of one letter: where each ends, and the signs that a text was written with them. */
final class TextbookNames {
  private static final Set<String> USUAL_BINDERS =
      Set.of(
          "bxy", "fab", "fg", "fgx", "fx", "fxy", "gh", "mn", "mnf", "mnfx", "mnsz", "nf", "nfx",
          "nm", "nsz", "pab", "pxy", "sz", "tf", "wyx", "xyf", "xz", "yx");

  private static final int LONGEST_WORD = 4;
  private static final int BINDERS_SEARCHED = 64;

  private TextbookNames() {}

  /** The end of the letter at a position, with its primes and subscripts, or of the number. */
  static int endOfLetter(String text, int start, int limit) {
    int end = start + Character.charCount(text.codePointAt(start));
    while (end < limit) {
      int c = text.codePointAt(end);
      if (Character.isLetter(c) && Character.getType(c) != Character.MODIFIER_LETTER) {
        if (text.charAt(end - 1) != '_' || end == start + 1) {
          break;
        }
      } else if (!LambdaLexer.isNamePart(c)) {
        break;
      }
      end += Character.charCount(c);
    }
    return end;
  }

  static List<String> letters(String word) {
    List<String> letters = new ArrayList<>();
    for (int start = 0, end; start < word.length(); start = end) {
      end = endOfLetter(word, start, word.length());
      letters.add(word.substring(start, end));
    }
    return letters;
  }

  /** Whether a parameter is one that books write for several, such as {@code xyz} or {@code fx}. */
  static boolean isUsualBinder(String word) {
    List<String> letters = letters(word);
    boolean inSequence = letters.size() > 1;
    for (int i = 1; i < letters.size(); i++) {
      int step = letters.get(i).charAt(0) - letters.get(i - 1).charAt(0);
      inSequence &= step == 1 || (step == 0 && !letters.get(i).equals(letters.get(i - 1)));
    }
    return inSequence || USUAL_BINDERS.contains(word);
  }

  /**
   * The word that would have to be cut into letters to give an undefined name a meaning.
   *
   * @param binders the parameters in scope, the innermost last
   * @param dense whether the text has no operator, and nowhere applies one name to another
   * @param open whether some of the letters may stay free
   */
  static Optional<String> runTogether(
      String name, List<Name> binders, Set<String> visible, boolean dense, boolean open) {
    List<String> letters = letters(name);
    Set<String> unbound = new HashSet<>(letters);
    int distinct = unbound.size();
    unbound.removeIf(visible::contains);
    String word = name;
    int outermost = Math.max(0, binders.size() - BINDERS_SEARCHED);
    for (Name binder : binders.subList(outermost, binders.size())) {
      List<String> parts = letters(binder.text());
      boolean plausible =
          dense && parts.size() <= LONGEST_WORD && new HashSet<>(parts).size() == parts.size();
      if ((plausible || isUsualBinder(binder.text())) && unbound.removeAll(parts)) {
        word = binder.text();
      }
    }
    boolean likely =
        unbound.isEmpty()
            ? dense || letters.size() <= LONGEST_WORD
            : open && dense && unbound.size() < distinct && letters.size() < LONGEST_WORD;
    return likely ? Optional.of(word) : Optional.empty();
  }
}
