package lampi.encoder.reduction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.BadInput;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.SyntaxHints;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Binding;
import lampi.encoder.syntax.Term.Let;
import lampi.encoder.syntax.Term.Variable;
import lampi.encoder.syntax.Terms;

/**
 * Bindings that mention each other, by value. Functions need nothing done. Any other binding, such
 * as {@code ones = cons 1 (\_. ones)}, becomes a function that each mention within the cycle calls:
 * {@code ones' _ = cons 1 (\_. ones' ones'); ones = ones' ones'}. Terms have no effects, so every
 * call gives the same value.
 */
final class RecursiveBindings {
  private record Call(Name function, int arguments) {}

  private final Map<Name, Term> values = new HashMap<>();
  private final Map<Name, Name> delayed = new HashMap<>();
  private final Set<Name> underWay = new HashSet<>();
  private final Set<Call> followed = new HashSet<>();

  /** How many of the enclosing subterms a lazy strategy might never evaluate. */
  private int avoidable;

  private RecursiveBindings() {}

  static Term desugar(List<Binding> cycle, Term body, Span span) {
    RecursiveBindings pass = new RecursiveBindings();
    for (Binding binding : cycle) {
      pass.values.put(binding.name(), binding.value());
      if (!(binding.value() instanceof Abstraction)) {
        pass.delayed.put(binding.name(), Name.fresh(binding.name().text()));
      }
    }
    return pass.delayed.isEmpty() ? new Let(cycle, body, span) : pass.delay(cycle, body, span);
  }

  private Term delay(List<Binding> cycle, Term body, Span span) {
    // An error should name a binding that is in the text, and not the hidden one of a pattern.
    for (Binding binding : cycle) {
      if (delayed.containsKey(binding.name()) && !binding.name().text().equals("_")) {
        evaluate(new Variable(binding.name(), binding.span()), 0);
      }
    }
    List<Binding> functions = new ArrayList<>();
    List<Binding> results = new ArrayList<>();
    for (Binding binding : cycle) {
      Name function = delayed.get(binding.name());
      Term value = calling(binding.value());
      if (function == null) {
        functions.add(binding.with(value));
      } else {
        Variable mention = new Variable(binding.name(), binding.span());
        evaluate(mention, 0);
        Term thunk = new Abstraction(Name.fresh("_"), value, value.span());
        functions.add(new Binding(function, thunk, binding.span()));
        results.add(binding.with(calling(mention)));
      }
    }
    Term rest = body;
    for (int i = results.size() - 1; i >= 0; i--) {
      rest = new Let(List.of(results.get(i)), rest, span);
    }
    return new Let(functions, rest, span);
  }

  private Term calling(Term term) {
    Name function = term instanceof Variable x ? delayed.get(x.name()) : null;
    if (function == null) {
      return Terms.map(term, this::calling);
    }
    Term callee = new Variable(function, term.span());
    return new Application(callee, callee, term.span());
  }

  /**
   * Follows what a term evaluates when it is applied to this many arguments, as far as its text
   * shows. Throws {@link BadInput} if a binding turns out to need its own value.
   */
  private void evaluate(Term term, int arguments) {
    term.accept(new Evaluation(arguments));
  }

  private void evaluateAvoidable(Term term) {
    avoidable++;
    evaluate(term, 0);
    avoidable--;
  }

  private void evaluateOperand(Term term, boolean lazy) {
    if (lazy) {
      evaluateAvoidable(term);
    } else {
      evaluate(term, 0);
    }
  }

  private void mention(Variable x, int arguments) {
    Name name = x.name();
    if (underWay.contains(name)) {
      throw new BadInput(
          x.span(),
          "`" + name.text() + "` needs its own value",
          SyntaxHints.SEES_ITSELF
              + (avoidable > 0 ? ". If it is meant to be endless, try --encoding need" : ""));
    }
    Term value = values.get(name);
    int taken = 0;
    for (Term t = value; taken < arguments && t instanceof Abstraction a; t = a.body()) {
      taken++;
    }
    if (value != null && followed.add(new Call(name, taken))) {
      if (delayed.containsKey(name)) {
        underWay.add(name);
      }
      evaluate(value, taken);
      underWay.remove(name);
    }
  }

  /** Implements {@link #evaluate}. */
  private final class Evaluation implements Term.VoidVisitor {
    private final int arguments;

    Evaluation(int arguments) {
      this.arguments = arguments;
    }

    @Override
    public void variable(Variable variable) {
      mention(variable, arguments);
    }

    @Override
    public void abstraction(Abstraction function) {
      if (arguments > 0) {
        evaluate(function.body(), arguments - 1);
      }
    }

    @Override
    public void application(Application call) {
      evaluate(call.function(), arguments + 1);
      evaluateAvoidable(call.argument());
    }

    @Override
    public void literal(Term.Literal literal) {}

    @Override
    public void operation(Term.Operation operation) {
      evaluateOperand(operation.left(), operation.operator() == Operator.CONS);
      evaluateOperand(operation.right(), operation.operator().groupsRight());
    }

    @Override
    public void conditional(Term.Conditional conditional) {
      evaluate(conditional.condition(), 0);
      evaluateAvoidable(conditional.consequent());
      evaluateAvoidable(conditional.alternative());
    }

    @Override
    public void let(Let let) {
      for (Binding binding : let.bindings()) {
        values.put(binding.name(), binding.value());
        evaluateAvoidable(binding.value());
      }
      evaluate(let.body(), arguments);
    }

    @Override
    public void builtin(Term.Builtin call) {
      for (int i = 0; i < call.arguments().size(); i++) {
        evaluateOperand(
            call.arguments().get(i), call.primitive().demand(i) == Primitive.Demand.LAZY);
      }
    }

    @Override
    public void cases(Term.Case cases) {
      evaluate(cases.subject(), 0);
      for (Term.Arm arm : cases.arms()) {
        evaluateAvoidable(arm.body());
      }
    }
  }
}
