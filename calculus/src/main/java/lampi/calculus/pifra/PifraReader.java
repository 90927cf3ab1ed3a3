package lampi.calculus.pifra;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lampi.calculus.syntax.Definition;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Source;
import lampi.calculus.text.SpellingSuggestions;

/** Reads a pifra text: parses it, checks its calls, and makes its choices guarded. */
public final class PifraReader {
  /** A program whose spans point into the pifra text, with the warnings about that text. */
  public record Reading(PiProgram program, List<String> notes) {}

  private PifraReader() {}

  /** Gives a program that is strongly bisimilar to the text's, or throws {@link BadInput}. */
  public static Reading read(Source source) {
    return DeepStack.call(
        () -> {
          PifraNotes notes = new PifraNotes();
          PiProgram written = new PifraParser(source, notes).file();
          Optional<Process.Call> wrong = firstWrongCall(written);
          if (wrong.isPresent()) {
            throw refusal(wrong.get(), written.constants());
          }
          PiProgram program = PifraTranslation.of(written, source, notes);
          return new Reading(program, notes.messages());
        });
  }

  /**
   * Whether a text is written in pifra. Any lone word parses as a call, so a text with a wrong call
   * counts only if it also has a prefix.
   */
  public static boolean recognises(Source source) {
    try {
      PiProgram written = DeepStack.call(new PifraParser(source, new PifraNotes())::file);
      return firstWrongCall(written).isEmpty()
          || Subterms.of(written).stream()
              .anyMatch(it -> it instanceof Process.Input || it instanceof Process.Output);
    } catch (BadInput notPifra) {
      return false;
    }
  }

  /** Whether a text stops in the middle of a process, or before its main process. */
  public static boolean isUnfinished(String text) {
    PifraParser parser = new PifraParser(Source.of("", text), new PifraNotes());
    try {
      DeepStack.call(parser::file);
      return false;
    } catch (BadInput e) {
      return parser.isAtEnd();
    }
  }

  private static Optional<Process.Call> firstWrongCall(PiProgram written) {
    Map<String, Definition> constants = written.constants();
    return Subterms.of(written).stream()
        .filter(Process.Call.class::isInstance)
        .map(Process.Call.class::cast)
        .filter(call -> !fits(call, constants))
        .min(Comparator.comparingInt(call -> call.span().start()));
  }

  private static boolean fits(Process.Call call, Map<String, Definition> constants) {
    Definition definition = constants.get(call.constant());
    return definition != null && definition.parameters().size() == call.arguments().size();
  }

  private static BadInput refusal(Process.Call call, Map<String, Definition> constants) {
    String constant = Phrases.brief(call.constant());
    Definition definition = constants.get(call.constant());
    if (definition == null) {
      String otherwise =
          call.arguments().size() == 1
              ? "define it, as in `%s(x) = P`; or for an input, add `.0`"
              : "define it, as in `%s = P`";
      return new BadInput(
          call.span(),
          "`" + constant + "` is not defined",
          SpellingSuggestions.suggestion(call.constant(), constants.keySet())
              .orElse(otherwise.formatted(constant)));
    }
    List<Name> parameters = definition.parameters();
    String list = parameters.stream().map(Name::text).collect(joining(", ", "(", ")"));
    return new BadInput(
        call.span(),
        "`%s` takes %s, but is given %d"
            .formatted(constant, Phrases.count(parameters.size(), "name"), call.arguments().size()),
        "it is defined as `" + constant + (parameters.isEmpty() ? "" : list) + "`");
  }
}
