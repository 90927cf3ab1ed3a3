package lampi.checker.deadlock;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import lampi.calculus.lts.NameUses;
import lampi.calculus.lts.ThreadShape;
import lampi.calculus.lts.ThreadTable;
import lampi.calculus.trace.TraceValue;
import lampi.checker.states.Firing;
import lampi.checker.states.FiringRules;
import lampi.checker.states.Offers;
import lampi.checker.states.StandardForm;
import org.jspecify.annotations.Nullable;

/** The steps of a closed run, on states that have the two marks below. */
final class RunSteps {
  /** The state had a thread that blocks the run and can never move. */
  private static final int BLOCKED = 1;

  /** The step to this state went wrong. */
  private static final int WRONG = 2;

  final ThreadTable table;
  private final Offers offers;
  private final FiringRules rules;
  private final BitSet ownInputs = new BitSet();
  private final BitSet mayBeRead = new BitSet();
  private final boolean isLambda;

  /** The free name of the answer, or -1. */
  private final int answer;

  RunSteps(ThreadTable table, RunRules run) {
    this.table = table;
    offers = new Offers(table, false);
    rules = new FiringRules(table, kind -> false, (release, form, names) -> form.mark |= WRONG);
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

  /** Makes a step in a copy of a state. */
  StandardForm after(StandardForm state, Firing firing, StandardForm copy) {
    copy.copy(state);
    rules.send(copy, firing);
    return collected(copy);
  }

  /** Every step that is possible. */
  List<Firing> all(StandardForm state) {
    List<Firing> firings = offers.communications(state);
    addOutputs(state, false, firings);
    if (firings.isEmpty()) {
      addOutputs(state, true, firings);
    }
    return firings;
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

  private void addOutputs(StandardForm state, boolean onOwnInputs, List<Firing> firings) {
    for (int thread = 0; thread < state.threads(); thread++) {
      ThreadShape.Guard[] guards = state.shape(thread).guards;
      for (int i = 0; i < guards.length; i++) {
        if (guards[i].isOutput
            && guards[i].channel < 0
            && ownInputs.get(-1 - guards[i].channel) == onOwnInputs
            && !state.repeats(thread)) {
          firings.add(Firing.output(thread, i));
        }
      }
    }
  }
}
