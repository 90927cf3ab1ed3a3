package lampi.runtime.fused;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import lampi.runtime.threads.CacheLinePadding;
import lampi.runtime.value.Work;
import org.jspecify.annotations.Nullable;

/**
 * The threads that wait for one worker. It is fair: short threads and long-running ones cannot
 * starve each other, and each kind runs in the order of its arrival.
 *
 * <p>There is one exception. In that order, a tree of threads would have all its leaves in memory
 * at once. So while a long queue is growing, the newest threads run first, for a bounded number of
 * turns.
 */
final class ReadyQueue extends CacheLinePadding {
  /** The turn of a long-running thread lasts about as long as so many turns of the others. */
  private static final int SHORT_TURNS = 4096;

  /** After a long turn, the others get so many turns more for each offer that was made in it. */
  private static final int TURNS_PER_OFFER = 4;

  private static final int LONG_QUEUE = 8192;
  private static final int MOST_NEWEST_IN_A_ROW = 2048;

  private final ArrayDeque<Work> fresh = new ArrayDeque<>();

  /** The threads that have used up a turn. */
  private final ArrayDeque<Work> longRunning = new ArrayDeque<>();

  private int untilLongTurn = SHORT_TURNS;

  /** The length of the long queue when its oldest thread last ran. */
  private int lastLength;

  private int newestInARow;

  void add(Work work) {
    fresh.addLast(work);
  }

  /** Adds a thread whose turn is over, in which it made about so many offers. */
  void addLongRunning(Work thread, int load) {
    longRunning.addLast(thread);
    untilLongTurn = SHORT_TURNS + TURNS_PER_OFFER * Math.min(load, 1 << 24);
  }

  @Nullable Work next() {
    if (longRunning.isEmpty() || (!fresh.isEmpty() && --untilLongTurn >= 0)) {
      return nextFresh();
    }
    untilLongTurn = SHORT_TURNS;
    return longRunning.pollFirst();
  }

  private @Nullable Work nextFresh() {
    int length = fresh.size();
    if (length > LONG_QUEUE) {
      if (length > lastLength && ++newestInARow <= MOST_NEWEST_IN_A_ROW) {
        return fresh.pollLast();
      }
      newestInARow = 0;
      lastLength = length;
    }
    return fresh.pollFirst();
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

  void forEach(Consumer<Work> reader) {
    longRunning.forEach(reader);
    fresh.forEach(reader);
  }

  void removeIf(Predicate<Work> which) {
    longRunning.removeIf(which);
    fresh.removeIf(which);
  }
}
