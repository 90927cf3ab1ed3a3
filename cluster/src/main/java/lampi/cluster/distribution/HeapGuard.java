package lampi.cluster.distribution;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import lampi.runtime.machine.RunState;
import lampi.runtime.session.Outcome;

/**
 * Shares a node's heap among its runs. Each may use what the others leave. When the heap is full,
 * all are held and measured, and the one that holds most ends.
 */
public final class HeapGuard {
  /** A run, and how to tell its part that it has been ended. */
  private record Member(NodeRun run, Runnable ended) {}

  private static final long FIRST_MEASURE_BYTES = 1 << 20;

  /** Measuring takes memory too. So every run that holds more than this part of the heap ends. */
  private static final int LARGEST_MEASURED_PART = 4;

  /** A run that takes longer to come to rest cannot be measured, and counts as large. */
  private static final long LONGEST_WAIT_NANOS = TimeUnit.SECONDS.toNanos(30);

  private static final long POLL_MILLIS = 100;

  private final BooleanSupplier isFull;
  private final List<Member> members = new CopyOnWriteArrayList<>();

  public HeapGuard(BooleanSupplier isFull) {
    this.isFull = isFull;
  }

  void add(NodeRun run, Runnable ended) {
    members.add(new Member(run, ended));
  }

  void remove(NodeRun run) {
    members.removeIf(member -> member.run() == run);
  }

  /** The caller must hold no run's lock. */
  synchronized void check() {
    if (isAboutToBeFreed() || !isFull.getAsBoolean()) {
      return;
    }
    List<Member> all = List.copyOf(members);
    try {
      all.forEach(member -> member.run().suspend(true));
      // The heap may have been full only of a snapshot that was being written.
      List<Member> largest = isFull.getAsBoolean() ? largest(all) : List.of();
      if (all.stream().noneMatch(member -> member.run().state.isOver())) {
        for (Member member : largest) {
          member.run().state.end(new Outcome.OutOfMemory());
          member.ended().run();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (OutOfMemoryError e) {
      // The heap is still full, so the next check tries again.
    } finally {
      for (Member member : all) {
        member.run().suspend(false);
      }
    }
  }

  private boolean isAboutToBeFreed() {
    return members.stream().anyMatch(member -> member.run().state.isOver());
  }

  /** Measures with a growing limit, until at most one run is beyond it. */
  private static List<Member> largest(List<Member> all) throws InterruptedException {
    long most = Runtime.getRuntime().maxMemory() / LARGEST_MEASURED_PART;
    long deadline = System.nanoTime() + LONGEST_WAIT_NANOS;
    List<Member> candidates = all;
    for (long limit = FIRST_MEASURE_BYTES;
        candidates.size() > 1;
        limit = Math.min(most, 4 * limit)) {
      Map<Member, Long> sizes = new HashMap<>();
      for (Member member : candidates) {
        sizes.put(member, measure(member.run(), limit, deadline));
      }
      long bound = Math.min(limit + 1, Collections.max(sizes.values()));
      candidates = candidates.stream().filter(it -> sizes.getOrDefault(it, 0L) >= bound).toList();
      if (bound <= limit || limit == most) {
        break;
      }
    }
    return candidates;
  }

  private static long measure(NodeRun run, long limit, long deadline) throws InterruptedException {
    RunState state = run.state;
    synchronized (state) {
      while (!state.isAtRest() && !state.isOver() && System.nanoTime() - deadline < 0) {
        state.wait(POLL_MILLIS);
      }
      if (!state.isAtRest()) {
        return limit + 1;
      }
      try {
        List<Object> roots = state.roots();
        roots.addAll(run.sharedRoots());
        HeapWalk walk = new HeapWalk(any -> true);
        return walk.walk(roots, limit) ? walk.bytes() : limit + 1;
      } catch (OutOfMemoryError e) {
        return limit + 1;
      }
    }
  }
}
