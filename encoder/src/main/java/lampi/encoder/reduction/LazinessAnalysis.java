package lampi.encoder.reduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import lampi.calculus.syntax.Name;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Binding;
import lampi.encoder.syntax.Term.Conditional;
import lampi.encoder.syntax.Term.Let;
import lampi.encoder.syntax.Term.Operation;
import lampi.encoder.syntax.Term.Variable;
import lampi.encoder.syntax.Terms;

/** Tells from its text whether a term that did not stop may stop under call by need. */
public final class LazinessAnalysis {
  /** Terms are searched only this deep from each argument, which keeps the search linear. */
  private static final int REACH = 200;

  private static final Delayed DELAYED = new Delayed();
  private static final Evaluated EVALUATED = new Evaluated();

  private LazinessAnalysis() {}

  /** Why the term may not have stopped, and the flag to try, if call by need may help. */
  public static Optional<String> advice(Term term, Strategy strategy, String flag) {
    if (strategy == Strategy.NEED) {
      return Optional.empty();
    } else if (strategy == Strategy.NAME) {
      return Terms.anywhere(term, t -> delayed(t).stream().anyMatch(part -> !part.isValue()))
          ? Optional.of("By name an argument is evaluated at each use; " + flag + " does it once.")
          : Optional.empty();
    } else if (passes(term, LazinessAnalysis::isSelfApplication)) {
      return Optional.of("By value, recursion through Y never stops. Use Z, or try " + flag + ".");
    }
    return Terms.anywhere(term, LazinessAnalysis::recursesInAnArgument) || looksLazy(term)
        ? Optional.of(
            "By value every argument is evaluated, even both branches of a Church conditional.\n"
                + "  If the program is lazy, try "
                + flag
                + ".")
        : Optional.empty();
  }

  /** It passes a call as an argument, and has no {@code if} by which to end a recursion. */
  private static boolean looksLazy(Term term) {
    return passes(term, t -> t instanceof Application)
        && !Terms.anywhere(term, t -> t instanceof Conditional || t instanceof Term.Case)
        && (Terms.anywhere(term, LazinessAnalysis::isSelfApplication)
            || !Terms.anywhere(term, t -> t instanceof Operation));
  }

  /** As in {@code from n = cons n (from (n + 1))}, where no {@code if} or λ holds the call back. */
  private static boolean recursesInAnArgument(Term term) {
    if (term instanceof Let let) {
      for (Binding binding : let.bindings()) {
        Term body = binding.value();
        while (body instanceof Abstraction function) {
          body = function.body();
        }
        Predicate<Term> recursion =
            t -> t instanceof Application call && calls(call, binding.name());
        if (evaluates(
            body,
            t ->
                !(t instanceof Let)
                    && delayed(t).stream().anyMatch(part -> evaluates(part, recursion)))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isSelfApplication(Term term) {
    return term instanceof Application call
        && call.argument() instanceof Variable x
        && calls(call, x.name());
  }

  private static boolean calls(Application call, Name name) {
    return call.function() instanceof Variable f && f.name().equals(name);
  }

  /** Whether some argument within a term evaluates a part that passes the test. */
  private static boolean passes(Term term, Predicate<Term> test) {
    return Terms.anywhere(
        term, t -> delayed(t).stream().anyMatch(argument -> evaluates(argument, test)));
  }

  /** The parts of a term that are evaluated at once by value, and lazily only on demand. */
  private static List<Term> delayed(Term term) {
    return term.accept(DELAYED);
  }

  /** Whether a part that is under no λ, and in no branch of an {@code if}, passes the test. */
  private static boolean evaluates(Term term, Predicate<Term> test) {
    List<Term> found = new ArrayList<>(List.of(term));
    for (int i = 0; i < found.size() && i < REACH; i++) {
      Term next = found.get(i);
      if (test.test(next)) {
        return true;
      }
      found.addAll(next.accept(EVALUATED));
    }
    return false;
  }

  /** Implements {@link #delayed}. */
  private static final class Delayed implements Term.Visitor<List<Term>> {
    @Override
    public List<Term> variable(Variable variable) {
      return List.of();
    }

    @Override
    public List<Term> abstraction(Abstraction function) {
      return List.of();
    }

    @Override
    public List<Term> application(Application call) {
      return List.of(call.argument());
    }

    @Override
    public List<Term> literal(Term.Literal literal) {
      return List.of();
    }

    @Override
    public List<Term> operation(Operation operation) {
      return Demands.mayAppendLists(operation)
          ? List.of(operation.right())
          : Demands.stored(operation);
    }

    @Override
    public List<Term> conditional(Conditional conditional) {
      return List.of();
    }

    @Override
    public List<Term> let(Let let) {
      return let.bindings().stream().map(Binding::value).toList();
    }

    @Override
    public List<Term> builtin(Term.Builtin call) {
      return Demands.stored(call);
    }

    @Override
    public List<Term> cases(Term.Case cases) {
      return List.of();
    }
  }

  /** Gives the parts that call by value always evaluates when it evaluates a term. */
  private static final class Evaluated implements Term.Visitor<List<Term>> {
    @Override
    public List<Term> variable(Variable variable) {
      return List.of();
    }

    @Override
    public List<Term> abstraction(Abstraction function) {
      return List.of();
    }

    @Override
    public List<Term> application(Application call) {
      return Terms.parts(call);
    }

    @Override
    public List<Term> literal(Term.Literal literal) {
      return List.of();
    }

    @Override
    public List<Term> operation(Operation operation) {
      return Terms.parts(operation);
    }

    @Override
    public List<Term> conditional(Conditional conditional) {
      return List.of(conditional.condition());
    }

    @Override
    public List<Term> let(Let let) {
      return Terms.parts(let);
    }

    @Override
    public List<Term> builtin(Term.Builtin call) {
      return call.arguments();
    }

    @Override
    public List<Term> cases(Term.Case cases) {
      return List.of(cases.subject());
    }
  }
}
