package lampi.context;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import lampi.calculus.data.Cons;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrases;
import lampi.calculus.text.Span;
import lampi.calculus.text.SpellingSuggestions;
import lampi.encoder.Encoder;
import lampi.encoder.EncodingKind;
import lampi.encoder.EvaluationOrder;
import lampi.encoder.syntax.FreeVariables;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;

/**
 * The process of a λ-program that waits for its arguments. It sends a function, which the context
 * may call any number of times with a list of arguments. So the process does not depend on the
 * arguments, nor on their number. For a program M it encodes this term:
 *
 * <pre>{@code
 * let apply f xs = case xs of { [] -> f; x :: rest -> apply (f x) rest } in
 * (\m arguments. apply m arguments) M
 * }</pre>
 *
 * <p>A lazy encoding would give a function that is only fit to be called with data. There the
 * result is put in a list, so that a function comes as its trigger and can be read back.
 *
 * <p>Each use of a Java function f becomes {@code \x. f (site, x)}. The site tells the context the
 * place of a call, even one that has come through links.
 *
 * @param sites the place of each site
 */
public record AppliedProcess(Encoder.Encoded encoded, List<Span> sites, boolean isLazy) {
  /** The adapter must be {@link DataAdapter#ARGUMENTS} or {@link DataAdapter#FUNCTIONS}. */
  public static AppliedProcess of(
      Term term, EncodingKind encoding, EvaluationOrder order, DataAdapter adapter) {
    List<Name> free = FreeVariables.of(term);
    Set<Name> served = adapter == DataAdapter.FUNCTIONS ? Set.copyOf(free) : Set.of();
    List<Span> sites = new ArrayList<>();
    Term program = served.isEmpty() ? term : DeepStack.call(() -> withSites(term, sites));
    Name p = Encoder.continuation(free);
    var process =
        Encoder.encodeForCalls(applied(program, encoding.isLazy()), encoding, order, p, served);
    return new AppliedProcess(
        new Encoder.Encoded(process, p, served.isEmpty() ? free : List.of()),
        List.copyOf(sites),
        encoding.isLazy());
  }

  /** Throws {@link BadInput} at a free variable that is not one of these Java functions. */
  public static void requireOffered(Term term, Set<String> offered) {
    for (Name name : FreeVariables.of(term)) {
      if (!offered.contains(name.text())) {
        Span place = DeepStack.call(() -> uses(term, name, new ArrayList<>())).get(0);
        throw new BadInput(
            place,
            "`" + Phrases.brief(name.text()) + "` is not defined",
            SpellingSuggestions.suggestion(name.text(), offered)
                .orElse("define it, or offer it as a Java function"));
      }
    }
  }

  /** The result in an answer of the function. Under a lazy encoding, a name is a trigger. */
  Object result(Object answer) {
    return isLazy ? ((Cons) answer).head : answer;
  }

  private static List<Span> uses(Term term, Name name, List<Span> found) {
    if (term instanceof Term.Variable variable && variable.name().equals(name)) {
      found.add(variable.span());
    }
    Terms.parts(term).forEach(part -> uses(part, name, found));
    return found;
  }

  private static Term withSites(Term term, List<Span> sites) {
    if (!(term instanceof Term.Variable function && function.name().isFree())) {
      return Terms.map(term, part -> withSites(part, sites));
    }
    Span span = term.span();
    Name x = Name.fresh("x");
    Term site = new Term.Literal(Datum.of(sites.size()), span);
    sites.add(span);
    Term call = new Term.Builtin(Primitive.TUPLE, List.of(site, new Term.Variable(x, span)), span);
    return new Term.Abstraction(x, new Term.Application(function, call, span), span);
  }

  private static Term applied(Term program, boolean inList) {
    Name apply = Name.fresh("apply");
    Name m = Name.fresh("m");
    Name arguments = Name.fresh("arguments");
    Term result = call(apply, variable(m), arguments);
    Term answer = inList ? new Term.Builtin(Primitive.LIST, List.of(result), Span.NONE) : result;
    return new Term.Let(
        List.of(new Term.Binding(apply, applyAll(apply, program.span()), Span.NONE)),
        new Term.Application(function(m, arguments, answer), program, Span.NONE),
        Span.NONE);
  }

  /** If the program is no function, the error has this place. */
  private static Term applyAll(Name apply, Span place) {
    Name f = Name.fresh("f");
    Name xs = Name.fresh("xs");
    Name x = Name.fresh("x");
    Name rest = Name.fresh("rest");
    Term.Arm end = new Term.Arm(new Pattern.Constant(new Datum(EmptyList.INSTANCE)), variable(f));
    Term.Arm more =
        new Term.Arm(
            Pattern.Compound.cons(new Pattern.Binder(x), new Pattern.Binder(rest)),
            call(apply, new Term.Application(variable(f), variable(x), place), rest));
    return function(f, xs, new Term.Case(variable(xs), List.of(end, more), Span.NONE));
  }

  private static Term function(Name first, Name second, Term body) {
    return new Term.Abstraction(first, new Term.Abstraction(second, body, Span.NONE), Span.NONE);
  }

  private static Term call(Name function, Term first, Name second) {
    Term partial = new Term.Application(variable(function), first, Span.NONE);
    return new Term.Application(partial, variable(second), Span.NONE);
  }

  private static Term variable(Name name) {
    return new Term.Variable(name, Span.NONE);
  }
}
