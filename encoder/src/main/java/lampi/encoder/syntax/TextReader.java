package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Term.Binding;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how one text is read, and reads it.
 *
 * <p>In the first reading a definition ends with {@code ;}, and line ends mean nothing. Only if
 * that is an error does the second apply, in which a definition also ends with its line and may
 * begin with a keyword. A first reading that succeeds stands, with a note if it is doubtful.
 */
final class TextReader {
  /** What a text is read for. */
  enum Purpose {
    /** It must end in its one term. */
    PROGRAM,
    /** It may have any number of terms. */
    DEFINITIONS,
    /** It is a part of a text whose first reading has failed. */
    SECOND_READING
  }

  /**
   * What a text means.
   *
   * @param visible the names in scope after it
   * @param firstIndex the de Bruijn index of the nearest binder, if this or an earlier text shows
   *     it
   * @param suggestsNotation whether a note says that another notation may have been meant
   * @param afterTerm the start of whatever follows the first term
   */
  record Reading(
      List<Binding> definitions,
      @Nullable Term term,
      @Nullable Span afterTerm,
      Map<String, Name> visible,
      @Nullable Integer firstIndex,
      List<String> notes,
      boolean suggestsNotation) {}

  private final Span text;
  private final LambdaNotation notation;
  private final Map<String, Name> outer;
  private final BiFunction<String, Span, Map<String, Name>> modules;
  private final boolean open;
  private final @Nullable Integer earlierFirstIndex;
  private final Map<String, Name> imported = new HashMap<>();

  TextReader(
      Span text,
      LambdaNotation notation,
      Map<String, Name> outer,
      BiFunction<String, Span, Map<String, Name>> modules,
      boolean open,
      @Nullable Integer earlierFirstIndex) {
    this.text = text;
    this.notation = notation;
    this.outer = outer;
    this.modules = modules;
    this.open = open;
    this.earlierFirstIndex = earlierFirstIndex;
  }

  Reading read(Purpose purpose) {
    if (purpose == Purpose.SECOND_READING) {
      return second(parse(byLines(Set.of())));
    }
    LambdaParser strict = new LambdaParser(text, outer.keySet(), notation, false, Set.of());
    LambdaParser.File file;
    try {
      file = parse(strict);
    } catch (BadInput error) {
      return second(parseByLines(error, strict.position()));
    }
    if (purpose == Purpose.PROGRAM && file.terms().isEmpty()) {
      return second(parseByLines(noTerm(text), text.start()));
    }
    List<Binding> keywords = TermNotes.keywordDefinitions(file);
    List<String> notes = new ArrayList<>();
    if (!keywords.isEmpty()) {
      notes.add(TermNotes.keywordNote(keywords.get(0)));
    }
    Span continued = file.evidence().continuedLine();
    if (continued != null && file.terms().isEmpty()) {
      notes.add(TermNotes.continuationNote(continued));
    }
    try {
      return resolve(file, notes);
    } catch (BadInput error) {
      if (keywords.isEmpty()) {
        throw error;
      }
      return second(parseByLines(error, text.end()));
    }
  }

  /**
   * Parses by lines. If that fails too, reports the error of the reading that got further in the
   * text.
   */
  private LambdaParser.File parseByLines(BadInput first, int reached) {
    LambdaParser parser = byLines(Set.of());
    try {
      return parse(parser);
    } catch (BadInput second) {
      BadInput error = parser.position() > reached ? second : first;
      throw isDeBruijn()
          ? new BadInput(error.getMessage() + "\n  " + SyntaxHints.DE_BRUIJN)
          : error;
    }
  }

  private Reading second(LambdaParser.File file) {
    Set<String> keywords = new HashSet<>();
    TermNotes.keywordDefinitions(file).forEach(binding -> keywords.add(binding.name().text()));
    return resolve(keywords.isEmpty() ? file : parse(byLines(keywords)), new ArrayList<>());
  }

  private LambdaParser byLines(Set<String> keywords) {
    return new LambdaParser(text, outer.keySet(), notation, true, keywords);
  }

  private LambdaParser.File parse(LambdaParser parser) {
    imported.clear();
    return parser.file(
        (module, place) -> {
          Map<String, Name> names = modules.apply(module, place);
          imported.putAll(names);
          return names.keySet();
        });
  }

  private boolean isDeBruijn() {
    if (notation == LambdaNotation.DEBRUIJN) {
      return false;
    }
    try {
      LambdaParser parser =
          new LambdaParser(text, outer.keySet(), LambdaNotation.DEBRUIJN, true, Set.of());
      return parse(parser).evidence().boundIndex() != null;
    } catch (BadInput e) {
      return false;
    }
  }

  private Reading resolve(LambdaParser.File file, List<String> notes) {
    LambdaParser.NotationEvidence evidence = file.evidence();
    Integer shown = evidence.firstIndex() != null ? evidence.firstIndex() : earlierFirstIndex;
    Span index = evidence.boundIndex();
    if (shown == null && index != null) {
      notes.add(
          index.note(
              "nothing shows whether the indices count from 0 or from 1, so they count from 1",
              "if they count from 0, add 1 to each"));
    }
    Map<String, Name> visible = new HashMap<>(outer);
    visible.putAll(imported);
    NameResolver resolver =
        new NameResolver(visible, open, notation, shown == null ? 1 : shown, evidence.dense());
    List<Binding> definitions = resolver.definitions(file.definitions());
    Term term = file.terms().isEmpty() ? null : resolver.apply(file.terms().get(0));
    Optional<String> other =
        notation == LambdaNotation.LAMBDA
            ? resolver.note().or(() -> TermNotes.parameters(file))
            : Optional.empty();
    other.ifPresent(notes::add);
    TermNotes.unreachableArms(file).ifPresent(notes::add);
    return new Reading(
        definitions, term, file.afterTerm(), visible, shown, notes, other.isPresent());
  }

  static BadInput noTerm(Span text) {
    int end = text.source().text().stripTrailing().length();
    return new BadInput(
        new Span(text.source(), end, end),
        "there is no term to evaluate",
        "a program ends with a term, after a `;` or on a line that is not indented");
  }
}
