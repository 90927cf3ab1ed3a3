package lampi.calculus.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import lampi.calculus.RandomValues;
import lampi.calculus.data.Atom;
import lampi.calculus.data.EmptyList;
import lampi.calculus.data.Primitive;
import lampi.calculus.data.ValueKind;
import lampi.calculus.text.Span;

/** Seeded random programs whose names are as awkward as those of a λ-program can be. */
final class RandomPrograms {
  private static final List<String> TEXTS =
      List.of(
          "a", "a1", "x", "4k", "2", "true", "new", "5U'", "K", "Link", "_", "ν", "é", "data",
          "case", "of");

  private final Random random;

  RandomPrograms(long seed) {
    random = new Random(seed);
  }

  PiProgram program() {
    List<Name> parameters = binders(2);
    return new PiProgram(
        List.of(
            new Definition("link", parameters, process(parameters, 3)),
            new Definition("K", List.of(), process(List.of(), 2))),
        process(List.of(), 6));
  }

  private Process process(List<Name> scope, int depth) {
    List<Name> binders = binders(1 + random.nextInt(2));
    List<Name> inner = new ArrayList<>(scope);
    inner.addAll(binders);
    return switch (random.nextInt(depth == 0 ? 3 : 16)) {
      case 0 -> Process.NIL;
      case 1 -> new Process.Call("link", expressions(scope, 2), Span.NONE);
      case 2 -> new Process.Call("K", List.of(), Span.NONE);
      case 3, 4 ->
          new Process.Output(
              name(scope),
              expressions(scope, random.nextInt(3)),
              process(scope, depth - 1),
              Span.NONE);
      case 5 ->
          new Process.Input(
              name(scope), binders, process(inner, depth - 1), random.nextBoolean(), Span.NONE);
      case 6 -> new Process.Restriction(binders, process(inner, depth - 1));
      case 7 ->
          new Process.Conditional(
              expression(scope, 2),
              process(scope, depth - 1),
              process(scope, depth - 1),
              Span.NONE);
      case 8 -> choice(scope, depth);
      case 12, 13 -> cases(scope, depth);
      case 9 -> new Process.Tau(process(scope, depth - 1), Span.NONE);
      case 10 -> match(scope, process(scope, depth - 1));
      case 11 -> new Process.Replication(process(scope, depth - 1), Span.NONE);
      default ->
          new Process.Parallel(List.of(process(scope, depth - 1), process(scope, depth - 1)));
    };
  }

  private Process choice(List<Name> scope, int depth) {
    List<Process> branches = new ArrayList<>();
    for (int i = random.nextInt(2); i < 3; i++) {
      Process branch = process(scope, depth - 1);
      branches.add(Process.Choice.isBranch(branch) ? branch : new Process.Tau(branch, Span.NONE));
    }
    return new Process.Choice(branches, Span.NONE);
  }

  private Process cases(List<Name> scope, int depth) {
    List<Process.Arm> arms = new ArrayList<>();
    for (int i = random.nextInt(3); i > 0; i--) {
      Pattern pattern = pattern(2);
      List<Name> inner = new ArrayList<>(scope);
      inner.addAll(pattern.binders());
      arms.add(new Process.Arm(pattern, process(inner, depth - 1)));
    }
    return new Process.Case(expression(scope, 2), arms, Span.NONE);
  }

  private Pattern pattern(int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 7)) {
      case 0 -> Pattern.ANY;
      case 1 -> new Pattern.Binder(binders(1).get(0));
      case 2 ->
          new Pattern.Constant(
              new Datum(pick(List.of(-3L, -0.5, true, "\"--", Atom.NULL, EmptyList.INSTANCE))));
      case 3 -> Pattern.Compound.tuple(List.of());
      case 4 -> Pattern.Compound.tuple(List.of(pattern(depth - 1), pattern(depth - 1)));
      case 5 -> Pattern.Compound.cons(pattern(depth - 1), pattern(depth - 1));
      default ->
          new Pattern.Compound(ValueKind.MAP, List.of(literal()), List.of(pattern(depth - 1)));
    };
  }

  /** A float that is not finite prints as a division, and so would be read back as one. */
  private Datum literal() {
    Datum datum = new Datum(RandomValues.any(random.nextLong()));
    return datum.toString().contains(" / ") ? literal() : datum;
  }

  /** It has a name among its arguments, since a structure of literals is read back as a literal. */
  private Expression builtin(List<Name> scope, int depth) {
    Primitive primitive =
        pick(
            random.nextBoolean()
                ? List.of(Primitive.values())
                : List.of(Primitive.TUPLE, Primitive.LIST, Primitive.MAP));
    List<Expression> arguments = new ArrayList<>(List.of(name(scope)));
    while (arguments.size() < (primitive.hasNotation() ? 2 : primitive.arity())) {
      arguments.add(expression(scope, depth - 1));
    }
    Collections.shuffle(arguments, random);
    return new Expression.Builtin(primitive, arguments, Span.NONE);
  }

  private Process match(List<Name> scope, Process body) {
    return new Process.Match(
        expression(scope, 1), expression(scope, 1), random.nextBoolean(), body, Span.NONE);
  }

  private List<Expression> expressions(List<Name> scope, int count) {
    List<Expression> list = new ArrayList<>();
    while (list.size() < count) {
      list.add(expression(scope, 3));
    }
    return list;
  }

  private Expression expression(List<Name> scope, int depth) {
    return switch (random.nextInt(depth == 0 ? 5 : 9)) {
      case 0 -> name(scope);
      case 1 -> Datum.of(random.nextInt(20) - 10);
      case 2 -> Datum.of(random.nextBoolean());
      case 3 -> new Expression.IsData(name(scope));
      case 4 -> literal();
      case 5 -> builtin(scope, depth);
      default ->
          new Expression.Operation(
              pick(List.of(Operator.values())),
              expression(scope, depth - 1),
              expression(scope, depth - 1),
              Span.NONE);
    };
  }

  private List<Name> binders(int count) {
    List<Name> names = new ArrayList<>();
    while (names.size() < count) {
      names.add(Name.fresh(pick(TEXTS)));
    }
    return names;
  }

  private Name name(List<Name> scope) {
    return scope.isEmpty() || random.nextInt(3) == 0 ? Name.free(pick(TEXTS)) : pick(scope);
  }

  private <T> T pick(List<T> list) {
    return list.get(random.nextInt(list.size()));
  }
}
