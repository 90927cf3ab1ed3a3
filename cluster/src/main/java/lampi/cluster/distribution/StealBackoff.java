package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Decides when an idle node sends steal requests, and to which victims. A request stays valid until
 * it is served or cancelled, so an idle cluster sends no messages. A thief that keeps getting tasks
 * too small to be worth sending backs off exponentially, because each one delays its victim.
 */
final class StealBackoff {
  private static final int ASKED_AT_ONCE = 2;
  private static final long STEPS_PER_TASK = 100_000;
  private static final long STEPS_PER_BYTE = 50;
  private static final long NANOS_PER_TASK = TimeUnit.MILLISECONDS.toNanos(5);
  private static final long NANOS_PER_BYTE = 4;
  private static final long RUNNING_PER_COPYING = 2;
  private static final long SHORTEST_PAUSE = TimeUnit.MICROSECONDS.toNanos(100);
  private static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(500);

  /**
   * What a stolen task did, and what it cost to move.
   *
   * @param bytes those of both the task and its result
   * @param copyingNanos the time that the thief took to read the task and to write its result
   */
  record TaskCost(long steps, long runningNanos, long bytes, long copyingNanos) {
    /** Time counts as well as steps, since one step of a primitive may read a whole text. */
    boolean wasWorthMoving() {
      return steps >= STEPS_PER_TASK + STEPS_PER_BYTE * bytes
          || runningNanos
              >= NANOS_PER_TASK + NANOS_PER_BYTE * bytes + RUNNING_PER_COPYING * copyingNanos;
    }
  }

  private final Set<Integer> asked = new HashSet<>();
  private long pause;
  private long notBefore = System.nanoTime();

  /** Returns the victims to send a steal request to now. */
  List<Integer> next(List<Integer> others) {
    if (System.nanoTime() - notBefore < 0) {
      return List.of();
    }
    List<Integer> chosen = new ArrayList<>(others);
    chosen.removeAll(asked);
    Collections.shuffle(chosen);
    chosen = chosen.subList(0, Math.min(ASKED_AT_ONCE, chosen.size()));
    asked.addAll(chosen);
    return chosen;
  }

  /**
   * Records that a task has come from this victim. Returns the other victims, whose steal requests
   * should be cancelled.
   */
  List<Integer> taskReceived(int victim) {
    asked.remove(victim);
    List<Integer> rest = List.copyOf(asked);
    asked.clear();
    return rest;
  }

  /** Adjusts the pause after a stolen task has finished. */
  void taskFinished(TaskCost cost) {
    pause =
        cost.wasWorthMoving() ? 0 : Math.min(LONGEST_PAUSE, Math.max(SHORTEST_PAUSE, 2 * pause));
    notBefore = System.nanoTime() + pause;
  }
}
