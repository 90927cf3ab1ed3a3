package lampi.encoder;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lampi.calculus.syntax.Datum;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.Operator;
import lampi.calculus.text.Span;
import lampi.encoder.syntax.Term;

/** Seeded random terms, for the tests of every module. A size is roughly a number of nodes. */
public final class RandomTerms {
  sealed interface TermType {}

  enum Base implements TermType {
    INT,
    BOOL,
    FLOAT,
    TEXT,
    ATOM
  }

  record Arrow(TermType from, TermType to) implements TermType {}

  record Product(List<TermType> parts) implements TermType {}

  record ListOf(TermType element) implements TermType {}

  /** A map whose keys are texts. */
  record MapOf(TermType value) implements TermType {}

  record Typed(Name name, TermType type) {}

  private static final List<Name> FREE = List.of(Name.free("x"), Name.free("y"), Name.free("f"));
  private static final List<String> HINTS =
      List.of("a", "b", "x", "p", "q", "u'", "2", "if", "case", "of", "fn");

  private final Random random;
  private final RandomData data;
  private boolean faulty;

  public RandomTerms(long seed) {
    // Neighbouring seeds would otherwise start alike.
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    data = new RandomData(this, random);
  }

  /** A closed program that ends, by every strategy, in an integer or a boolean. */
  public Term program(int size) {
    faulty = false;
    return typed(base(), List.of(), size);
  }

  /**
   * A closed program that ends, by every strategy, in data of any kind, with no function inside.
   */
  public Term dataProgram(int size) {
    faulty = false;
    return typed(dataType(2), List.of(), size);
  }

  /** A closed program that ends in a structure with a function inside. */
  public Term structureWithFunctions(int size) {
    faulty = false;
    return typed(new Product(List.of(type(2), new Arrow(base(), type(1)))), List.of(), size);
  }

  /**
   * A closed program that may also go wrong: by a division, an operand, a test, a pattern or a
   * call.
   */
  public Term faultyProgram(int size) {
    faulty = true;
    return typed(random.nextBoolean() ? base() : dataType(2), List.of(), size);
  }

  boolean isFaulty() {
    return faulty;
  }

  /** A pure term whose free variables are among x, y and f. It may diverge. */
  public Term open(int size) {
    return pure(FREE, size);
  }

  /** An open pure term that is a variable or an abstraction. */
  public Term openValue(int size) {
    return size <= 1 ? variable(pick(FREE)) : abstraction(FREE, size);
  }

  /** A closed pure term. It may diverge. */
  public Term closed(int size) {
    return pure(List.of(), size);
  }

  private Term pure(List<Name> scope, int size) {
    if (size <= 1) {
      return scope.isEmpty() ? abstraction(scope, 2) : variable(nearby(scope));
    }
    if (size == 2 || random.nextInt(5) < 2) {
      return abstraction(scope, size);
    }
    int left = 1 + random.nextInt(size - 2);
    return apply(pure(scope, left), pure(scope, size - 1 - left));
  }

  private Term abstraction(List<Name> scope, int size) {
    Name x = binder();
    return lambda(x, pure(plus(scope, x), size - 1));
  }

  Term typed(TermType type, List<Typed> scope, int size) {
    if (faulty && random.nextInt(40) == 0) {
      return leaf(type(1), scope);
    }
    if (size <= 1) {
      return leaf(type, scope);
    }
    int half = size / 2;
    return switch (random.nextInt(11)) {
      case 0, 1 -> {
        TermType from = type(2);
        yield apply(typed(new Arrow(from, type), scope, half), typed(from, scope, half));
      }
      case 2 ->
          new Term.Conditional(
              typed(Base.BOOL, scope, size / 3),
              typed(type, scope, size / 3),
              typed(type, scope, size / 3),
              Span.NONE);
      case 3 -> {
        Typed x = new Typed(binder(), type(2));
        Term value = typed(x.type(), scope, half);
        yield let(List.of(binding(x.name(), value)), typed(type, plus(scope, x), half));
      }
      case 4 -> size < 10 ? introduce(type, scope, size) : recursion(type, scope, size);
      case 5, 6 -> data.cases(type, scope, size);
      case 7 -> size < 10 ? data.cases(type, scope, size) : data.fold(type, scope, size);
      default -> introduce(type, scope, size);
    };
  }

  private Term introduce(TermType type, List<Typed> scope, int size) {
    if (type instanceof Arrow arrow) {
      Typed x = new Typed(binder(), arrow.from());
      return lambda(x.name(), typed(arrow.to(), plus(scope, x), size - 1));
    }
    if ((type != Base.INT && type != Base.BOOL) || random.nextInt(3) == 0) {
      return data.introduce(type, scope, size);
    }
    Operator operator = pick(List.of(Operator.values()));
    while (type == Base.INT ? !operator.isArithmetic() : !operator.isTest()) {
      operator = pick(List.of(Operator.values()));
    }
    TermType operand = operator == Operator.AND || operator == Operator.OR ? Base.BOOL : Base.INT;
    boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
    Term right =
        divides && !faulty ? number(1 + random.nextInt(9)) : typed(operand, scope, size / 2);
    return new Term.Operation(operator, typed(operand, scope, size / 2), right, Span.NONE);
  }

  /** One function, or two that call each other, counting down from a small number. */
  private Term recursion(TermType type, List<Typed> scope, int size) {
    List<Name> functions =
        random.nextBoolean() ? List.of(binder()) : List.of(Name.fresh("f"), Name.fresh("g"));
    List<Term.Binding> bindings = new ArrayList<>();
    for (Name function : functions) {
      Typed n = new Typed(Name.fresh("n"), Base.INT);
      Typed rest = new Typed(binder(), type);
      Term fewer = new Term.Operation(Operator.SUBTRACT, variable(n.name()), number(1), Span.NONE);
      Term call = apply(variable(functions.get((bindings.size() + 1) % functions.size())), fewer);
      Term step = lambda(rest.name(), typed(type, plus(plus(scope, n), rest), size / 5));
      Term done = new Term.Operation(Operator.LESS, variable(n.name()), number(1), Span.NONE);
      Term body =
          new Term.Conditional(done, typed(type, scope, size / 5), apply(step, call), Span.NONE);
      bindings.add(binding(function, lambda(n.name(), body)));
    }
    return let(bindings, apply(variable(functions.get(0)), number(random.nextInt(4))));
  }

  private Term leaf(TermType type, List<Typed> scope) {
    List<Typed> fitting = scope.stream().filter(x -> x.type().equals(type)).toList();
    if (!fitting.isEmpty() && random.nextInt(5) > 0) {
      return variable(nearby(fitting).name());
    }
    if (type == Base.BOOL) {
      return new Term.Literal(Datum.of(random.nextBoolean()), Span.NONE);
    }
    if (type == Base.INT) {
      return number(random.nextInt(12) == 0 ? random.nextLong() : random.nextInt(12) - 3);
    }
    return type instanceof Base base ? literal(data.scalar(base)) : introduce(type, scope, 1);
  }

  TermType type(int depth) {
    if (depth == 0 || random.nextInt(3) == 0) {
      return scalarType();
    }
    return random.nextBoolean()
        ? new Arrow(type(depth - 1), type(depth - 1))
        : structure(() -> type(depth - 1));
  }

  /** A type without functions. */
  TermType dataType(int depth) {
    return depth == 0 || random.nextInt(4) == 0
        ? scalarType()
        : structure(() -> dataType(depth - 1));
  }

  TermType structure(Supplier<TermType> part) {
    return switch (random.nextInt(5)) {
      case 0, 1 ->
          new Product(Stream.generate(part).limit(pick(List.of(0, 2, 2, 2, 2, 3))).toList());
      case 2, 3 -> new ListOf(part.get());
      default -> new MapOf(part.get());
    };
  }

  private TermType scalarType() {
    return random.nextBoolean() ? base() : pick(List.of(Base.values()));
  }

  private TermType base() {
    return random.nextInt(4) == 0 ? Base.BOOL : Base.INT;
  }

  Name binder() {
    return Name.fresh(pick(HINTS));
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Prefers the inner binders. */
  private <T> T nearby(List<T> scope) {
    return scope.get(Math.max(random.nextInt(scope.size()), random.nextInt(scope.size())));
  }

  static <T> List<T> plus(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }

  private static Term number(long n) {
    return new Term.Literal(Datum.of(n), Span.NONE);
  }

  static Term literal(Object value) {
    return new Term.Literal(new Datum(value), Span.NONE);
  }

  static Term.Binding binding(Name name, Term value) {
    return new Term.Binding(name, value, Span.NONE);
  }

  static Term let(List<Term.Binding> bindings, Term body) {
    return new Term.Let(bindings, body, Span.NONE);
  }

  public static Term variable(Name name) {
    return new Term.Variable(name, Span.NONE);
  }

  public static Term lambda(Name parameter, Term body) {
    return new Term.Abstraction(parameter, body, Span.NONE);
  }

  public static Term apply(Term function, Term argument) {
    return new Term.Application(function, argument, Span.NONE);
  }
}
