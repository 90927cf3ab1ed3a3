package lampi.encoder.syntax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Term.Binding;

/**
 * The definitions that a text may use, and the way to read λ text. A scope never changes. A term
 * that is read in it stands alone: it holds those of the scope's definitions that it reaches.
 */
public final class Scope {
  /** Nothing is defined, free variables are errors, and files are found in the working folder. */
  public static final Scope EMPTY = new Scope(Map.of(), Map.of(), Path.of(""), false);

  /** What a text gave: the scope with its imports and definitions, and its final term. */
  public record Entry(Scope scope, Optional<Term> term) {}

  private final Map<String, Name> visible;
  private final Map<Name, Binding> definitions;
  private final Path folder;
  private final boolean open;

  private Scope(
      Map<String, Name> visible, Map<Name, Binding> definitions, Path folder, boolean open) {
    this.visible = visible;
    this.definitions = definitions;
    this.folder = folder;
    this.open = open;
  }

  /** This scope, in which a name without a definition is a free variable, or else an error. */
  public Scope open(boolean allowed) {
    return new Scope(visible, definitions, folder, allowed);
  }

  /** This scope, with imported files found beside this one. */
  public Scope beside(Path file) {
    return new Scope(visible, definitions, file.resolveSibling(""), open);
  }

  /** This scope with a module of the standard library, or a file. */
  public Scope importing(String module) {
    return DeepStack.call(
        () -> {
          Importer importer = new Importer();
          Map<String, Name> names = new HashMap<>(visible);
          names.putAll(importer.module(module, folder, null));
          return with(names, importer.imported);
        });
  }

  /** The names that are defined. */
  public Set<String> names() {
    return Collections.unmodifiableSet(visible.keySet());
  }

  /** Reads a program, which must end in a term. */
  public Term parse(Source source) {
    Optional<Term> term = read(source).term();
    if (term.isEmpty()) {
      int end = source.text().stripTrailing().length();
      throw new BadInput(
          new Span(source, end, end),
          "there is no term to evaluate",
          "a program ends with a term, and each definition before it with `;`");
    }
    return term.get();
  }

  /** Reads imports and definitions, and a term if one follows. */
  public Entry read(Source source) {
    return DeepStack.call(() -> read(Importer.whole(source)));
  }

  private Entry read(Span text) {
    Importer importer = new Importer();
    Map<String, Name> names = new HashMap<>(visible);
    Parser.File file = importer.read(text, folder, names, open);
    Scope outer = with(names, importer.imported);
    Term term = file.term();
    return new Entry(
        outer.with(names, file.definitions()),
        term == null ? Optional.empty() : Optional.of(outer.close(let(file.definitions(), term))));
  }

  /** Reads a term from each line. A line may instead be blank, or define names for later lines. */
  public List<Term> parseLines(Source source) {
    return DeepStack.call(
        () -> {
          List<Term> terms = new ArrayList<>();
          String text = source.text();
          Scope scope = this;
          for (int start = 0, end; start < text.length(); start = end + 1) {
            int lineEnd = text.indexOf('\n', start);
            end = lineEnd < 0 ? text.length() : lineEnd;
            Entry entry = scope.read(new Span(source, start, end));
            entry.term().ifPresent(terms::add);
            scope = entry.scope();
          }
          return terms;
        });
  }

  /** Whether a text stops in the middle of a term, so that a prompt should ask for more. */
  public boolean isUnfinished(String text) {
    return DeepStack.call(
        () -> {
          Parser parser = null;
          try {
            parser = new Parser(Importer.whole(Source.of("", text)), visible.keySet());
            parser.file((module, place) -> List.of());
            return false;
          } catch (BadInput e) {
            return parser != null && parser.isAtEnd();
          }
        });
  }

  private Scope with(Map<String, Name> names, List<Binding> added) {
    Map<Name, Binding> all = added.isEmpty() ? definitions : new HashMap<>(definitions);
    for (Binding binding : added) {
      all.put(binding.name(), binding);
    }
    return new Scope(names, all, folder, open);
  }

  /** Puts around a term the definitions that it reaches, in the order in which they were read. */
  private Term close(Term term) {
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
