package lampi.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Source;
import lampi.calculus.text.Span;
import lampi.calculus.text.SpellingSuggestions;
import lampi.encoder.syntax.LambdaScope;
import lampi.encoder.syntax.Term;
import lampi.load.LoadedProgram;
import lampi.load.ProgramLoader;

/**
 * The definitions of a text as one λ-program, which takes the index of a definition and gives its
 * value: {@code let f = ...; g = ... in \i. if i < 1 then f else g}.
 */
public final class DefinitionTable {
  /** A definition's index, and the place of its name. */
  public record Row(Long index, Span place) {}

  private final LoadedProgram program;
  private final Map<String, Row> rows = new LinkedHashMap<>();

  private DefinitionTable(Source source, List<LambdaScope.Entry> entries) {
    LambdaScope scope = entries.get(entries.size() - 1).scope();
    List<Term.Binding> own = scope.definedIn(source);
    if (own.isEmpty()) {
      throw new BadInput(source.name() + ": defines nothing; write `name parameters = term;`");
    }
    for (Term.Binding binding : own) {
      rows.put(binding.name().text(), new Row((long) rows.size(), binding.span()));
    }
    Name index = Name.fresh("i");
    Term choice = new Term.Abstraction(index, select(index, own, 0, own.size()), Span.NONE);
    List<String> notes = entries.stream().flatMap(entry -> entry.notes().stream()).toList();
    program = new LoadedProgram.Lambda(source, scope.close(choice), new byte[0], notes);
  }

  public static DefinitionTable read(ProgramLoader loader, Source source) {
    if (!loader.languageOf(source.name()).isLambdaText()) {
      throw new BadInput(source.name() + ": only λ text has definitions that can be called");
    }
    return DeepStack.call(() -> new DefinitionTable(source, loader.scope().read(source)));
  }

  /** A binary search among the definitions from one index up to another. */
  private static Term select(Name index, List<Term.Binding> all, int from, int to) {
    if (to - from == 1) {
      return new Term.Variable(all.get(from).name(), all.get(from).span());
    }
    int middle = (from + to) / 2;
    Term isBelow =
        new Term.Operation(
            Operator.LESS,
            new Term.Variable(index, Span.NONE),
            new Term.Literal(Datum.of(middle), Span.NONE),
            Span.NONE);
    return new Term.Conditional(
        isBelow, select(index, all, from, middle), select(index, all, middle, to), Span.NONE);
  }

  public LoadedProgram program() {
    return program;
  }

  public List<String> names() {
    return List.copyOf(rows.keySet());
  }

  /** Throws {@link IllegalArgumentException} if no definition has this name. */
  public Row row(String name) {
    Row row = rows.get(name);
    if (row == null) {
      throw new IllegalArgumentException(
          program.source().name()
              + " does not define `"
              + Phrases.printable(Phrases.brief(name))
              + "`"
              + SpellingSuggestions.aside(name, names()));
    }
    return row;
  }
}
