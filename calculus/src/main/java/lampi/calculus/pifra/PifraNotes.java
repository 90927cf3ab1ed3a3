package lampi.calculus.pifra;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Process;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;

/** Notes on a pifra text that is legal, but most likely not what its author meant. */
final class PifraNotes {
  /** More notes would only repeat the same advice. */
  private static final int MOST = 10;

  private final Map<Span, String> notes = new LinkedHashMap<>();

  List<String> messages() {
    return List.copyOf(notes.values());
  }

  void definedAgain(Span place, String constant) {
    add(
        place,
        "`%s` is defined again, and only its last definition counts"
            .formatted(Phrases.brief(constant)),
        "remove or rename one of them");
  }

  void repeatedParameter(Span place, String name) {
    add(
        place,
        "`%s` is a parameter twice, and means the first of the two".formatted(Phrases.brief(name)),
        "rename this one");
  }

  /**
   * By pifra's grammar, {@code P + [a=b]Q + R} is {@code P + [a=b](Q + R)}. The tool itself builds
   * {@code P + Q + [a=b]R}, so its verdicts on such a file may differ from ours.
   */
  void matchBetween(Span match, char operator) {
    add(
        match,
        "this match covers everything to its right, past the next `%s`; pifra's own tools misread it"
            .formatted(operator),
        "write `([a=b]P) %s Q` or `[a=b](P %s Q)`".formatted(operator, operator));
  }

  void unguardedRecursion(Process.Call call) {
    add(
        call.span(),
        "`%s` unfolds for ever: this call leads back to it, and no prefix makes the call wait"
            .formatted(Phrases.brief(call.constant())),
        "put a prefix before the call, or remove it");
  }

  private void add(Span place, String doubt, String hint) {
    if (notes.size() < MOST) {
      notes.computeIfAbsent(place, unused -> place.note(doubt, hint));
    }
  }
}
