package lampi.checker;

import java.util.List;
import java.util.Map;
import lampi.checker.arithmetic.SymbolicStep.Need;
import lampi.encoder.tree.NamelessTerm;
import lampi.encoder.tree.TreeRoot;
import org.jspecify.annotations.Nullable;

/**
 * Why a pair belongs to a relation: the roots of its two trees, and the pairs that they lead to.
 *
 * @param fresh the variable that stands for a function's parameter or a call's result
 * @param need what the branches are the cases of, or null if they are no cases
 */
record PairJustification(
    TreeRoot left, TreeRoot right, NamelessTerm fresh, List<Branch> branches, @Nullable Need need) {
  PairJustification(TreeRoot left, TreeRoot right, NamelessTerm fresh, List<Branch> branches) {
    this(left, right, fresh, branches, null);
  }

  /** The ways down a tree. */
  enum Move {
    /** To the two programs themselves. */
    START,
    BODY,
    ARGUMENT,
    RESULT,
    /** To a function or a variable inside a structure. */
    PART,
    /** Past an operator, a primitive or a test on an unknown value. */
    ASSUMPTION,
    /** To the same terms, with more known of an unknown integer or boolean. */
    CASE,
    /** To the terms with one of the values that a variable may have. */
    GUESS,
    /** To a more general pair. */
    INSTANCE;

    /** Whether it stays at one place of the trees, and narrows down what an unknown is. */
    boolean isCase() {
      return this == CASE || this == GUESS;
    }

    /** Whether the context sends something, for which the fresh variable stands. */
    boolean isInput() {
      return this == BODY || this == RESULT;
    }

    /** Whether a difference beyond it proves nothing. */
    boolean losesKnowledge() {
      return this == ASSUMPTION || this == INSTANCE;
    }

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
   * @param values what the variables of a more general pair stand for, or else a guess
   */
  record Branch(Move move, int part, TermPair pair, Map<Integer, NamelessTerm> values) {
    Branch(Move move, int part, TermPair pair) {
      this(move, part, pair, Map.of());
    }

    Branch(Move move, TermPair pair) {
      this(move, 0, pair);
    }

    static Branch start(TermPair top) {
      return new Branch(Move.START, top);
    }
  }

  PairJustification leadingTo(List<Branch> others, @Nullable Need casesOf) {
    return new PairJustification(left, right, fresh, others, casesOf);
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
