package lampi.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lampi.calculus.trace.Action;
import org.jspecify.annotations.Nullable;

/**
 * How to win the bisimulation game: a move of one side, and how to go on after each answer of the
 * other side. If there is no reply, the other side has no answer, and the game is won.
 *
 * @param action null for an internal step
 * @param omitted how many more answers there are, which lose too but are not spelled out
 */
public record WinningStrategy(
    Side side, @Nullable Action action, List<Reply> replies, int omitted) {
  /**
   * One answer.
   *
   * @param steps its transitions, with an empty one for each internal step. Under weak bisimilarity
   *     a step may stand for several. There are none if the side stays as it is
   * @param offers what the side can do at once afterwards, which tells this answer from the others
   */
  public record Reply(List<Optional<Action>> steps, List<String> offers, WinningStrategy next) {}

  /** The last move of the play in which the other side always gives the first reply. */
  public WinningStrategy last() {
    WinningStrategy last = this;
    while (!last.replies.isEmpty()) {
      last = last.replies.get(0).next();
    }
    return last;
  }

  /** The transitions that one side makes in that play, before its last move. */
  public List<Optional<Action>> stepsOf(Side player) {
    List<Optional<Action>> steps = new ArrayList<>();
    for (WinningStrategy at = this; !at.replies.isEmpty(); at = at.replies.get(0).next()) {
      if (at.side == player) {
        steps.add(Optional.ofNullable(at.action));
      } else {
        steps.addAll(at.replies.get(0).steps());
      }
    }
    return steps;
  }

  /** The visible actions of that play, with those of its last move. */
  public List<Action> trace() {
    List<Optional<Action>> steps = new ArrayList<>(stepsOf(side));
    steps.add(Optional.ofNullable(last().action));
    return steps.stream().flatMap(Optional::stream).toList();
  }
}
