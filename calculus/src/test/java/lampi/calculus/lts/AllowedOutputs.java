package lampi.calculus.lts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Lts;
import lampi.calculus.trace.TraceValue;

/**
 * Asks the transition system whether a run may print just these outputs, in this order, and end.
 * The program must not receive on a public name, so that whatever it offers there gets printed,
 * unless that is a branch of a choice and another branch is taken.
 */
public final class AllowedOutputs {
  /** The search gives up after it has looked at so many prefixes. */
  private static final int EFFORT = 100_000;

  /** The most inert steps that are made before a state is compared with earlier ones. */
  private static final int INERT_STEPS = 100;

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
    long effort = EFFORT;
    StepScheduler scheduler = system.scheduler(false);
    while (!todo.isEmpty() && effort > 0) {
      Node node = todo.pop();
      Configuration now = node.configuration();
      effort -= 1 + now.size() + makeInertSteps(scheduler, now);
      if (!seen.add(node.printed() + " " + NormalForm.of(now))) {
        continue;
      }
      List<Prefix> offered =
          now.prefixes().stream()
              .filter(it -> it.isOutput() && now.publicNames.isPublic(it.channel))
              .toList();
      if (node.printed() == outputs.size() && offered.isEmpty() && now.ready().isEmpty()) {
        return Answer.ALLOWED;
      }
      if (!printsAll(now, offered, outputs.subList(node.printed(), outputs.size()))) {
        continue;
      }
      Set<TraceValue> independent = independentChannels(now);
      for (Configuration next :
          StepScheduler.choices(now, independent.isEmpty() ? now.ready() : independent)) {
        effort -= 1 + next.size() / 4;
        todo.push(new Node(next, node.printed()));
      }
      if (independent.isEmpty() && node.printed() < outputs.size()) {
        WeakState.after(now, outputs.get(node.printed()))
            .forEach(next -> todo.push(new Node(next, node.printed() + 1)));
      }
    }
    return todo.isEmpty() ? Answer.IMPOSSIBLE : Answer.UNKNOWN;
  }

  /** Gives the number of steps. No thread is dropped, as one that never ends must be noticed. */
  private static int makeInertSteps(StepScheduler scheduler, Configuration now) {
    int steps = 0;
    for (TraceValue channel = scheduler.inert(now);
        channel != null && steps < INERT_STEPS;
        channel = scheduler.inert(now)) {
      now.communicate(channel);
      steps++;
    }
    return steps;
  }

  /** Whether each offered output that cannot be withdrawn is among those still to be printed. */
  private static boolean printsAll(Configuration now, List<Prefix> offered, List<Action> rest) {
    List<Action> left = new ArrayList<>(rest);
    for (Prefix output : offered) {
      if (!output.isBranch() && !left.remove(now.publicNames.action(output))) {
        return false;
      }
    }
    return true;
  }

  /**
   * A small set of private channels, one of them ready, that no step elsewhere can affect. It is
   * empty if there is none. Every run that ends makes a step there, and could make it first, so the
   * search need try no other.
   */
  private static Set<TraceValue> independentChannels(Configuration now) {
    Map<TraceValue, List<TraceValue>> affectedBy = new HashMap<>();
    for (Prefix prefix : now.prefixes()) {
      for (TraceValue held : prefix.names()) {
        affectedBy.computeIfAbsent(held, unused -> new ArrayList<>()).add(prefix.channel);
      }
      for (Prefix branch : prefix.branches) {
        affectedBy.computeIfAbsent(prefix.channel, unused -> new ArrayList<>()).add(branch.channel);
      }
    }
    Set<TraceValue> smallest = Set.of();
    for (TraceValue ready : now.ready()) {
      Set<TraceValue> channels = new LinkedHashSet<>();
      Deque<TraceValue> todo = new ArrayDeque<>(List.of(ready));
      while (!todo.isEmpty()) {
        TraceValue channel = todo.pop();
        if (channels.add(channel)) {
          todo.addAll(affectedBy.getOrDefault(channel, List.of()));
        }
      }
      if (channels.stream().noneMatch(now.publicNames::isPublic)
          && (smallest.isEmpty() || channels.size() < smallest.size())) {
        smallest = channels;
      }
    }
    return smallest;
  }
}
