package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import lampi.runtime.machine.Choice;
import lampi.runtime.machine.Offer;
import lampi.runtime.value.Work;

/**
 * The offers that a node's workers have made on remote channels. A message between nodes costs as
 * much as thousands of steps, so while the node has other threads to run, the offers wait for more
 * to share it. They are due once half of those threads have left with them.
 */
final class Outbox {
  private static final int MOST_OFFERS = 8192;
  private static final long NANOS_PER_SPARE_THREAD = 1_000_000;
  private static final long LONGEST_WAIT_NANOS = 20_000_000;

  private List<Work> offers = new ArrayList<>();
  private int spareThreads;
  private int leavingThreads;
  private long due;

  /** Says how many more threads are ready than the node has workers. */
  void setSpareThreads(int count) {
    spareThreads = count;
  }

  /** Returns whether this offer has changed {@link #due}. */
  boolean add(Work offer, LongSupplier clock) {
    offers.add(offer);
    leavingThreads += carriesThread(offer) ? 1 : 0;
    if (offers.size() == 1) {
      long wait = Math.min(LONGEST_WAIT_NANOS, NANOS_PER_SPARE_THREAD * Math.max(0, spareThreads));
      due = clock.getAsLong() + wait;
    }
    boolean isEnough = due > 0 && (isFull() || 2 * leavingThreads > Math.max(0, spareThreads));
    due = isEnough ? 0 : due;
    return isEnough || offers.size() == 1 || offers.size() == MOST_OFFERS;
  }

  static boolean carriesThread(Work work) {
    return work instanceof Choice || (work instanceof Offer offer && offer.next != null);
  }

  boolean isFull() {
    return offers.size() >= MOST_OFFERS;
  }

  /** When the offers are to be sent, if there are any. */
  long due() {
    return due;
  }

  List<Work> offers() {
    return offers;
  }

  List<Work> take() {
    List<Work> all = offers;
    offers = new ArrayList<>();
    leavingThreads = 0;
    due = 0;
    return all;
  }
}
