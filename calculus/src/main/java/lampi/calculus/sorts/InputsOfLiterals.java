package lampi.calculus.sorts;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.syntax.PatternPrinter;
import lampi.calculus.syntax.PiPrinter;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.Phrases;

/**
 * Finds {@code a(1)} with nothing after it. That is an input whose message must be 1, but its
 * author most likely meant to send.
 */
final class InputsOfLiterals {
  private InputsOfLiterals() {}

  static List<ProcessNotes.Note> in(PiProgram program) {
    List<ProcessNotes.Note> notes = new ArrayList<>();
    for (Process process : Subterms.of(program)) {
      if (process instanceof Process.Input input && input.body() instanceof Process.Case) {
        WrittenInput written = WrittenInput.of(input);
        if (written.body() instanceof Process.Nil
            && written.parameters().stream().allMatch(it -> it.fitsAll() || isNumberOrText(it))) {
          notes.add(note(input, written));
        }
      }
    }
    return notes;
  }

  private static boolean isNumberOrText(Pattern pattern) {
    return pattern instanceof Pattern.Constant it
        && (it.datum().kind().isNumber() || it.datum().kind() == ValueKind.TEXT);
  }

  private static ProcessNotes.Note note(Process.Input input, WrittenInput written) {
    String message =
        written.parameters().stream()
            .map(pattern -> PatternPrinter.print(pattern, name -> PiPrinter.name(name.text())))
            .collect(joining(", "));
    return new ProcessNotes.Note(
        input.span(),
        "this is an input, which waits for such a message and then does nothing",
        "to send, write `%s%s<%s>`"
            .formatted(
                input.replicated() ? "!" : "",
                Phrases.printable(Phrases.brief(PiPrinter.name(input.channel().text()))),
                Phrases.printable(Phrases.brief(message))));
  }
}
