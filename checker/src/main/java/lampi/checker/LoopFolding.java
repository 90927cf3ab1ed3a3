package lampi.checker;

import java.util.List;
import lampi.checker.PairJustification.Branch;
import lampi.checker.PairJustification.Move;
import lampi.checker.TreeSearch.Task;
import lampi.checker.TreeSearch.Visit;
import lampi.checker.arithmetic.ConstraintSolver;
import lampi.checker.arithmetic.Generalisation;
import lampi.encoder.tree.NamelessTerms;
import lampi.encoder.tree.Redex;
import org.jspecify.annotations.Nullable;

/**
 * Closes a loop on unknown integers. Its pairs never repeat, as {@code f n} leads to {@code f (n -
 * 1)}. But if a pair looks like one above it, it is replaced by a more general pair, and that does
 * repeat. A difference below the general pair proves nothing.
 */
final class LoopFolding {
  private static final int MOST_ANCESTORS = 60;

  private final NamelessTerms nodes;
  private final TermRelation relation;
  private final ConstraintSolver solver;

  LoopFolding(NamelessTerms nodes, TermRelation relation, ConstraintSolver solver) {
    this.nodes = nodes;
    this.relation = relation;
    this.solver = solver;
  }

  /** The pair as an instance of a more general one, or else its justification as it is. */
  PairJustification fold(Visit visit) {
    boolean leftMoved = false;
    boolean rightMoved = relation == TermRelation.BELOW;
    Visit below = visit;
    for (int i = 0; i < MOST_ANCESTORS; i++) {
      Task task = below.task();
      Visit above = task.parent();
      // A pair that has just been generalised must move before it is generalised again.
      if (above == null || (task.move() == Move.INSTANCE && !(leftMoved && rightMoved))) {
        break;
      }
      boolean acted = task.move() != Move.CASE;
      leftMoved |= acted || below.justification().left().steps() > 0;
      rightMoved |= acted || below.justification().right().steps() > 0;
      Branch instance = leftMoved && rightMoved ? generalise(above, visit) : null;
      if (instance != null) {
        return visit.justification().leadingTo(List.of(instance), null);
      }
      below = above;
    }
    return visit.justification();
  }

  private @Nullable Branch generalise(Visit earlier, Visit later) {
    PairJustification before = earlier.justification();
    PairJustification now = later.justification();
    Generalisation general =
        new Generalisation(
            nodes,
            earlier.task().pair().condition(),
            later.task().pair().condition(),
            nodes.liveIn(now.left().term(), now.right().term()));
    Redex left = general.of(before.left().term(), now.left().term());
    Redex right = left == null ? null : general.of(before.right().term(), now.right().term());
    if (left == null || right == null || general.values().isEmpty()) {
      return null;
    }
    TermPair pair = new TermPair(left, right).under(general.condition(solver), nodes);
    return pair.equals(later.task().pair())
        ? null
        : new Branch(Move.INSTANCE, 0, pair, general.values());
  }
}
