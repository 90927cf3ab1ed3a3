package lampi.checker.bisimulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.trace.Action;
import lampi.checker.WinningStrategy;
import lampi.checker.states.Effort;
import lampi.checker.states.Instance;
import lampi.checker.states.Ints;
import lampi.checker.states.Transition;
import org.jspecify.annotations.Nullable;

/** Reads the winning strategy off a lost game, with the names that a trace would use. */
final class StrategyReader {
  /** Only the first reply to each move is followed once the strategy has so many moves. */
  private static final int MOST_MOVES = 40;

  private final Game game;
  private final ThreadTable table;
  private final Effort effort;
  private int moves;

  StrategyReader(Game game, ThreadTable table, Effort effort) {
    this.game = game;
    this.table = table;
    this.effort = effort;
  }

  WinningStrategy read(StatePair position, int fresh) {
    moves++;
    Attack attack = Attack.from(game.graph, position, fresh).get(game.winningAttack(position));
    Action action = attack.transition().action(table);
    int freshAfter = attack.transition().freshAfter(fresh);
    Answers answers = new Answers(game.graph, effort, game.relation, position, fresh, attack);
    List<WinningStrategy.Reply> replies = new ArrayList<>();
    int omitted = 0;
    for (Answers.Answer it = answers.next(Long.MAX_VALUE);
        it != null;
        it = answers.next(Long.MAX_VALUE)) {
      if (replies.isEmpty() || moves < MOST_MOVES) {
        WinningStrategy next = read(attack.answeredBy(it.state()), freshAfter);
        replies.add(
            new WinningStrategy.Reply(steps(it, action), offers(it.state(), freshAfter), next));
      } else {
        omitted++;
      }
    }
    return new WinningStrategy(attack.side(), action, List.copyOf(replies), omitted);
  }

  private static List<Optional<Action>> steps(Answers.Answer answer, @Nullable Action action) {
    Deque<Optional<Action>> steps = new ArrayDeque<>();
    for (Answers.Answer at = answer; at.before() != null; at = at.before()) {
      boolean acts = at.acted() && !at.before().acted();
      steps.push(Optional.ofNullable(acts ? action : null));
    }
    return List.copyOf(steps);
  }

  /** Inputs are shown with new names only. */
  private List<String> offers(Instance state, int fresh) {
    SortedSet<Action> actions = new TreeSet<>();
    boolean steps = false;
    for (Transition transition : Transition.from(game.graph, state, Ints.NONE, fresh)) {
      Action action = transition.action(table);
      steps |= action == null;
      if (action != null
          && (action.isOutput()
              || transition.freshAfter(fresh) - fresh == action.values().size())) {
        actions.add(action);
      }
    }
    return Stream.concat(
            actions.stream().map(Action::brief), steps ? Stream.of("tau") : Stream.empty())
        .toList();
  }
}
