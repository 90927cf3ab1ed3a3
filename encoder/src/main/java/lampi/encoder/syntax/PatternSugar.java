package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.List;
import lampi.calculus.data.Tuple;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.PatternReader.Placed;
import lampi.encoder.syntax.Term.Binding;

/**
 * Writes the patterns of parameters and of bindings with {@code case}. The value that is matched
 * gets a hidden name, which is fresh where all other parsed names are free.
 */
final class PatternSugar {
  private PatternSugar() {}

  /** Whether a name of a parsed term is a hidden one, which no text can mention. */
  static boolean isHidden(Name name) {
    return !name.isFree();
  }

  /**
   * {@code \(a, b) c. M} is {@code \arg c. case arg of { (a, b) -> M }}. The λs stay together, so
   * the compiler can join their calls.
   *
   * @param whole the function's place, from its λ or its first parameter on
   */
  static Term function(List<Placed> parameters, Term body, Span whole) {
    Name[] names = new Name[parameters.size()];
    Term term = body;
    for (int i = names.length - 1; i >= 0; i--) {
      Placed parameter = parameters.get(i);
      if (parameter.pattern() instanceof Pattern.Binder binder) {
        names[i] = binder.name();
      } else {
        names[i] = Name.fresh("arg");
        term = match(names[i], parameter.pattern(), term, parameter.span());
      }
    }
    for (int i = names.length - 1; i >= 0; i--) {
      int start = i == 0 ? whole.start() : parameters.get(i).span().start();
      term = new Term.Abstraction(names[i], term, new Span(whole.source(), start, whole.end()));
    }
    return term;
  }

  /**
   * {@code (a, b) = M} is {@code a = case _ of { (a, _) -> a }; b = …; _ = M}. M comes last so that
   * it sees a and b, as every binding sees itself. A pattern without names gets one binding that
   * only tests it.
   */
  static List<Binding> bindings(Placed left, Term value) {
    Name whole = Name.fresh("_");
    Span span = left.span();
    List<Binding> bindings = new ArrayList<>();
    for (Name name : left.pattern().binders()) {
      Pattern only = left.pattern().mapBinders(it -> it.name().equals(name) ? it : Pattern.ANY);
      bindings.add(
          new Binding(name, match(whole, only, new Term.Variable(name, span), span), span));
    }
    if (bindings.isEmpty()) {
      Term unit = new Term.Literal(new Datum(Tuple.UNIT), span);
      bindings.add(new Binding(Name.fresh("_"), match(whole, left.pattern(), unit, span), span));
    }
    bindings.add(new Binding(whole, value, span));
    return bindings;
  }

  private static Term match(Name subject, Pattern pattern, Term body, Span span) {
    return new Term.Case(
        new Term.Variable(subject, span), List.of(new Term.Arm(pattern, body)), span);
  }
}
