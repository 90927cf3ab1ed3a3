package lampi.calculus.sorts;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;

/**
 * Finds {@code !K(x)} where {@code K} is a constant. That is a replicated input on a public channel
 * {@code K}, but its author most likely meant to replicate the call.
 */
final class InputsOnConstants {
  private InputsOnConstants() {}

  static List<ProcessNotes.Note> in(PiProgram program) {
    Set<String> constants = program.constants().keySet();
    List<ProcessNotes.Note> notes = new ArrayList<>();
    for (Process process : constants.isEmpty() ? List.<Process>of() : Subterms.of(program)) {
      if (process instanceof Process.Input input
          && input.body() instanceof Process.Nil
          && input.channel().isFree()
          && constants.contains(input.channel().text())
          && !isQuoted(input.span())) {
        String name = Phrases.brief(input.channel().text());
        String parameters = input.parameters().stream().map(Name::text).collect(joining(", "));
        notes.add(
            new ProcessNotes.Note(
                input.span(),
                "this is an input on a public channel `%1$s`, and no call of the constant `%1$s`"
                    .formatted(name),
                "to replicate the call, write `!(%s(%s))`"
                    .formatted(name, Phrases.printable(Phrases.brief(parameters)))));
      }
    }
    return notes;
  }

  /** Whoever puts the channel in backquotes means a channel. */
  private static boolean isQuoted(Span input) {
    return input.source().text().substring(input.start(), input.end()).matches("(?s)[!\\s]*`.*");
  }
}
