package lampi.checker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import lampi.calculus.sorts.Dialect;
import lampi.calculus.syntax.Name;
import lampi.calculus.syntax.PiProgram;
import lampi.encoder.EncodingKind;
import lampi.encoder.EncodingSchema;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.TreeRoot.Shape;

/**
 * The paper's systems of equations for a relation. Each pair has an equation, and the encodings of
 * the left terms and of the right terms both solve the system. It has only one solution, so they
 * are equivalent. For the preorder, a pair whose left term diverges has the equation of Ω.
 *
 * <p>A system is given as its syntactic solution: a program with a constant for each equation.
 */
public final class Equations {
  /** The equation of a pair, with the numbers of the variables that are its parameters. */
  record Equation(int number, PairJustification justification, List<Integer> variables) {
    Shape shape() {
      return justification.left().shape();
    }

    /** The variable that the pair is, or calls. */
    int head() {
      NamelessTerm focus = justification.left().focus();
      return (focus.isValue() ? focus : focus.part(0)).number();
    }
  }

  private final Map<TermPair, Equation> equations = new HashMap<>();
  private final TermPair top;
  private final List<Name> free;
  private final Name continuation;

  private Equations(TermPair top, List<Name> free, Name continuation) {
    this.top = top;
    this.free = free;
    this.continuation = continuation;
  }

  /** None if the relation holds data, for which the paper has no equations. */
  static Optional<Equations> of(
      Map<TermPair, PairJustification> relation, TermPair top, List<Name> free, Name p) {
    Equations system = new Equations(top, free, p);
    List<TermPair> pairs = new ArrayList<>(List.of(top));
    for (int i = 0; i < pairs.size(); i++) {
      PairJustification justification = Objects.requireNonNull(relation.get(pairs.get(i)));
      if (justification.left().shape() == Shape.OPAQUE
          || justification.left().focus().kind() == NamelessTerm.Kind.LITERAL
          || justification.left().focus().kind() == NamelessTerm.Kind.STRUCTURE) {
        return Optional.empty();
      }
      Equation equation =
          new Equation(system.equations.size(), justification, variables(justification));
      if (system.equations.putIfAbsent(pairs.get(i), equation) == null) {
        justification.branches().forEach(branch -> pairs.add(branch.pair()));
      }
    }
    return Optional.of(system);
  }

  private static List<Integer> variables(PairJustification justification) {
    return justification.left().shape() == Shape.DIVERGES
        ? List.of()
        : NamelessTerms.freeIn(justification.left().term(), justification.right().term());
  }

  /** Each equation is the encoding of a normal form. */
  public PiProgram plain(Dialect dialect) {
    return new PlainSystem(this, schema(dialect)).solution();
  }

  /** The system without internal steps. It has been checked to have a unique solution. */
  public PiProgram optimised(Dialect dialect) {
    PiProgram solution = new OptimisedSystem(this, schema(dialect), dialect).solution();
    if (!UniqueSolution.isGuarded(solution) || !UniqueSolution.isSilent(solution)) {
      throw new InternalInconsistency("the optimised equations are unguarded, or may diverge");
    }
    return solution;
  }

  private static EncodingSchema schema(Dialect dialect) {
    return new EncodingSchema(
        dialect == Dialect.INTERNAL ? EncodingKind.INTERNAL : EncodingKind.MILNER);
  }

  Equation first() {
    return Objects.requireNonNull(equations.get(top));
  }

  Equation branch(Equation equation, int index) {
    return Objects.requireNonNull(
        equations.get(equation.justification().branches().get(index).pair()));
  }

  List<Name> free() {
    return free;
  }

  Name continuation() {
    return continuation;
  }
}
