package lampi.cluster.distribution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * When an idle node asks for work, and whom. A request stands until it is met or withdrawn, so an
 * idle cluster falls silent. A node that keeps getting branches too small to be worth their journey
 * waits longer and longer before it asks, since each one holds up its lender.
 */
final class StealBackoff {
  private static final int ASKED_AT_ONCE = 2;
  private static final long STEPS_PER_LOAN = 100_000;
  private static final long STEPS_PER_BYTE = 50;
  private static final long SHORTEST_PAUSE = TimeUnit.MICROSECONDS.toNanos(100);
  private static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(500);

  private final Set<Integer> asked = new HashSet<>();
  private long pause;
  private long notBefore = System.nanoTime();

  /** The nodes to ask now. */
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

  /** Work has come from this node. Gives the others whose requests are to be withdrawn. */
  List<Integer> fed(int lender) {
    asked.remove(lender);
    List<Integer> rest = List.copyOf(asked);
    asked.clear();
    return rest;
  }

  /** A loan is repaid, which took so many steps, and so many bytes there and back. */
  void digested(long steps, long bytes) {
    boolean worthwhile = steps >= STEPS_PER_LOAN + STEPS_PER_BYTE * bytes;
    pause = worthwhile ? 0 : Math.min(LONGEST_PAUSE, Math.max(SHORTEST_PAUSE, 2 * pause));
    notBefore = System.nanoTime() + pause;
  }
}
