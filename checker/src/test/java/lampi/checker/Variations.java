package lampi.checker;

import static lampi.encoder.RandomTerms.apply;
import static lampi.encoder.RandomTerms.lambda;
import static lampi.encoder.RandomTerms.variable;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import lampi.calculus.syntax.Name;
import lampi.encoder.Lambda;
import lampi.encoder.RandomTerms;
import lampi.encoder.syntax.LambdaPrinter;
import lampi.encoder.syntax.Term;
import lampi.encoder.syntax.Terms;

/** A seeded random open term, and terms that differ from it in one random place. */
final class Variations {
  /** A property is tried on this many times as many seeds. */
  static final int EFFORT = Integer.getInteger("lampi.fuzz", 1);

  private static final List<String> LOOPS =
      List.of(
          "(\\w. w w) (\\w. w w)",
          "\\u. (\\w. w w w) (\\w. w w w)",
          "(\\w. f (\\v. w w v)) (\\w. f (\\v. w w v))",
          "(\\w a. w w) (\\w a. w w)");

  final Term term;
  private final RandomTerms terms;
  private final Random random;

  /** Few random terms diverge or have an endless tree, so every third is given such a part. */
  Variations(int seed) {
    terms = new RandomTerms(seed);
    random = new Random(seed * 7919L);
    Term plain = terms.open(6 + seed % 14);
    term = seed % 3 == 0 ? change(plain, part -> true, part -> loop()) : plain;
  }

  /** After up to three βv-steps, under λ too. */
  Term reduct() {
    Term reduct = term;
    for (int step = random.nextInt(3); step >= 0; step--) {
      reduct = change(reduct, Variations::isRedex, Variations::contract);
    }
    return reduct;
  }

  /** With a value V replaced by {@code \e. V e}. */
  Term expansion() {
    Name e = Name.fresh("e");
    return change(term, Term::isValue, value -> lambda(e, apply(value, variable(e))));
  }

  /** With a part replaced by Ω. */
  Term approximation() {
    return change(term, part -> !part.isValue(), part -> Lambda.term(LOOPS.get(0)));
  }

  /** With a part replaced by any other. */
  Term mutation() {
    return change(
        term,
        part -> true,
        part -> random.nextInt(5) == 0 ? loop() : terms.open(1 + random.nextInt(4)));
  }

  /** One of the four. */
  Term any() {
    return switch (random.nextInt(6)) {
      case 0 -> reduct();
      case 1 -> expansion();
      case 2 -> approximation();
      default -> mutation();
    };
  }

  private Term loop() {
    return Lambda.term(LOOPS.get(random.nextInt(LOOPS.size())));
  }

  /** Reading the result back gives each binder a name of its own again. */
  private Term change(Term whole, Predicate<Term> fits, UnaryOperator<Term> change) {
    List<Term> places = new ArrayList<>();
    Terms.anywhere(whole, part -> fits.test(part) && !places.add(part));
    if (places.isEmpty()) {
      return whole;
    }
    Term place = places.get(random.nextInt(places.size()));
    return Lambda.term(LambdaPrinter.print(replace(whole, part -> part == place, change)));
  }

  private static Term replace(Term whole, Predicate<Term> test, UnaryOperator<Term> change) {
    return test.test(whole)
        ? change.apply(whole)
        : Terms.map(whole, part -> replace(part, test, change));
  }

  private static boolean isRedex(Term term) {
    return term instanceof Term.Application call
        && call.function() instanceof Term.Abstraction
        && call.argument().isValue();
  }

  private static Term contract(Term redex) {
    Term.Application call = (Term.Application) redex;
    Term.Abstraction function = (Term.Abstraction) call.function();
    return replace(
        function.body(),
        part -> part instanceof Term.Variable x && x.name().equals(function.parameter()),
        part -> call.argument());
  }

  static String describe(Term left, Term right) {
    return LambdaPrinter.print(left) + "  against  " + LambdaPrinter.print(right);
  }
}
