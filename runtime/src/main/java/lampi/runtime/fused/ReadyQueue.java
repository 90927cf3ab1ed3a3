package lampi.runtime.fused;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import lampi.runtime.threads.CacheLinePadding;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * The threads that wait for one worker. Both queues are first in, first out, and neither can starve
 * the other, so every thread gets its turn.
 */
final class ReadyQueue extends CacheLinePadding {
  /** The turn of a long-running thread lasts about as long as so many turns of the others. */
  private static final int SHORT_TURNS = 4096;

  /** After a long turn, the others get so many turns more for each offer that was made in it. */
  private static final int TURNS_PER_OFFER = 4;

  private final ArrayDeque<Work> fresh = new ArrayDeque<>();

  /** The threads that have used up a turn. */
  private final ArrayDeque<Work> longRunning = new ArrayDeque<>();

  private int untilLongTurn = SHORT_TURNS;

  void add(Work work) {
    fresh.addLast(work);
  }

  /** Adds a thread whose turn is over, in which it made about so many offers. */
  void addLongRunning(Work thread, int load) {
    longRunning.addLast(thread);
    untilLongTurn = SHORT_TURNS + TURNS_PER_OFFER * Math.min(load, 1 << 24);
  }

  @Nullable Work next() {
    Work work = --untilLongTurn < 0 ? null : fresh.pollFirst();
    if (work != null) {
      return work;
    }
    untilLongTurn = SHORT_TURNS;
    return longRunning.isEmpty() ? fresh.pollFirst() : longRunning.pollFirst();
  }

  int size() {
    return fresh.size() + longRunning.size();
  }

  /** Removes up to so many threads: long-running ones first, and then those that waited longest. */
  List<Work> take(int count) {
    List<Work> taken = new ArrayList<>();
    while (taken.size() < count && size() > 0) {
      taken.add(longRunning.isEmpty() ? fresh.removeFirst() : longRunning.removeFirst());
    }
    return taken;
  }

  void clear() {
    fresh.clear();
    longRunning.clear();
  }
}
