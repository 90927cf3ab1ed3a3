package lampi.calculus.lts;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import lampi.calculus.data.Atom;
import lampi.calculus.data.Structure;

/**
 * The work that one search may do.
 *
 * <p>Limits on steps and on states do not bound a search, because one state may hold thousands of
 * threads, or a value that doubles its length at each step. So whatever takes time or memory in the
 * size of a state pays for it here, before it is done. The prices are rough, but they are counts
 * and not times, so a search ends at the same place on every machine.
 */
public final class SearchBudget {
  /** The budget of a system that has no limit. It never changes, so threads may share it. */
  static final SearchBudget UNLIMITED = new SearchBudget(Long.MAX_VALUE);

  /** The price of copying a channel with its two queues. */
  static final long CHANNEL = 40;

  /** The price of making an action, sorting it among the others and printing it. */
  static final long ACTION = 30;

  /** The price of a name, or of a part of a structure, in the text of a configuration. */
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
    if (!isUnlimited()) {
      left -= work;
      if (left < 0) {
        throw new Exhausted();
      }
    }
  }

  /**
   * Charges for printing a value or comparing it. A part costs as often as it occurs, even if it is
   * one object, so a structure that doubles at each step soon uses up the budget.
   */
  void spendOn(Object value) {
    if (isUnlimited()) {
      return;
    } else if (!(value instanceof Structure)) {
      spendOnLeaf(value);
      return;
    }
    Deque<Object> todo = new ArrayDeque<>();
    for (Object next = value; next != null; next = todo.poll()) {
      if (next instanceof Structure structure) {
        Object[] parts = structure.parts();
        spend(NAME * parts.length);
        for (int i = parts.length - 1; i >= 0; i--) {
          todo.push(parts[i]);
        }
      } else {
        spendOnLeaf(next);
      }
    }
  }

  /**
   * Charges for making a copy or a text of a value. Even with no limit, this refuses a structure
   * that would use up the usual budget by itself, as the copy would fill the heap.
   */
  void spendOnCopy(Object value) {
    (isUnlimited() && value instanceof Structure ? new SearchBudget(USUAL) : this).spendOn(value);
  }

  private void spendOnLeaf(Object value) {
    if (value instanceof BigInteger integer) {
      spendOnInteger(integer.bitLength());
    } else if (value instanceof String text) {
      spend(text.length());
    } else if (value instanceof Atom atom) {
      spend(atom.name().length());
    }
  }

  void spendOnInteger(long bits) {
    long words = bits / Long.SIZE;
    spend(words * (4 + (long) Math.sqrt((double) words)));
  }

  boolean isUnlimited() {
    return whole == Long.MAX_VALUE;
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
