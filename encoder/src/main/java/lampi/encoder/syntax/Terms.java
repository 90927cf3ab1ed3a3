package lampi.encoder.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import lampi.calculus.data.Primitive;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PrimitiveCalls;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Term.Abstraction;
import lampi.encoder.syntax.Term.Application;
import lampi.encoder.syntax.Term.Binding;
import lampi.encoder.syntax.Term.Conditional;
import lampi.encoder.syntax.Term.Let;
import lampi.encoder.syntax.Term.Literal;
import lampi.encoder.syntax.Term.Operation;
import org.jspecify.annotations.Nullable;

/** What passes over terms have in common: a term's parts, and its binders. */
public final class Terms {
  static final Term.Visitor<Boolean> IS_VALUE = new IsValue();

  private static final Parts PARTS = new Parts();
  private static final Binders BINDERS = new Binders();
  private static final UsesData USES_DATA = new UsesData();

  private Terms() {}

  /** The immediate subterms, from left to right. */
  public static List<Term> parts(Term term) {
    return term.accept(PARTS);
  }

  /** The names that a term binds. Those of a {@code case} are each in scope in one arm only. */
  public static List<Name> binders(Term term) {
    return term.accept(BINDERS);
  }

  /** The same construct around changed parts, which are visited from left to right. */
  public static Term map(Term term, UnaryOperator<Term> change) {
    return term.accept(new Mapping(change));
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

  /** Whether data occur in a term, or anything that takes them. */
  public static boolean holdsData(Term term) {
    return anywhere(term, Terms::usesData);
  }

  /** Whether one construct, without its parts, is a datum or takes one. */
  static boolean usesData(Term term) {
    return term.accept(USES_DATA);
  }

  /** The term that calls a primitive. A structure of literals is itself one literal. */
  public static Term builtin(Primitive primitive, List<Term> arguments, Span span) {
    List<@Nullable Datum> data = new ArrayList<>();
    for (Term argument : arguments) {
      data.add(argument instanceof Literal literal ? literal.datum() : null);
    }
    Datum whole = PrimitiveCalls.literal(primitive, data);
    return whole == null ? new Term.Builtin(primitive, arguments, span) : new Literal(whole, span);
  }

  /** Implements {@link Term#isValue}. */
  private static final class IsValue implements Term.Visitor<Boolean> {
    @Override
    public Boolean variable(Term.Variable variable) {
      return true;
    }

    @Override
    public Boolean abstraction(Abstraction function) {
      return true;
    }

    @Override
    public Boolean application(Application call) {
      return false;
    }

    @Override
    public Boolean literal(Literal literal) {
      return true;
    }

    @Override
    public Boolean operation(Operation operation) {
      return false;
    }

    @Override
    public Boolean conditional(Conditional conditional) {
      return false;
    }

    @Override
    public Boolean let(Let let) {
      return false;
    }

    @Override
    public Boolean builtin(Term.Builtin call) {
      return false;
    }

    @Override
    public Boolean cases(Term.Case cases) {
      return false;
    }
  }

  /** Implements {@link #parts}. */
  private static final class Parts implements Term.Visitor<List<Term>> {
    @Override
    public List<Term> variable(Term.Variable variable) {
      return List.of();
    }

    @Override
    public List<Term> abstraction(Abstraction function) {
      return List.of(function.body());
    }

    @Override
    public List<Term> application(Application call) {
      return List.of(call.function(), call.argument());
    }

    @Override
    public List<Term> literal(Literal literal) {
      return List.of();
    }

    @Override
    public List<Term> operation(Operation operation) {
      return List.of(operation.left(), operation.right());
    }

    @Override
    public List<Term> conditional(Conditional conditional) {
      return List.of(conditional.condition(), conditional.consequent(), conditional.alternative());
    }

    @Override
    public List<Term> let(Let let) {
      List<Term> parts = new ArrayList<>();
      for (Binding binding : let.bindings()) {
        parts.add(binding.value());
      }
      parts.add(let.body());
      return parts;
    }

    @Override
    public List<Term> builtin(Term.Builtin call) {
      return call.arguments();
    }

    @Override
    public List<Term> cases(Term.Case cases) {
      List<Term> parts = new ArrayList<>(List.of(cases.subject()));
      for (Term.Arm arm : cases.arms()) {
        parts.add(arm.body());
      }
      return parts;
    }
  }

  /** Implements {@link #binders}. */
  private static final class Binders implements Term.Visitor<List<Name>> {
    @Override
    public List<Name> variable(Term.Variable variable) {
      return List.of();
    }

    @Override
    public List<Name> abstraction(Abstraction function) {
      return List.of(function.parameter());
    }

    @Override
    public List<Name> application(Application call) {
      return List.of();
    }

    @Override
    public List<Name> literal(Literal literal) {
      return List.of();
    }

    @Override
    public List<Name> operation(Operation operation) {
      return List.of();
    }

    @Override
    public List<Name> conditional(Conditional conditional) {
      return List.of();
    }

    @Override
    public List<Name> let(Let let) {
      List<Name> names = new ArrayList<>();
      for (Binding binding : let.bindings()) {
        names.add(binding.name());
      }
      return names;
    }

    @Override
    public List<Name> builtin(Term.Builtin call) {
      return List.of();
    }

    @Override
    public List<Name> cases(Term.Case cases) {
      List<Name> names = new ArrayList<>();
      for (Term.Arm arm : cases.arms()) {
        names.addAll(arm.pattern().binders());
      }
      return names;
    }
  }

  /** Implements {@link #map}. */
  private static final class Mapping implements Term.Visitor<Term> {
    private final UnaryOperator<Term> change;

    Mapping(UnaryOperator<Term> change) {
      this.change = change;
    }

    @Override
    public Term variable(Term.Variable variable) {
      return variable;
    }

    @Override
    public Term abstraction(Abstraction function) {
      return new Abstraction(function.parameter(), change.apply(function.body()), function.span());
    }

    @Override
    public Term application(Application call) {
      return new Application(
          change.apply(call.function()), change.apply(call.argument()), call.span());
    }

    @Override
    public Term literal(Literal literal) {
      return literal;
    }

    @Override
    public Term operation(Operation operation) {
      return new Operation(
          operation.operator(),
          change.apply(operation.left()),
          change.apply(operation.right()),
          operation.span());
    }

    @Override
    public Term conditional(Conditional conditional) {
      return new Conditional(
          change.apply(conditional.condition()),
          change.apply(conditional.consequent()),
          change.apply(conditional.alternative()),
          conditional.span());
    }

    @Override
    public Term let(Let let) {
      List<Binding> bindings = new ArrayList<>();
      for (Binding binding : let.bindings()) {
        bindings.add(binding.with(change.apply(binding.value())));
      }
      return new Let(bindings, change.apply(let.body()), let.span());
    }

    @Override
    public Term builtin(Term.Builtin call) {
      List<Term> arguments = new ArrayList<>();
      for (Term argument : call.arguments()) {
        arguments.add(change.apply(argument));
      }
      return new Term.Builtin(call.primitive(), arguments, call.span());
    }

    @Override
    public Term cases(Term.Case cases) {
      Term subject = change.apply(cases.subject());
      List<Term.Arm> arms = new ArrayList<>();
      for (Term.Arm arm : cases.arms()) {
        arms.add(new Term.Arm(arm.pattern(), change.apply(arm.body())));
      }
      return new Term.Case(subject, arms, cases.span());
    }
  }

  /** Implements {@link #usesData}. */
  private static final class UsesData implements Term.Visitor<Boolean> {
    @Override
    public Boolean variable(Term.Variable variable) {
      return false;
    }

    @Override
    public Boolean abstraction(Abstraction function) {
      return false;
    }

    @Override
    public Boolean application(Application call) {
      return false;
    }

    @Override
    public Boolean literal(Literal literal) {
      return true;
    }

    @Override
    public Boolean operation(Operation operation) {
      return true;
    }

    @Override
    public Boolean conditional(Conditional conditional) {
      return true;
    }

    @Override
    public Boolean let(Let let) {
      return false;
    }

    @Override
    public Boolean builtin(Term.Builtin call) {
      return true;
    }

    @Override
    public Boolean cases(Term.Case cases) {
      return true;
    }
  }
}
