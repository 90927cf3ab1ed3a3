package lampi.encoder.syntax;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;

/** Which of the words {@code if}, {@code then} and {@code else} are bound where the parser is. */
final class BoundKeywords {
  /** The words that are keywords only where they are not bound. */
  static final List<String> WORDS = List.of("if", "then", "else");

  private final Map<String, Name> bound = new HashMap<>();

  boolean contains(String word) {
    return bound.containsKey(word);
  }

  /** Takes note of names that are in scope for the rest of the text. */
  void see(Collection<String> visible) {
    for (String word : WORDS) {
      if (visible.contains(word)) {
        bound.put(word, Name.free(word));
      }
    }
  }

  /** A scope for {@link #bind}, which lasts until it is undone. */
  ShadowedEntries<String, Name> scope() {
    return new ShadowedEntries<>(bound);
  }

  void bind(Pattern pattern, ShadowedEntries<String, Name> scope) {
    for (Name name : pattern.binders()) {
      if (WORDS.contains(name.text())) {
        scope.bind(name.text(), name);
      }
    }
  }
}
