package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import lampi.calculus.syntax.Name;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Binding;
import lampi.encoder.syntax.Term.Conditional;
import lampi.encoder.syntax.Term.Let;
import lampi.encoder.syntax.Term.Literal;
import lampi.encoder.syntax.Term.Operation;

/** What passes over terms have in common: a term's parts, and its binders. */
public final class Terms {
  private Terms() {}

  /** The immediate subterms, from left to right. */
  public static List<Term> parts(Term term) {
    if (term instanceof Application a) {
      return List.of(a.function(), a.argument());
    } else if (term instanceof Abstraction a) {
      return List.of(a.body());
    } else if (term instanceof Operation o) {
      return List.of(o.left(), o.right());
    } else if (term instanceof Conditional c) {
      return List.of(c.condition(), c.consequent(), c.alternative());
    } else if (term instanceof Let let) {
      List<Term> parts = new ArrayList<>();
      for (Binding binding : let.bindings()) {
        parts.add(binding.value());
      }
      parts.add(let.body());
      return parts;
    }
    return List.of();
  }

  /** The names that a term binds in all of its parts. */
  public static List<Name> binders(Term term) {
    if (term instanceof Let let) {
      List<Name> names = new ArrayList<>();
      for (Binding binding : let.bindings()) {
        names.add(binding.name());
      }
      return names;
    }
    return term instanceof Abstraction a ? List.of(a.parameter()) : List.of();
  }

  /** The same construct around changed parts, which are visited from left to right. */
  public static Term map(Term term, UnaryOperator<Term> change) {
    if (term instanceof Application a) {
      return new Application(change.apply(a.function()), change.apply(a.argument()), a.span());
    } else if (term instanceof Abstraction a) {
      return new Abstraction(a.parameter(), change.apply(a.body()), a.span());
    } else if (term instanceof Operation o) {
      return new Operation(o.operator(), change.apply(o.left()), change.apply(o.right()), o.span());
    } else if (term instanceof Conditional c) {
      return new Conditional(
          change.apply(c.condition()),
          change.apply(c.consequent()),
          change.apply(c.alternative()),
          c.span());
    } else if (term instanceof Let let) {
      List<Binding> bindings = new ArrayList<>();
      for (Binding binding : let.bindings()) {
        bindings.add(binding.with(change.apply(binding.value())));
      }
      return new Let(bindings, change.apply(let.body()), let.span());
    }
    return term;
  }

  /** Whether a term or any term within it passes the test. */
  public static boolean anywhere(Term term, Predicate<Term> test) {
    List<Term> pending = new ArrayList<>(List.of(term));
    while (!pending.isEmpty()) {
      Term next = pending.remove(pending.size() - 1);
      if (test.test(next)) {
        return true;
      }
      pending.addAll(parts(next));
    }
    return false;
  }

  /** Whether integers or booleans occur in a term, or anything that takes them. */
  public static boolean holdsData(Term term) {
    return anywhere(
        term, t -> t instanceof Literal || t instanceof Operation || t instanceof Conditional);
  }
}
