package lampi.calculus.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Guesses what a mistyped word was meant to be. */
public final class SpellingSuggestions {
  /**
   * Longer words get no suggestion. They are unlikely to be typed, and comparing takes quadratic
   * time.
   */
  private static final int LONGEST = 100;

  private SpellingSuggestions() {}

  /**
   * The candidate with the smallest edit distance, if any is near enough. One edit is allowed for
   * every three characters, and case is ignored. A tie goes to the first in the alphabet.
   */
  public static Optional<String> nearest(String word, Collection<String> candidates) {
    if (word.length() > LONGEST) {
      return Optional.empty();
    }
    String typed = word.toLowerCase(Locale.ROOT);
    int fewest = (word.length() + 1) / 3;
    String best = null;
    for (String candidate : candidates) {
      if (candidate.equals(word) || Math.abs(candidate.length() - word.length()) > fewest) {
        continue;
      }
      int edits = edits(typed, candidate.toLowerCase(Locale.ROOT));
      if (edits < fewest || (edits == fewest && (best == null || candidate.compareTo(best) < 0))) {
        best = candidate;
        fewest = edits;
      }
    }
    return Optional.ofNullable(best);
  }

  /** The question to ask about the nearest candidate. */
  public static Optional<String> suggestion(String word, Collection<String> candidates) {
    return nearest(word, candidates).map(near -> "did you mean `" + near + "`?");
  }

  /** The same as the last clause of a sentence, or else nothing. */
  public static String aside(String word, Collection<String> candidates) {
    return suggestion(word, candidates).map(question -> "; " + question).orElse("");
  }

  /** The edit distance. An edit adds, drops or changes a character, or swaps two neighbours. */
  private static int edits(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int changed = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(changed, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
