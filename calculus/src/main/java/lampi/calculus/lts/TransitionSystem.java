package lampi.calculus.lts;

import java.util.List;
import lampi.calculus.lts.StepScheduler.Inert;
import lampi.calculus.sorts.Dialect;
import lampi.calculus.sorts.Sorts;
import lampi.calculus.syntax.CoreForms;
import lampi.calculus.syntax.PiProgram;
import lampi.calculus.trace.Action;
import lampi.calculus.trace.Lts;

/** The weak ground transitions of one program. */
public final class TransitionSystem {
  private static final long DEFAULT_STEPS = 20_000;

  private final PrefixTable prefixTable;
  private final Sorts sorts;
  private final Lts lts;
  private final Inert inert;
  private final long steps;
  private final SearchBudget budget;
  private final boolean takesTurns;

  private TransitionSystem(
      PrefixTable prefixTable,
      Sorts sorts,
      Lts lts,
      Inert inert,
      long steps,
      SearchBudget budget,
      boolean takesTurns) {
    this.takesTurns = takesTurns;
    this.prefixTable = prefixTable;
    this.sorts = sorts;
    this.lts = lts;
    this.inert = inert;
    this.steps = steps;
    this.budget = budget;
  }

  /** The system of any process. It is a {@code BadInput} if the process has no sorts. */
  public static TransitionSystem of(PiProgram program, Lts lts) {
    return new TransitionSystem(
        new PrefixTable(CoreForms.of(program).program()),
        Sorts.infer(program),
        lts,
        Inert.NONE,
        DEFAULT_STEPS,
        SearchBudget.UNLIMITED,
        true);
  }

  /** The system of an encoded λ-term, whose internal steps need not be tried in every order. */
  public static TransitionSystem ofEncoded(PiProgram program, Sorts sorts, Lts lts) {
    boolean confluent = lts == Lts.LOCAL || Dialect.INTERNAL.contains(program);
    Inert inert = confluent ? Inert.PRIVATE : Inert.CONTINUATIONS;
    return new TransitionSystem(
        new PrefixTable(program), sorts, lts, inert, DEFAULT_STEPS, SearchBudget.UNLIMITED, true);
  }

  /** The same system, with this limit on the internal steps between two actions. */
  public TransitionSystem withSteps(long steps) {
    return new TransitionSystem(prefixTable, sorts, lts, inert, steps, budget, takesTurns);
  }

  /** The same system for one search. Its states throw {@link SearchBudget.Exhausted} at the end. */
  public TransitionSystem withBudget(SearchBudget budget) {
    return new TransitionSystem(prefixTable, sorts, lts, inert, steps, budget, takesTurns);
  }

  /**
   * The same system, but a thread is unfolded completely and not in the turns that {@code Origin}
   * describes. Dumps of release 1.0.0 number their prefixes in that way.
   */
  TransitionSystem withoutTurns() {
    return new TransitionSystem(prefixTable, sorts, lts, inert, steps, budget, false);
  }

  boolean takesTurns() {
    return takesTurns;
  }

  public WeakState initial() {
    return WeakState.closure(this, List.of(new Configuration(this)), null);
  }

  /** Whether the program has this trace. Its inputs may carry data and known names too. */
  public Replay replay(List<Action> trace) {
    return new Replayer(this, trace).replay();
  }

  public Lts lts() {
    return lts;
  }

  public Sorts sorts() {
    return sorts;
  }

  public long steps() {
    return steps;
  }

  SearchBudget budget() {
    return budget;
  }

  PrefixTable prefixTable() {
    return prefixTable;
  }

  boolean isEncoded() {
    return inert != Inert.NONE;
  }

  /** With {@code unheard}, the context is known to take no output on a name of the process. */
  StepScheduler scheduler(boolean unheard) {
    return new StepScheduler(isEncoded() && unheard ? Inert.ALL : inert);
  }
}
