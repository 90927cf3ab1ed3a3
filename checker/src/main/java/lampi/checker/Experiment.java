package lampi.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lampi.calculus.data.Values;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.text.DeepStack;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.TraceValue;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;

/**
 * A trace to play on a term. The context can send a number as an argument or as a result, but a
 * free variable is a name of the process. So its number is put into the term beforehand.
 *
 * @param given the data that take the place of some free variables
 */
public record Experiment(Map<Name, Datum> given, List<Action> trace) {
  /** The term with the given data in it. */
  public Term prepare(Term term) {
    return given.isEmpty() ? term : DeepStack.call(() -> substitute(term));
  }

  private Term substitute(Term term) {
    Datum datum = term instanceof Term.Variable x ? given.get(x.name()) : null;
    return datum != null ? new Term.Literal(datum, term.span()) : Terms.map(term, this::substitute);
  }

  /** The data that the context sends, in order. */
  public List<TraceValue> sent() {
    return trace.stream()
        .filter(action -> !action.isOutput())
        .flatMap(action -> action.values().stream())
        .filter(value -> Values.isData(value.plain()))
        .toList();
  }

  /** Such as "x is 1 and the context sends 2, 3". It is empty if there are only names. */
  public String numbers() {
    List<String> parts = new ArrayList<>();
    given.forEach((name, datum) -> parts.add(name.text() + " is " + datum));
    List<String> sent = sent().stream().map(Object::toString).toList();
    if (!sent.isEmpty()) {
      parts.add("the context sends " + String.join(", ", sent));
    }
    return String.join(" and ", parts);
  }
}
