package lampi.runtime.threads;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * An executor for actors that do very little with each message. A <i>lane</i> is a thread with a
 * queue of its own. Waking another thread costs more than a hundred such messages, so a task that
 * is submitted from a lane goes on that same lane's queue. A new lane starts for a task from any
 * other thread, or when a lane's queue grows long while a core is free. A lane ends when its queue
 * is empty. Different runs seldom share a lane, so a run that blocks does not hold up the others.
 */
public final class AffinityExecutor extends AbstractExecutorService {
  private static final int MOST_LANES = 64;
  private static final int LONG_QUEUE = 256;
  private static final int TASKS_BETWEEN_REBALANCES = 64;
  private static final ThreadLocal<@Nullable Lane> CURRENT = new ThreadLocal<>();

  private final int cores = Runtime.getRuntime().availableProcessors();
  private final ExecutorService threads = LargeStackThread.pool("lampi-lane");

  /** Tasks from other threads that arrived when no more lanes could be started. */
  private final Queue<Runnable> overflow = new ConcurrentLinkedQueue<>();

  private final BitSet numbers = new BitSet();
  private volatile int open;

  /** The number of the calling thread's lane. */
  public static int number() {
    Lane lane = CURRENT.get();
    return lane == null ? 0 : lane.number;
  }

  @Override
  public void execute(Runnable task) {
    Lane lane = CURRENT.get();
    if (lane != null && lane.owner() == this) {
      lane.queue.add(task);
    } else {
      enter(task);
    }
  }

  private synchronized void enter(Runnable task) {
    if (open < MOST_LANES) {
      openLane(new ArrayDeque<>(List.of(task)));
    } else {
      overflow.add(task);
    }
  }

  private synchronized void openLane(Deque<Runnable> queue) {
    int number = numbers.nextClearBit(0);
    threads.execute(new Lane(number, queue));
    numbers.set(number);
    open++;
  }

  /**
   * Closes the lane and returns null, unless an overflow task is waiting, which it returns instead.
   */
  private synchronized @Nullable Runnable closeLane(int number) {
    Runnable more = overflow.poll();
    if (more == null) {
      numbers.clear(number);
      open--;
    }
    return more;
  }

  private final class Lane implements Runnable {
    final int number;
    final Deque<Runnable> queue;

    Lane(int number, Deque<Runnable> queue) {
      this.number = number;
      this.queue = queue;
    }

    AffinityExecutor owner() {
      return AffinityExecutor.this;
    }

    @Override
    public void run() {
      CURRENT.set(this);
      boolean closed = false;
      try {
        drain();
        closed = true;
      } finally {
        CURRENT.remove();
        if (!closed) {
          // Akka lets a fatal error through, and the other actors in the queue must not be lost.
          threads.execute(this);
        }
      }
    }

    private void drain() {
      for (int done = 1; ; done++) {
        Runnable task = queue.isEmpty() ? closeLane(number) : queue.poll();
        if (task == null) {
          return;
        }
        task.run();
        if (done % TASKS_BETWEEN_REBALANCES == 0) {
          rebalance();
        }
      }
    }

    private void rebalance() {
      Runnable outside = overflow.poll();
      if (outside != null) {
        queue.add(outside);
      }
      if (queue.size() >= LONG_QUEUE && open < cores) {
        Deque<Runnable> half = new ArrayDeque<>();
        while (half.size() < queue.size()) {
          half.addFirst(queue.removeLast());
        }
        openLane(half);
      }
    }
  }

  @Override
  public void shutdown() {
    threads.shutdown();
  }

  @Override
  public List<Runnable> shutdownNow() {
    return threads.shutdownNow();
  }

  @Override
  public boolean isShutdown() {
    return threads.isShutdown();
  }

  @Override
  public boolean isTerminated() {
    return threads.isTerminated();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return threads.awaitTermination(timeout, unit);
  }
}
