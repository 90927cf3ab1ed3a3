package lampi.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lampi.checker.PairJustification.Branch;
import lampi.checker.PairJustification.Move;
import lampi.checker.arithmetic.ConstraintSolver;
import lampi.checker.arithmetic.PathCondition;
import lampi.checker.arithmetic.ShapeGuesses;
import lampi.checker.arithmetic.Substitution;
import lampi.checker.arithmetic.UnknownKind;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.TreeRoot;

/**
 * Clauses that only look for a difference. At an opaque operation they try values, even where both
 * sides do the same one. That finds the tuple which tells {@code \(a, b). a + b} from {@code \(a,
 * b). a - b}. The parts of such a structure are data, which every encoding passes on unchanged.
 */
final class GuessingClauses extends ArithmeticClauses {
  GuessingClauses(NamelessTerms nodes, TermRelation relation, ConstraintSolver solver) {
    super(nodes, relation, true, solver);
  }

  @Override
  Comparison opaque(Comparison lockstep, TermPair stopped) {
    PairJustification roots = lockstep.justification().leadingTo(List.of(), null);
    ShapeGuesses guesses =
        new ShapeGuesses(nodes, stopped.condition(), nodes.liveIn(stopped.left(), stopped.right()));
    List<Branch> branches = new ArrayList<>();
    for (TreeRoot root : List.of(roots.left(), roots.right())) {
      if (root.shape() == TreeRoot.Shape.OPAQUE) {
        guesses.at(root.focus()).forEach(guess -> branches.add(branch(stopped, guess)));
      }
    }
    return branches.isEmpty()
        ? super.opaque(new Comparison(Finding.UNDEFINED, roots), stopped)
        : new Comparison(Finding.AGREE, roots.leadingTo(branches, null));
  }

  private Branch branch(TermPair stopped, Map<Integer, NamelessTerm> guess) {
    PathCondition known = stopped.condition();
    for (NamelessTerm value : guess.values()) {
      for (int part : ShapeGuesses.variablesOf(value)) {
        known = known.taking(part, UnknownKind.SCALAR);
      }
    }
    Substitution values = new Substitution(nodes, guess);
    TermPair pair = new TermPair(values.in(stopped.left()), values.in(stopped.right()));
    known = known.only(variable -> !guess.containsKey(variable));
    return new Branch(Move.GUESS, 0, pair.under(known, nodes), guess);
  }
}
