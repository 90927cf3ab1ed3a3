package lampi.calculus.syntax;

import java.util.List;
import java.util.Optional;
import lampi.calculus.text.Phrases;

/** The note, in both languages, on a {@code case} that has arms after one that fits every value. */
public final class UnreachableArms {
  public static final String HINT =
      "put that arm last; a name in a pattern is a variable, while an atom is `:leaf` and a boolean `true`";

  private UnreachableArms() {}

  /** What is doubtful about arms with these patterns, if anything is. */
  public static Optional<String> among(List<Pattern> patterns) {
    for (int i = 0; i + 1 < patterns.size(); i++) {
      if (patterns.get(i).fitsAll()) {
        String written =
            PatternPrinter.print(
                patterns.get(i), name -> Phrases.printable(Phrases.brief(name.text())));
        return Optional.of("`" + written + "` fits every value, so no arm after it is ever taken");
      }
    }
    return Optional.empty();
  }
}
