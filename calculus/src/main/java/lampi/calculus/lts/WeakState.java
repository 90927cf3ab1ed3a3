package lampi.calculus.lts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import lampi.calculus.text.Span;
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
  private @Nullable Span undecidedMatch;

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
    state.undecidedMatch = before == null ? null : before.undecidedMatch;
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
    undecidedMatch = undecidedMatch == null ? configuration.undecidedMatch : undecidedMatch;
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

  /**
   * The actions that a search must follow from here, in order. These are the ground actions, unless
   * a program compares names. Then an input also receives each known name that a match could tell
   * from a new one, and the same new name in several positions.
   *
   * @param other the state that the same trace has led to in a system that this one is compared
   *     with, or else this state
   */
  public List<Action> actionsToFollow(WeakState other) {
    List<Action> ground = actions();
    if (!system.prefixTable().comparesNames() && !other.system.prefixTable().comparesNames()) {
      return ground;
    }
    Set<TraceValue> known = new LinkedHashSet<>();
    addKnownNames(known);
    other.addKnownNames(known);
    SortedSet<Action> actions = new TreeSet<>(ground);
    for (Action action : ground) {
      if (!action.isOutput()) {
        for (List<TraceValue> message : messages(action.values().size(), known)) {
          actions.add(new Action(false, action.channel(), message));
        }
      }
    }
    return List.copyOf(actions);
  }

  /** A bound name that the process no longer holds is left out, as it behaves like a new one. */
  private void addKnownNames(Set<TraceValue> known) {
    known.addAll(system.prefixTable().comparable);
    for (Configuration configuration : configurations.values()) {
      for (Prefix prefix : configuration.prefixes()) {
        system.budget().spend(1L + prefix.weight());
        for (TraceValue held : prefix.names()) {
          if (configuration.publicNames.outside(held) instanceof TraceValue.Bound name) {
            known.add(name);
          }
        }
      }
    }
  }

  /** Every message of this length of known names and new ones, which are numbered in order. */
  private List<List<TraceValue>> messages(int length, Set<TraceValue> known) {
    int introduced = introduced();
    List<List<TraceValue>> messages = List.of(List.of());
    for (int position = 0; position < length; position++) {
      List<List<TraceValue>> longer = new ArrayList<>();
      for (List<TraceValue> start : messages) {
        int last = introduced;
        for (TraceValue label : start) {
          last = label instanceof TraceValue.Bound name ? Math.max(last, name.number()) : last;
        }
        List<TraceValue> candidates = new ArrayList<>(known);
        for (int number = introduced + 1; number <= last + 1; number++) {
          candidates.add(new TraceValue.Bound(number));
        }
        for (TraceValue candidate : candidates) {
          system.budget().spend(SearchBudget.ACTION + SearchBudget.NAME * length);
          List<TraceValue> message = new ArrayList<>(start);
          message.add(candidate);
          longer.add(List.copyOf(message));
        }
      }
      messages = longer;
    }
    return messages;
  }

  private int introduced() {
    return configurations.values().iterator().next().publicNames.introduced();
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

  /**
   * The place of a match, a {@code case} or a primitive on the way here that a real context could
   * make go another way. It compared a name from the context with data, which a search never sends,
   * or it did so in the local system, where the context has only links to the names that it was
   * sent.
   */
  public Optional<Span> undecidedMatch() {
    return Optional.ofNullable(undecidedMatch);
  }

  /** Two states of a system with equal identities have the same traces, letter for letter. */
  public String identity() {
    return introduced() + "\n" + String.join("\n", new TreeSet<>(configurations.keySet()));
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
