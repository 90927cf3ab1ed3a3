package lampi.calculus.lts;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import lampi.calculus.text.Span;
import lampi.calculus.trace.Action;
import org.jspecify.annotations.Nullable;

/**
 * The weak ground traces of a program up to a length: as a list, as a number or as a graph. Each of
 * these throws {@link SearchBudget.Exhausted} if the states are too large for the limit on steps.
 */
public final class Traces implements Iterable<List<Action>> {
  /** A higher limit on steps raises the budget too. */
  private static final long USUAL_STEPS = 250_000;

  private record Branch(WeakState state, Iterator<Action> actions) {}

  /** A state, and how many traces of one length lead to it or to a renaming of it. */
  private record Reached(WeakState state, BigInteger traces) {
    Reached plus(Reached other) {
      return new Reached(state, traces.add(other.traces));
    }
  }

  private final TransitionSystem system;
  private final int depth;
  private boolean cut;
  private @Nullable Fault fault;
  private @Nullable Span undecidedMatch;

  public Traces(TransitionSystem system, int depth) {
    this.system = system;
    this.depth = depth;
  }

  /** Each trace, the empty one too, before those that extend it. */
  @Override
  public Iterator<List<Action>> iterator() {
    Deque<Branch> path = new ArrayDeque<>();
    return Stream.iterate(List.<Action>of(), Objects::nonNull, trace -> following(trace, path))
        .iterator();
  }

  /** The path has a branch for each action of the trace: the state before it, and what is left. */
  private @Nullable List<Action> following(List<Action> trace, Deque<Branch> path) {
    if (trace.size() < depth) {
      WeakState state =
          trace.isEmpty()
              ? initial()
              : path.element().state().after(trace.get(trace.size() - 1)).orElseThrow();
      path.push(new Branch(state, actions(state).iterator()));
    }
    while (!path.isEmpty() && !path.element().actions().hasNext()) {
      path.pop();
    }
    if (path.isEmpty()) {
      return null;
    }
    List<Action> next = new ArrayList<>(trace.subList(0, path.size() - 1));
    next.add(path.element().actions().next());
    return List.copyOf(next);
  }

  public BigInteger count() {
    BigInteger total = BigInteger.ONE;
    List<Reached> level = depth == 0 ? List.of() : List.of(new Reached(initial(), BigInteger.ONE));
    for (int length = 1; !level.isEmpty(); length++) {
      Map<String, Reached> next = new LinkedHashMap<>();
      for (Reached reached : level) {
        for (Action action : actions(reached.state())) {
          total = total.add(reached.traces());
          if (length < depth) {
            WeakState state = note(reached.state().after(action).orElseThrow());
            next.merge(WeakState.key(state), new Reached(state, reached.traces()), Reached::plus);
          }
        }
      }
      level = List.copyOf(next.values());
    }
    return total;
  }

  /**
   * The graph of the states within the depth. Its paths from state 0 are traces, and a cycle gives
   * traces that are longer than the depth.
   */
  public StateGraph graph() {
    List<StateGraph.Edge> edges = new ArrayList<>();
    List<WeakState> states = new ArrayList<>(List.of(initial()));
    Map<String, Integer> numbers = new HashMap<>(Map.of(states.get(0).identity(), 0));
    int from = 0;
    for (int length = 0; length < depth && from < states.size(); length++) {
      for (int levelEnd = states.size(); from < levelEnd; from++) {
        for (Action action : actions(states.get(from))) {
          WeakState state = note(states.get(from).after(action).orElseThrow());
          Integer known = numbers.putIfAbsent(state.identity(), states.size());
          edges.add(new StateGraph.Edge(from, "", action, known == null ? states.size() : known));
          if (known == null) {
            states.add(state);
          }
        }
      }
    }
    return new StateGraph(states.size(), from, List.copyOf(edges));
  }

  /** Whether the step limit has cut a thread, so that traces may be missing. */
  public boolean wereCut() {
    return cut;
  }

  /** The first thread that went wrong. */
  public Optional<Fault> fault() {
    return Optional.ofNullable(fault);
  }

  /** The first {@link WeakState#undecidedMatch}. A context that sends data may see more traces. */
  public Optional<Span> undecidedMatch() {
    return Optional.ofNullable(undecidedMatch);
  }

  private WeakState initial() {
    return system.withBudget(SearchBudget.forLimit(system.steps(), USUAL_STEPS)).initial();
  }

  private List<Action> actions(WeakState state) {
    return note(state).actionsToFollow(state);
  }

  private WeakState note(WeakState state) {
    cut |= state.isCut();
    undecidedMatch = undecidedMatch == null ? state.undecidedMatch().orElse(null) : undecidedMatch;
    fault = fault == null ? state.fault().orElse(null) : fault;
    return state;
  }
}
