package lampi.load;

import java.util.List;
import java.util.stream.Stream;
import lampi.calculus.pifra.PifraReader;
import lampi.calculus.syntax.PiParser;
import lampi.calculus.syntax.Process;
import lampi.calculus.syntax.Subterms;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Source;

/** A language is never guessed from a text. These hints say when another one would fit it. */
public final class LanguageHints {
  private LanguageHints() {}

  /** The error, with advice to read the text as π if it is valid π. */
  static BadInput orPi(BadInput error, Source source) {
    try {
      PiParser.parse(source, anyImport -> {});
    } catch (BadInput notPi) {
      return error;
    }
    return new BadInput(
        error.getMessage() + "\nIf this is a π process, say so with --language pi.");
  }

  /** The error, with advice to read the text as pifra if it is written in that syntax. */
  public static BadInput orPifra(BadInput error, Source source) {
    return PifraReader.recognises(source)
        ? new BadInput(
            error.getMessage() + "\nIf this is pifra's syntax, say so with --language pifra.")
        : error;
  }

  /**
   * Adds a note if the text is also pifra, and means something else there. In pifra {@code a'<x>}
   * sends on {@code a}, and in lampi on another name, {@code a'}.
   */
  static LoadedProgram.Pi withNoteOnPifra(LoadedProgram.Pi program) {
    Source source = program.source();
    if (source.text().indexOf('\'') < 0 || !PifraReader.recognises(source)) {
      return program;
    }
    Stream<String> note =
        Subterms.of(program.process()).stream()
            .filter(Process.Output.class::isInstance)
            .map(Process.Output.class::cast)
            .filter(output -> output.channel().isFree() && output.channel().text().endsWith("'"))
            .limit(1)
            .map(LanguageHints::primedOutput);
    List<String> notes = Stream.concat(note, program.notes().stream()).toList();
    return new LoadedProgram.Pi(source, program.process(), notes);
  }

  private static String primedOutput(Process.Output output) {
    String primed = output.channel().text();
    String plain = Phrases.brief(primed.substring(0, primed.length() - 1));
    return output
        .span()
        .note(
            "this sends on the name `%s'`, but in pifra it would send on `%s`"
                .formatted(plain, plain),
            "if this is pifra's syntax, say so with --language pifra");
  }
}
