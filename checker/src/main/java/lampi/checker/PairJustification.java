package lampi.checker;

import java.util.List;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.TreeRoot;

/**
 * Why a pair belongs to a relation: the roots of its two trees, and the pairs that they lead to.
 *
 * @param fresh the variable that stands for a function's parameter or a call's result
 */
record PairJustification(TreeRoot left, TreeRoot right, NamelessTerm fresh, List<Branch> branches) {
  /** The ways down a tree. The last is past an operator or a test on an unknown value. */
  enum Move {
    BODY,
    ARGUMENT,
    RESULT,
    ASSUMPTION
  }

  record Branch(Move move, TermPair pair) {}

  /** Whether a variable is compared with an abstraction, as if it were its own η-expansion. */
  boolean usesEta() {
    return expandsAVariable() && left.focus().kind() != right.focus().kind();
  }

  /** Whether either side is a variable that was applied, as a function is, to compare them. */
  boolean expandsAVariable() {
    return !branches.isEmpty()
        && branches.get(0).move() == Move.BODY
        && (left.focus().kind() == NamelessTerm.Kind.FREE
            || right.focus().kind() == NamelessTerm.Kind.FREE);
  }
}
