package lampi.encoder;

import static lampi.encoder.RandomTerms.apply;
import static lampi.encoder.RandomTerms.lambda;
import static lampi.encoder.RandomTerms.literal;
import static lampi.encoder.RandomTerms.plus;
import static lampi.encoder.RandomTerms.variable;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import lampi.calculus.data.Atom;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.ValueKind;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.syntax.Pattern;
import lampi.calculus.text.Span;
import lampi.encoder.RandomTerms.Arrow;
import lampi.encoder.RandomTerms.Base;
import lampi.encoder.RandomTerms.ListOf;
import lampi.encoder.RandomTerms.MapOf;
import lampi.encoder.RandomTerms.Product;
import lampi.encoder.RandomTerms.TermType;
import lampi.encoder.RandomTerms.Typed;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;

/** The part of {@link RandomTerms} that makes structures, calls primitives and matches patterns. */
final class RandomData {
  private static final List<String> TEXTS = List.of("", "a", "b", "a b", "-- #", "\"\\\n", "é𝄞");
  private static final List<String> KEYS = List.of("a", "b", "");

  private final RandomTerms terms;
  private final Random random;

  RandomData(RandomTerms terms, Random random) {
    this.terms = terms;
    this.random = random;
  }

  Object scalar(Base type) {
    return switch (type) {
      case INT -> (Object) (random.nextInt(4) - 1L);
      case BOOL -> random.nextBoolean();
      case FLOAT -> terms.pick(List.of(0.0, 1.0, 1.5, -2.25, 2.0e-3, 1.0e10));
      case TEXT -> terms.pick(TEXTS);
      case ATOM -> Atom.of(terms.pick(List.of("leaf", "node", "integer")));
    };
  }

  /** A term whose outermost construct makes a value of a type that is not that of a function. */
  Term introduce(TermType type, List<Typed> scope, int size) {
    Function<TermType, Term> part = it -> terms.typed(it, scope, size / 2);
    if (type instanceof Product product) {
      boolean both = product.parts().size() == 2 && random.nextInt(5) == 0 && !terms.isFaulty();
      return call(
          both ? Primitive.BOTH : Primitive.TUPLE,
          product.parts().stream().map(part).toArray(Term[]::new));
    } else if (type instanceof ListOf list) {
      return list(list, part, size <= 1);
    } else if (type instanceof MapOf map) {
      return map(map, part, size <= 1);
    }
    return computed((Base) type, part);
  }

  private Term list(ListOf type, Function<TermType, Term> part, boolean small) {
    TermType element = type.element();
    return switch (random.nextInt(small ? 3 : 12)) {
      case 0 -> call(Primitive.LIST);
      case 1 -> call(Primitive.LIST, part.apply(element));
      case 2, 3 -> call(Primitive.LIST, part.apply(element), part.apply(element));
      case 4, 5, 6 -> operation(Operator.CONS, part.apply(element), part.apply(type));
      case 7, 8 -> operation(Operator.APPEND, part.apply(type), part.apply(type));
      case 9 -> call(Primitive.VALUES, part.apply(new MapOf(element)));
      case 10 -> call(Primitive.LOOKUP, key(part), part.apply(new MapOf(element)));
      default -> call(Primitive.SORT_BY_KEY, part.apply(pairs(Base.INT, element)));
    };
  }

  private Term map(MapOf type, Function<TermType, Term> part, boolean small) {
    TermType value = type.value();
    return switch (random.nextInt(small ? 2 : 6)) {
      case 0 -> call(Primitive.MAP);
      case 1 -> call(Primitive.MAP, key(part), part.apply(value));
      case 2 -> call(Primitive.MAP, key(part), part.apply(value), key(part), part.apply(value));
      case 3 -> call(Primitive.INSERT, key(part), part.apply(value), part.apply(type));
      case 4 -> call(Primitive.REMOVE, key(part), part.apply(type));
      default -> call(Primitive.FROM_ENTRIES, part.apply(pairs(Base.TEXT, value)));
    };
  }

  private Term computed(Base type, Function<TermType, Term> part) {
    boolean first = random.nextBoolean();
    TermType compared = terms.dataType(2);
    return switch (type) {
      case INT -> call(Primitive.SIZE, part.apply(first ? Base.TEXT : new MapOf(terms.type(1))));
      case BOOL ->
          operation(
              first || compared == Base.BOOL ? Operator.EQUAL : Operator.LESS,
              part.apply(compared),
              part.apply(compared));
      case FLOAT ->
          operation(
              Operator.ADD, part.apply(Base.FLOAT), part.apply(first ? Base.FLOAT : Base.INT));
      case TEXT ->
          first
              ? operation(Operator.APPEND, part.apply(type), part.apply(type))
              : call(Primitive.SHOW, part.apply(terms.type(2)));
      case ATOM -> call(Primitive.KIND, part.apply(terms.type(1)));
    };
  }

  /** A {@code case} whose last arm fits every value, unless the program may go wrong. */
  Term cases(TermType type, List<Typed> scope, int size) {
    TermType subject =
        random.nextInt(5) == 0 ? terms.type(1) : terms.structure(() -> terms.type(1));
    List<Term.Arm> arms = new ArrayList<>();
    for (int left = random.nextInt(3); left >= 0; left--) {
      List<Typed> inner = new ArrayList<>(scope);
      boolean mayFail = left > 0 || (terms.isFaulty() && random.nextInt(4) == 0);
      Pattern pattern = pattern(subject, mayFail, true, inner);
      arms.add(new Term.Arm(pattern, terms.typed(type, inner, size / 4)));
    }
    return new Term.Case(terms.typed(subject, scope, size / 2), arms, Span.NONE);
  }

  /** {@code let f xs = case xs of { [] -> M; x :: rest -> (\done. N) (f rest) } in f L} */
  Term fold(TermType type, List<Typed> scope, int size) {
    ListOf list = new ListOf(terms.type(1));
    Name f = Name.fresh("f");
    Name xs = Name.fresh("xs");
    Name rest = Name.fresh("rest");
    Typed x = new Typed(terms.binder(), list.element());
    Typed done = new Typed(terms.binder(), type);
    Term step = lambda(done.name(), terms.typed(type, plus(plus(scope, x), done), size / 4));
    Term.Arm end = new Term.Arm(constant(EmptyList.INSTANCE), terms.typed(type, scope, size / 5));
    Term.Arm more =
        new Term.Arm(
            Pattern.Compound.cons(new Pattern.Binder(x.name()), new Pattern.Binder(rest)),
            apply(step, apply(variable(f), variable(rest))));
    Term function = lambda(xs, new Term.Case(variable(xs), List.of(end, more), Span.NONE));
    return RandomTerms.let(
        List.of(RandomTerms.binding(f, function)),
        apply(variable(f), terms.typed(list, scope, size / 3)));
  }

  /** A pattern for a type. Its binders are added to the scope. */
  private Pattern pattern(TermType type, boolean mayFail, boolean top, List<Typed> scope) {
    if (type instanceof Arrow
        || random.nextInt(top ? 10 : 2) == 0
        || !(mayFail || type instanceof Product)) {
      if (random.nextInt(5) == 0) {
        return Pattern.ANY;
      }
      Typed x = new Typed(terms.binder(), type);
      scope.add(x);
      return new Pattern.Binder(x.name());
    } else if (type instanceof Product product) {
      return Pattern.Compound.tuple(
          product.parts().stream().map(it -> pattern(it, mayFail, false, scope)).toList());
    } else if (type instanceof ListOf list) {
      return random.nextInt(4) == 0
          ? constant(EmptyList.INSTANCE)
          : Pattern.Compound.cons(
              pattern(list.element(), true, false, scope), pattern(list, true, false, scope));
    } else if (type instanceof MapOf map) {
      return new Pattern.Compound(
          ValueKind.MAP,
          List.of(new Datum(terms.pick(KEYS))),
          List.of(pattern(map.value(), true, false, scope)));
    }
    return constant(scalar((Base) type));
  }

  private Term key(Function<TermType, Term> part) {
    return random.nextInt(4) == 0 ? part.apply(Base.TEXT) : literal(terms.pick(KEYS));
  }

  private static TermType pairs(TermType first, TermType second) {
    return new ListOf(new Product(List.of(first, second)));
  }

  private static Pattern constant(Object value) {
    return new Pattern.Constant(new Datum(value));
  }

  private static Term call(Primitive primitive, Term... arguments) {
    return Terms.builtin(primitive, List.of(arguments), Span.NONE);
  }

  private static Term operation(Operator operator, Term left, Term right) {
    return new Term.Operation(operator, left, right, Span.NONE);
  }
}
