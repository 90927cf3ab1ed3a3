package lampi.checker.bisimulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.trace.Action;
import lampi.checker.Side;
import lampi.checker.Witness;
import lampi.checker.states.Effort;
import lampi.checker.states.Instance;
import lampi.checker.states.Ints;
import lampi.checker.states.Label;
import lampi.checker.states.NamedGraph;
import lampi.checker.states.SequenceTable;
import lampi.checker.states.Transition;
import org.jspecify.annotations.Nullable;

/** Looks for a shortest weak trace that one of two states has and the other lacks. */
final class TraceSearch {
  /** What one trace has led to on each side. */
  private record Visit(
      Set<Instance> left,
      Set<Instance> right,
      int fresh,
      @Nullable Action last,
      @Nullable Visit before) {}

  /** The transitions of each side that have one action. */
  private record Followers(List<Transition> left, List<Transition> right) {}

  private final NamedGraph graph;
  private final ThreadTable table;
  private final Effort effort;
  private final SequenceTable seen = new SequenceTable();

  TraceSearch(NamedGraph graph, ThreadTable table, Effort effort) {
    this.graph = graph;
    this.table = table;
    this.effort = effort;
  }

  /** It is empty if the traces are the same. */
  Optional<Witness> from(StatePair start) {
    Deque<Visit> todo = new ArrayDeque<>();
    todo.add(
        new Visit(closure(List.of(start.left())), closure(List.of(start.right())), 0, null, null));
    for (Visit visit = todo.poll(); visit != null; visit = todo.poll()) {
      SortedMap<Action, Followers> next = followers(visit);
      for (Map.Entry<Action, Followers> entry : next.entrySet()) {
        if (entry.getValue().left().isEmpty() || entry.getValue().right().isEmpty()) {
          Side side = entry.getValue().left().isEmpty() ? Side.RIGHT : Side.LEFT;
          return Optional.of(witness(side, visit, entry.getKey()));
        }
      }
      for (Map.Entry<Action, Followers> entry : next.entrySet()) {
        Followers both = entry.getValue();
        int fresh = both.left().get(0).freshAfter(visit.fresh());
        Visit after =
            new Visit(targets(both.left()), targets(both.right()), fresh, entry.getKey(), visit);
        if (!after.left().equals(after.right()) && isNew(after)) {
          todo.add(after);
        }
      }
    }
    return Optional.empty();
  }

  private SortedMap<Action, Followers> followers(Visit visit) {
    int[] known =
        Stream.concat(visit.left().stream(), visit.right().stream())
            .flatMapToInt(state -> Arrays.stream(StatePair.sendable(graph, state)))
            .distinct()
            .toArray();
    SortedMap<Action, Followers> next = new TreeMap<>();
    for (Side side : Side.values()) {
      for (Instance state : side.of(visit.left(), visit.right())) {
        for (Transition transition : Transition.from(graph, state, known, visit.fresh())) {
          effort.spend(30);
          Action action = transition.action(table);
          if (action != null) {
            Followers both =
                next.computeIfAbsent(
                    action, any -> new Followers(new ArrayList<>(), new ArrayList<>()));
            side.of(both.left(), both.right()).add(transition);
          }
        }
      }
    }
    return next;
  }

  private Set<Instance> targets(List<Transition> transitions) {
    return closure(transitions.stream().map(Transition::target).toList());
  }

  /** The states that internal steps lead to from these. */
  private Set<Instance> closure(List<Instance> states) {
    Set<Instance> all = new LinkedHashSet<>(states);
    Deque<Instance> todo = new ArrayDeque<>(all);
    for (Instance state = todo.poll(); state != null; state = todo.poll()) {
      effort.spend(10 + graph.edges(state.state()).length);
      Transition.follow(
          graph,
          state,
          Label.TAU,
          Ints.NONE,
          0,
          target -> {
            if (all.add(target)) {
              todo.add(target);
            }
          });
    }
    return all;
  }

  /** Compares visits with their names numbered by first use. */
  private boolean isNew(Visit visit) {
    Ints key = new Ints();
    Ints names = new Ints();
    for (Set<Instance> side : List.of(visit.left(), visit.right())) {
      key.add(side.size());
      for (Instance state :
          side.stream().sorted(Comparator.comparingInt(Instance::state)).toList()) {
        key.add(state.state());
        Arrays.stream(state.names()).forEach(name -> key.add(names.place(name)));
      }
    }
    int before = seen.size();
    return seen.number(key) == before;
  }

  private static Witness witness(Side side, Visit visit, Action last) {
    Deque<Action> trace = new ArrayDeque<>(List.of(last));
    for (Visit at = visit; at != null && at.last() != null; at = at.before()) {
      trace.push(at.last());
    }
    return Witness.ofProcess(side, List.copyOf(trace));
  }
}
