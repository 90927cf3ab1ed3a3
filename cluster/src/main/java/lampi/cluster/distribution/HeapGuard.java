package lampi.cluster.distribution;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import lampi.runtime.machine.RunState;
import lampi.runtime.session.Outcome;

/**
 * Shares a node's heap among its runs. Each may use what the others leave. When the heap is full,
 * all are held and measured, and the one that holds most ends.
 */
public final class HeapGuard {
  private static final long FIRST_MEASURE_BYTES = 1 << 20;

  /** Measuring takes memory too. So every run that holds more than this part of the heap ends. */
  private static final int LARGEST_MEASURED_PART = 4;

  private final BooleanSupplier isFull;
  private final List<NodeRun> runs = new CopyOnWriteArrayList<>();

  public HeapGuard(BooleanSupplier isFull) {
    this.isFull = isFull;
  }

  void add(NodeRun run) {
    runs.add(run);
  }

  void remove(NodeRun run) {
    runs.remove(run);
  }

  /** The caller must hold no run's lock. */
  synchronized void check() {
    // A run that has ended gives its memory back as soon as its client closes it.
    if (runs.stream().anyMatch(run -> run.state.isOver()) || !isFull.getAsBoolean()) {
      return;
    }
    List<NodeRun> all = List.copyOf(runs);
    all.forEach(run -> run.suspend(true));
    try {
      for (NodeRun run : largest(all)) {
        run.state.end(new Outcome.OutOfMemory());
      }
    } finally {
      all.forEach(run -> run.suspend(false));
    }
  }

  /** Measures with a growing limit, until at most one run is beyond it. */
  private static List<NodeRun> largest(List<NodeRun> all) {
    long most = Runtime.getRuntime().maxMemory() / LARGEST_MEASURED_PART;
    List<NodeRun> candidates = all;
    for (long limit = FIRST_MEASURE_BYTES;
        candidates.size() > 1;
        limit = Math.min(most, 4 * limit)) {
      Map<NodeRun, Long> sizes = new LinkedHashMap<>();
      for (NodeRun run : candidates) {
        sizes.put(run, measure(run, limit));
      }
      long bound = Math.min(limit + 1, Collections.max(sizes.values()));
      candidates = candidates.stream().filter(run -> sizes.getOrDefault(run, 0L) >= bound).toList();
      if (bound <= limit || limit == most) {
        break;
      }
    }
    return candidates;
  }

  private static long measure(NodeRun run, long limit) {
    RunState state = run.state;
    synchronized (state) {
      try {
        while (!state.isAtRest() && !state.isOver()) {
          state.wait();
        }
        List<Object> roots = state.roots();
        roots.addAll(run.sharedRoots());
        HeapWalk walk = new HeapWalk(any -> true);
        return walk.walk(roots, limit) ? walk.bytes() : limit + 1;
      } catch (OutOfMemoryError e) {
        return limit + 1;
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return 0;
      }
    }
  }
}
