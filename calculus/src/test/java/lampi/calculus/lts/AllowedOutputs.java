package lampi.calculus.lts;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Lts;

/**
 * Asks the transition system whether a run may print just these outputs, in this order, and end.
 * The program must not receive on a public name, so that whatever it offers there gets printed.
 */
public final class AllowedOutputs {
  /** The search gives up after it has looked at so many prefixes. */
  private static final int EFFORT = 300_000;

  /** The three answers. */
  public enum Answer {
    ALLOWED,
    IMPOSSIBLE,
    UNKNOWN
  }

  private record Node(Configuration configuration, int printed) {}

  private AllowedOutputs() {}

  public static Answer decide(PiProgram program, List<Action> outputs) {
    TransitionSystem system = TransitionSystem.of(program, Lts.PI);
    Deque<Node> todo = new ArrayDeque<>(List.of(new Node(new Configuration(system), 0)));
    Set<String> seen = new HashSet<>();
    int effort = EFFORT;
    while (!todo.isEmpty() && effort > 0) {
      Node node = todo.pop();
      Configuration now = node.configuration();
      effort -= 1 + now.size();
      if (!seen.add(node.printed() + " " + NormalForm.of(now))) {
        continue;
      }
      List<Action> pending = now.actions().stream().filter(Action::isOutput).toList();
      if (node.printed() == outputs.size() && pending.isEmpty() && now.ready().isEmpty()) {
        return Answer.ALLOWED;
      }
      if (!outputs.subList(node.printed(), outputs.size()).containsAll(pending)) {
        continue;
      }
      StepScheduler.choices(now).forEach(next -> todo.push(new Node(next, node.printed())));
      if (node.printed() < outputs.size()) {
        WeakState.after(now, outputs.get(node.printed()))
            .forEach(next -> todo.push(new Node(next, node.printed() + 1)));
      }
    }
    return todo.isEmpty() ? Answer.IMPOSSIBLE : Answer.UNKNOWN;
  }
}
