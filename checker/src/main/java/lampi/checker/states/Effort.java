package lampi.checker.states;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import java.util.function.Supplier;
import lampi.calculus.lts.SearchBudget;
import lampi.calculus.text.DeepStack;
import lampi.calculus.text.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * Counts the work of one search, ends it at its limits or on an interrupt, and shows other threads
 * how far it has come. A unit of work is about one integer of a state that was handled, so a search
 * ends at the same place on every machine.
 */
public final class Effort {
  /** The work that is allowed for each state of the limit. States of ordinary size need less. */
  private static final long WORK_PER_STATE = 150;

  private static final long BETWEEN_CHECKS = 1 << 15;

  /** Ends an attempt that has used up its allowance. The search as a whole may go on. */
  private static final class AllowanceSpent extends RuntimeException {
    private static final long serialVersionUID = 1;

    AllowanceSpent() {
      super(null, null, false, false);
    }
  }

  public final StateLimits limits;
  private final long budget;
  private long work;
  private long nextCheck;
  private long attemptEnd = Long.MAX_VALUE;
  private int states;
  private volatile int statesShown;

  public Effort(StateLimits limits) {
    this.limits = limits;
    budget = (long) ((double) WORK_PER_STATE * Math.max(limits.states(), 10_000));
  }

  /** A separate count for work that is bounded in another way. It still ends on an interrupt. */
  public Effort unlimited() {
    return new Effort(
        new StateLimits(Long.MAX_VALUE, Long.MAX_VALUE, limits.calls(), Long.MAX_VALUE));
  }

  /** How many states the search has met. Any thread may ask. */
  public int states() {
    return statesShown;
  }

  public long work() {
    return work;
  }

  public void spend(long units) {
    work += units;
    if (work >= nextCheck) {
      check();
    }
  }

  /** Notes that a table now has so many states. */
  public void reached(int count) {
    states = Math.max(states, count);
    if (count > limits.states()) {
      throw new Undecided(
          "There are more than %s states, and perhaps infinitely many. Raise --max-states."
              .formatted(Phrases.grouped(limits.states())));
    }
  }

  /** Gives what a part of the search finds, or null if it needs more than so much work. */
  public <T> @Nullable T attempt(long allowance, Supplier<@Nullable T> part) {
    long outer = attemptEnd;
    attemptEnd = Math.min(outer, work + Math.min(allowance, Long.MAX_VALUE - work));
    nextCheck = work;
    try {
      return part.get();
    } catch (AllowanceSpent spent) {
      if (work > outer) {
        throw spent;
      }
      return null;
    } finally {
      attemptEnd = outer;
      nextCheck = work;
    }
  }

  /**
   * Runs a search on a large stack. If it ends at a limit, the cause is turned into its result. An
   * interrupt is thrown on as a {@link CancellationException}.
   */
  public <T> T run(Supplier<T> search, Function<String, T> undecided) {
    try {
      return DeepStack.call(search);
    } catch (Undecided limit) {
      return undecided.apply(requireNonNull(limit.getMessage()));
    } catch (SearchBudget.Exhausted exhausted) {
      return undecided.apply(
          "The threads hold too many different data, or too large ones, and the states may be"
              + " infinitely many. Raise --max-states, which allows more work.");
    } catch (OutOfMemoryError full) {
      return undecided.apply(
          "The heap is full after %s states; JAVA_OPTS=-Xmx8g gives it 8 GiB."
              .formatted(Phrases.grouped(states())));
    }
  }

  private void check() {
    statesShown = states;
    nextCheck = Math.min(work + BETWEEN_CHECKS, attemptEnd);
    DeepStack.stopIfInterrupted();
    if (work > budget) {
      throw new Undecided(
          "The search ran out of work after %s states, and there may be infinitely many."
                  .formatted(Phrases.grouped(states))
              + " Raise --max-states, which allows more work.");
    } else if (work > attemptEnd) {
      throw new AllowanceSpent();
    }
  }
}
