package lampi.calculus.lts;

import java.math.BigInteger;
import lampi.calculus.trace.TraceValue;

/**
 * The work that one search may do.
 *
 * <p>Limits on steps and on states do not bound a search, because one state may hold thousands of
 * threads, or an integer that doubles its length at each step. So whatever takes time or memory in
 * the size of a state pays for it here, before it is done. The prices are rough, but they are
 * counts and not times, so a search ends at the same place on every machine.
 */
public final class SearchBudget {
  /** The budget of a system that has no limit. It never changes, so threads may share it. */
  static final SearchBudget UNLIMITED = new SearchBudget(Long.MAX_VALUE);

  /** The price of copying a channel with its two queues. */
  static final long CHANNEL = 40;

  /** The price of making an action, sorting it among the others and printing it. */
  static final long ACTION = 30;

  /** The price of a name in the text of a configuration. */
  static final long NAME = 6;

  /** The default budget, which amounts to a few seconds and a few hundred megabytes. */
  private static final long USUAL = 100_000_000;

  /**
   * Each new state refunds up to this much, so states of ordinary size cost nothing. The limits on
   * depth and on the number of states already bound those.
   */
  private static final long FREE_PER_STATE = 1_500;

  /** A configuration may hold at most the whole budget divided by this many prefixes. */
  private static final long PER_PREFIX_HELD = 200;

  /** The search cannot go on. The states that it has made are unusable afterwards. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Exhausted() {
      super("the states are too large", null, false, false);
    }
  }

  private final long whole;
  private long left;

  private SearchBudget(long whole) {
    this.whole = whole;
    left = whole;
  }

  /** The usual budget, which grows in proportion once a limit is raised above its usual value. */
  public static SearchBudget forLimit(long limit, long usualLimit) {
    return new SearchBudget((long) (USUAL * Math.max(1, (double) limit / usualLimit)));
  }

  void spend(long work) {
    if (whole != Long.MAX_VALUE) {
      left -= work;
      if (left < 0) {
        throw new Exhausted();
      }
    }
  }

  /** Charges for printing a value or computing with it. Only a long integer costs anything. */
  void spendOn(TraceValue value) {
    if (value.plain() instanceof BigInteger integer) {
      long words = integer.bitLength() / Long.SIZE;
      spend(words * (4 + (long) Math.sqrt((double) words)));
    }
  }

  /** Refuses a configuration that would fill the heap before anything has to pay for its size. */
  void hold(int prefixes) {
    if (prefixes > whole / PER_PREFIX_HELD) {
      throw new Exhausted();
    }
  }

  void beginState() {
    if (left < whole) {
      left += Math.min(FREE_PER_STATE, whole - left);
    }
  }
}
