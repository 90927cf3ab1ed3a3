package lampi.checker.deadlock;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import lampi.calculus.lts.NameUses;
import lampi.calculus.lts.ThreadShape;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.trace.TraceValue;
import lampi.checker.states.Firing;
import lampi.checker.states.FiringRules;
import lampi.checker.states.Ints;
import lampi.checker.states.Offers;
import lampi.checker.states.StandardForm;
import lampi.checker.states.Undecided;
import org.jspecify.annotations.Nullable;

/** The steps of a closed run, on states that have the two marks below. */
final class RunSteps {
  /** The state had a thread that blocks the run and can never move. */
  private static final int BLOCKED = 1;

  /** The step to this state went wrong. */
  private static final int WRONG = 2;

  private static final int MOST_BATCHES = 100_000;

  final ThreadTable table;

  /** As in {@link RunRules}. */
  final String noteOnRest;

  /** For each firing of the latest step, how many names the state had after it. */
  final Ints namesAfter = new Ints();

  private final Offers offers;
  private final FiringRules rules;
  private final BitSet ownInputs = new BitSet();
  private final BitSet mayBeRead = new BitSet();
  private final boolean isLambda;

  /** The free name of the answer, or -1. */
  private final int answer;

  RunSteps(ThreadTable table, RunRules run) {
    this.table = table;
    noteOnRest = run.noteOnRest();
    offers = new Offers(table, 0);
    rules =
        new FiringRules(
            table,
            kind -> false,
            (unfolding, form, names) -> form.mark |= unfolding.fault() == null ? 0 : WRONG);
    List<String> free =
        table.freeNames().stream().map(it -> ((TraceValue.Free) it).text()).toList();
    for (int name = 0; name < free.size(); name++) {
      ownInputs.set(name, run.ownInputs().contains(free.get(name)));
      mayBeRead.set(name, (offers.effect(table.usesOfFree(name)) & NameUses.READ) != 0);
    }
    answer = run.answer() == null ? -1 : free.indexOf(run.answer());
    isLambda = run.answer() != null;
  }

  StandardForm start() {
    return collected(rules.start(0));
  }

  /**
   * Makes the firings of a step in a copy of a state. Afterwards {@link #namesAfter} describes
   * them.
   */
  StandardForm after(StandardForm state, List<Firing> step, StandardForm copy) {
    copy.copy(state);
    namesAfter.clear();
    for (Firing firing : step) {
      rules.send(copy, firing);
      namesAfter.add(copy.names());
    }
    return collected(copy);
  }

  /**
   * Every step that is possible. A step is one firing, except when nothing else can move. Then the
   * context takes all the messages on one of the process's own inputs at once.
   */
  List<List<Firing>> all(StandardForm state) {
    List<List<Firing>> steps = new ArrayList<>();
    offers.communications(state).forEach(firing -> steps.add(List.of(firing)));
    for (int thread = 0; thread < state.threads(); thread++) {
      ThreadShape.Guard[] guards = state.shape(thread).guards;
      for (int i = 0; i < guards.length; i++) {
        if (guards[i].isOutput
            && guards[i].channel < 0
            && !ownInputs.get(-1 - guards[i].channel)
            && !state.repeats(thread)) {
          steps.add(List.of(Firing.output(thread, i)));
        }
      }
    }
    return steps.isEmpty()
        ? ownInputs.stream().boxed().flatMap(name -> batches(state, -1 - name).stream()).toList()
        : steps;
  }

  /** A step that every run which ends makes, and could make first, or null. */
  @Nullable Firing inert(StandardForm state) {
    for (int thread = 0; thread < state.threads(); thread++) {
      ThreadShape.Guard[] guards = state.shape(thread).guards;
      if (guards.length == 1
          && guards[0].isOutput
          && guards[0].channel < 0
          && !mayBeRead.get(-1 - guards[0].channel)) {
        return Firing.output(thread, 0);
      }
    }
    offers.collect(state);
    return offers.inert(state);
  }

  static boolean isWrong(StandardForm state) {
    return (state.mark & WRONG) != 0;
  }

  /** Whether a λ-program has its result. */
  boolean hasAnswered(StandardForm state) {
    for (int thread = 0; answer >= 0 && thread < state.threads(); thread++) {
      ThreadShape.Guard guard = state.shape(thread).guards[0];
      if (guard.isOutput && guard.channel == -1 - answer) {
        return true;
      }
    }
    return false;
  }

  /** Whether a run that comes to rest in this state is stuck. */
  boolean isStuck(StandardForm state) {
    return isLambda
        || (state.mark & BLOCKED) != 0
        || IntStream.range(0, state.threads()).anyMatch(thread -> state.shape(thread).blocks);
  }

  private StandardForm collected(StandardForm form) {
    form.mark |= offers.collect(form) ? BLOCKED : 0;
    return form;
  }

  /**
   * The ways to take an output on a channel from each thread that has one. The last thread comes
   * first, so the others keep their numbers.
   */
  private List<List<Firing>> batches(StandardForm state, int channel) {
    List<List<Firing>> batches = new ArrayList<>(List.of(new ArrayList<>()));
    for (int thread = state.threads() - 1; thread >= 0; thread--) {
      ThreadShape.Guard[] guards = state.shape(thread).guards;
      List<List<Firing>> longer = new ArrayList<>();
      for (int i = 0; i < guards.length; i++) {
        for (int j = 0;
            guards[i].isOutput && guards[i].channel == channel && j < batches.size();
            j++) {
          longer.add(new ArrayList<>(batches.get(j)));
          longer.get(longer.size() - 1).add(Firing.output(thread, i));
        }
      }
      if (longer.size() > MOST_BATCHES) {
        throw new Undecided("Too many choices offer several messages on one free name.");
      }
      batches = longer.isEmpty() ? batches : longer;
    }
    return batches.get(0).isEmpty() ? List.of() : batches;
  }
}
