package lampi.calculus.lts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.TraceValue;
import org.jspecify.annotations.Nullable;

/** Everything that a process may have become by one weak trace. */
public final class WeakState {
  /**
   * Once the step limit is used up, each remaining choice is still followed for this many steps.
   */
  private static final long STEPS_PAST_LIMIT = 100;

  private final TransitionSystem system;
  private final Map<String, Configuration> configurations = new LinkedHashMap<>();
  private boolean cut;
  private @Nullable Fault fault;

  private WeakState(TransitionSystem system) {
    this.system = system;
  }

  /** Follows internal steps breadth first, so that a thread without end hides no other. */
  static WeakState closure(
      TransitionSystem system, List<Configuration> seeds, @Nullable WeakState before) {
    system.budget().beginState();
    WeakState state = new WeakState(system);
    state.cut = before != null && before.cut;
    state.fault = before == null ? null : before.fault;
    StepScheduler scheduler = system.scheduler(false);
    long steps = system.steps();
    long effort = system.steps();
    Deque<Configuration> todo = new ArrayDeque<>(seeds);
    while (!todo.isEmpty()) {
      Configuration next = todo.remove();
      steps -= scheduler.settle(next, Math.max(steps, Math.min(STEPS_PAST_LIMIT, system.steps())));
      if (state.add(next) && !next.ready().isEmpty()) {
        if (effort > 0) {
          List<Configuration> choices = StepScheduler.choices(next);
          effort -= choices.size() * (1 + next.size() / 8L);
          todo.addAll(choices);
        } else {
          state.cut = true;
        }
      }
    }
    return state;
  }

  private boolean add(Configuration configuration) {
    cut |= configuration.cut;
    fault = fault == null ? configuration.fault : fault;
    return configurations.putIfAbsent(NormalForm.of(configuration), configuration) == null;
  }

  /** The ground actions that can come next, in order. An input receives new names. */
  public List<Action> actions() {
    SortedSet<Action> actions = new TreeSet<>();
    for (Configuration configuration : configurations.values()) {
      actions.addAll(configuration.actions());
    }
    return List.copyOf(actions);
  }

  /** The state after an action, unless it is refused. It takes time in the size of this state. */
  public Optional<WeakState> after(Action action) {
    List<Configuration> next = new ArrayList<>();
    for (Configuration configuration : configurations.values()) {
      system.budget().spend(1);
      next.addAll(after(configuration, action));
    }
    return next.isEmpty() ? Optional.empty() : Optional.of(closure(system, next, this));
  }

  static List<Configuration> after(Configuration configuration, Action action) {
    List<Configuration> next = new ArrayList<>();
    for (Prefix prefix :
        StepScheduler.distinct(configuration.performers(action, Integer.MAX_VALUE))) {
      Configuration copy = new Configuration(configuration);
      copy.perform(prefix, action);
      next.add(copy);
    }
    return next;
  }

  /** Whether the step limit cut a thread on the way here, so that actions may be missing. */
  public boolean isCut() {
    return cut;
  }

  /** Why a thread went wrong on the way here. A context that sends data might see more. */
  public Optional<Fault> fault() {
    return Optional.ofNullable(fault);
  }

  /** Two states of a system with equal identities have the same traces, letter for letter. */
  public String identity() {
    int introduced = configurations.values().iterator().next().publicNames.introduced();
    return introduced + "\n" + String.join("\n", new TreeSet<>(configurations.keySet()));
  }

  /**
   * A key for the states that one trace has led to, each in its own system. If two lists have equal
   * keys, one renaming of the bound names takes the first to the second, ignoring prefixes that can
   * never fire.
   */
  public static String key(WeakState... states) {
    Map<TraceValue, Integer> renaming = new HashMap<>();
    StringBuilder key = new StringBuilder();
    for (WeakState state : states) {
      state.configurations.values().stream()
          .map(configuration -> new NormalForm(configuration, true))
          .sorted(Comparator.comparingLong(NormalForm::hash))
          .forEachOrdered(form -> key.append(form.text(renaming)).append('\n'));
      key.append("=\n");
    }
    return key.toString();
  }
}
