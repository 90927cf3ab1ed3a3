package lampi.encoder.syntax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Term.Binding;
import lampi.encoder.syntax.TextReader.Purpose;
import lampi.encoder.syntax.TextReader.Reading;
import org.jspecify.annotations.Nullable;

/**
 * The definitions that a text may use, and the way to read λ text. A scope never changes. A term
 * that is read in it stands alone: it holds those of the scope's definitions that it reaches.
 */
public final class LambdaScope {
  /** Nothing is defined, free variables are errors, and files are found in the working folder. */
  public static final LambdaScope EMPTY =
      new LambdaScope(
          Map.of(), Map.of(), Path.of(""), false, LambdaNotation.LAMBDA, null, List.of());

  /**
   * What a text gave: the scope with its imports and definitions, its final term, and the notes on
   * whatever is doubtful in it or in the files that it imports.
   */
  public record Entry(LambdaScope scope, Optional<Term> term, List<String> notes) {}

  private final Map<String, Name> visible;
  private final Map<Name, Binding> definitions;
  private final Path folder;
  private final boolean open;
  private final LambdaNotation notation;

  /** The de Bruijn index of the nearest binder, once a text has shown it. */
  private final @Nullable Integer firstIndex;

  /** The notes on modules that {@link #importing} read, which the next entry takes over. */
  private final List<String> notes;

  private LambdaScope(
      Map<String, Name> visible,
      Map<Name, Binding> definitions,
      Path folder,
      boolean open,
      LambdaNotation notation,
      @Nullable Integer firstIndex,
      List<String> notes) {
    this.visible = visible;
    this.definitions = definitions;
    this.folder = folder;
    this.open = open;
    this.notation = notation;
    this.firstIndex = firstIndex;
    this.notes = notes;
  }

  /** This scope, in which a name without a definition is a free variable, or else an error. */
  public LambdaScope open(boolean allowed) {
    return new LambdaScope(visible, definitions, folder, allowed, notation, firstIndex, notes);
  }

  /** This scope, with imported files found beside this one. */
  public LambdaScope beside(Path file) {
    return new LambdaScope(
        visible, definitions, file.resolveSibling(""), open, notation, firstIndex, notes);
  }

  /** This scope, in which texts are read in that notation. */
  public LambdaScope in(LambdaNotation other) {
    return new LambdaScope(visible, definitions, folder, open, other, firstIndex, notes);
  }

  /** This scope with a module of the standard library, or a file. */
  public LambdaScope importing(String module) {
    return importing(module, null);
  }

  /** The same for an import that is written at this place. */
  public LambdaScope importing(String module, @Nullable Span place) {
    return DeepStack.call(
        () -> {
          Importer importer = new Importer(notation);
          Map<String, Name> names = new HashMap<>(visible);
          names.putAll(importer.module(module, folder, place));
          return with(names, importer.imported, firstIndex, join(notes, importer.notes));
        });
  }

  public LambdaNotation notation() {
    return notation;
  }

  /** The names that are defined. */
  public Set<String> names() {
    return Collections.unmodifiableSet(visible.keySet());
  }

  /** The variable that one of the {@link #names} stands for. */
  public Name variable(String name) {
    return Objects.requireNonNull(visible.get(name));
  }

  /** The notes on the modules that {@link #importing} has read since the last entry. */
  public List<String> notes() {
    return notes;
  }

  /** The term of a {@link #program}, for callers that show no notes. */
  public Term parse(Source source) {
    return program(source).term().orElseThrow();
  }

  /** Reads a program, which must end in its one term. */
  public Entry program(Source source) {
    return DeepStack.call(
        () -> {
          Importer importer = new Importer(notation);
          Span text = Importer.whole(source);
          Reading reading = read(text, Purpose.PROGRAM, importer);
          Span more = reading.afterTerm();
          if (more != null) {
            throw new BadInput(
                more,
                "the program goes on after its term",
                "indent a line that continues a term; to run several terms, use --each-line");
          } else if (reading.term() == null) {
            throw TextReader.noTerm(text);
          }
          return entry(reading, importer);
        });
  }

  /** Reads imports, definitions and terms. There is at least one entry, and one for each term. */
  public List<Entry> read(Source source) {
    return DeepStack.call(
        () -> {
          Importer importer = new Importer(notation);
          Reading reading = read(Importer.whole(source), Purpose.DEFINITIONS, importer);
          return reading.afterTerm() == null
              ? List.of(entry(reading, importer))
              : readEach(LineLayout.joined(source), Purpose.SECOND_READING);
        });
  }

  private Reading read(Span text, Purpose purpose, Importer importer) {
    return new TextReader(
            text,
            notation,
            visible,
            (module, place) -> importer.module(module, folder, place),
            open,
            firstIndex)
        .read(purpose);
  }

  private Entry entry(Reading reading, Importer importer) {
    LambdaScope outer = with(reading.visible(), importer.imported, firstIndex, List.of());
    Term term = reading.term();
    return new Entry(
        outer.with(reading.visible(), reading.definitions(), reading.firstIndex(), List.of()),
        term == null
            ? Optional.empty()
            : Optional.of(outer.close(let(reading.definitions(), term))),
        join(notes, join(importer.notes, reading.notes())));
  }

  /** The terms of {@link #readLines}, for callers that show no notes. */
  public List<Term> parseLines(Source source) {
    return readLines(source).stream().flatMap(entry -> entry.term().stream()).toList();
  }

  /**
   * Reads an entry from each line, which may define names for later lines. If that is an error, an
   * indented line is taken to continue the one before it.
   */
  public List<Entry> readLines(Source source) {
    return DeepStack.call(
        () -> {
          try {
            return readEach(LineLayout.of(source), Purpose.DEFINITIONS);
          } catch (BadInput e) {
            return readEach(LineLayout.joined(source), Purpose.SECOND_READING);
          }
        });
  }

  private List<Entry> readEach(List<Span> parts, Purpose purpose) {
    List<Entry> entries = new ArrayList<>();
    LambdaScope scope = this;
    Span previous = null;
    for (Span part : parts) {
      Importer importer = new Importer(notation);
      Reading reading = scope.read(part, purpose, importer);
      Span more = reading.afterTerm();
      if (more != null) {
        throw new BadInput(more, "the line goes on after its term", "begin a new line here");
      }
      Entry entry = scope.entry(reading, importer);
      if (previous != null && LineLayout.indent(part) > LineLayout.indent(previous)) {
        List<String> all = join(entry.notes(), List.of(SyntaxHints.indented(part)));
        entry = new Entry(entry.scope(), entry.term(), all);
      }
      entries.add(entry);
      scope = entry.scope();
      previous = part;
    }
    return entries;
  }

  /** The visible definitions that are written in this source, in their order there. */
  @SuppressWarnings("ReferenceEquality") // Sources compare by identity.
  public List<Binding> definedIn(Source source) {
    return visible.values().stream()
        .flatMap(name -> Stream.ofNullable(definitions.get(name)))
        .filter(binding -> binding.span().source() == source)
        .sorted(Comparator.comparingInt(binding -> binding.span().start()))
        .toList();
  }

  /** Whether a text stops in the middle of a term, so that a prompt should ask for more. */
  public boolean isUnfinished(String text) {
    return DeepStack.call(
        () -> {
          Span whole = Importer.whole(Source.of("", text));
          LambdaParser parser =
              new LambdaParser(whole, visible.keySet(), notation, false, Set.of());
          try {
            parser.file((module, place) -> List.of());
            return false;
          } catch (BadInput e) {
            return parser.isAtEnd();
          }
        });
  }

  private LambdaScope with(
      Map<String, Name> names, List<Binding> added, @Nullable Integer first, List<String> pending) {
    Map<Name, Binding> all = added.isEmpty() ? definitions : new HashMap<>(definitions);
    for (Binding binding : added) {
      all.put(binding.name(), binding);
    }
    return new LambdaScope(names, all, folder, open, notation, first, pending);
  }

  private static List<String> join(List<String> first, List<String> second) {
    List<String> both = new ArrayList<>(first);
    both.addAll(second);
    return List.copyOf(both);
  }

  /** Puts around a term the definitions that it reaches, in the order in which they were read. */
  public Term close(Term term) {
    if (definitions.isEmpty()) {
      return term;
    }
    Map<Long, Binding> reached = new TreeMap<>();
    List<Name> pending = new ArrayList<>(FreeVariables.of(term));
    while (!pending.isEmpty()) {
      Binding binding = definitions.get(pending.remove(pending.size() - 1));
      if (binding != null && reached.put(binding.name().id(), binding) == null) {
        pending.addAll(FreeVariables.of(binding.value()));
      }
    }
    return let(List.copyOf(reached.values()), term);
  }

  private static Term let(List<Binding> bindings, Term body) {
    return bindings.isEmpty() ? body : new Term.Let(bindings, body, body.span());
  }
}
