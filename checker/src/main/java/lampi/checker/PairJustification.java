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
  /** The ways down a tree. */
  enum Move {
    BODY,
    ARGUMENT,
    RESULT,
    /** To a function or a variable inside a structure. */
    PART,
    /** Past an operator, a primitive or a test on an unknown value. */
    ASSUMPTION;

    /**
     * Whether it leads to a value that has been sent already, so that it takes no further action.
     */
    boolean isSilent() {
      return this == ARGUMENT || this == PART;
    }
  }

  /**
   * A pair that another leads to.
   *
   * @param part for a move to a part, its place among the names of the structure, counted from 0
   */
  record Branch(Move move, int part, TermPair pair) {
    Branch(Move move, TermPair pair) {
      this(move, 0, pair);
    }
  }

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
