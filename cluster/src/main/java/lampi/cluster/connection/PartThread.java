package lampi.cluster.connection;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lampi.cluster.transport.RunPart;
import lampi.runtime.threads.Daemons;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Makes the calls to one part, in order, on a thread of its own. A part that blocks therefore holds
 * up neither heartbeats nor other runs.
 */
public final class PartThread implements PartExecutor {
  /**
   * Over a century. Longer delays are cut to this, so that differences of times cannot overflow.
   */
  private static final long LONGEST_DELAY = Long.MAX_VALUE / 2;

  /** A scheduled action. Its number orders those that are due at the same time. */
  private record Timer(long due, long number, Runnable action) implements Comparable<Timer> {
    @Override
    public int compareTo(Timer other) {
      return due == other.due ? Long.compare(number, other.number) : Long.signum(due - other.due);
    }
  }

  private final Deque<Consumer<RunPart>> calls = new ArrayDeque<>();
  private final Queue<Timer> timers = new PriorityQueue<>();
  private long timersSet;
  private volatile @Nullable RunPart part;
  private volatile boolean closed;

  /** The thread, while it is making a call. */
  private @Nullable Thread busy;

  /** The thread, while it is waiting for a call. */
  private @Nullable Thread idle;

  @Override
  public void start(Supplier<RunPart> maker, Consumer<@Nullable Throwable> ended) {
    Daemons.start("lampi-part", () -> serve(maker, ended));
  }

  @Override
  public synchronized void submit(Consumer<RunPart> call) {
    if (!closed) {
      calls.add(call);
      wake();
    }
  }

  @Override
  public long now() {
    return System.nanoTime();
  }

  @Override
  public synchronized void schedule(long delayNanos, Runnable action) {
    if (!closed) {
      long delay = Math.max(0, Math.min(delayNanos, LONGEST_DELAY));
      timers.add(new Timer(now() + delay, timersSet++, action));
      wake();
    }
  }

  @Override
  public synchronized void close(boolean interrupting) {
    closed = true;
    calls.clear();
    timers.clear();
    wake();
    if (interrupting && busy != null) {
      busy.interrupt();
    }
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public RunPart.Load load() {
    RunPart present = part;
    return present == null ? new RunPart.Load(0, 0) : present.load();
  }

  private void serve(Supplier<RunPart> maker, Consumer<@Nullable Throwable> ended) {
    Throwable thrown = null;
    try {
      RunPart made = maker.get();
      part = made;
      for (Consumer<RunPart> call = next(); call != null; call = next()) {
        call.accept(made);
      }
    } catch (InterruptedException | RuntimeException | Error e) {
      thrown = closed ? null : e;
    }
    close(false);
    try {
      ended.accept(thrown);
    } finally {
      closePart();
    }
  }

  private void closePart() {
    RunPart last = part;
    part = null;
    Thread.interrupted(); // Clears an interrupt that was meant for the previous call.
    try {
      if (last != null) {
        last.close();
      }
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(PartThread.class).warn("A part failed as it closed", e);
    }
  }

  /**
   * Waits for the next call, or returns null once closed. It parks, because {@link Object#wait}
   * rounds a time up to whole milliseconds.
   */
  private @Nullable Consumer<RunPart> next() throws InterruptedException {
    while (true) {
      long patience;
      synchronized (this) {
        patience = queueDueTimers();
        if (closed || !calls.isEmpty()) {
          idle = null;
          busy = closed ? null : Thread.currentThread();
          return calls.poll();
        }
        busy = null;
        idle = Thread.currentThread();
      }
      LockSupport.parkNanos(this, patience);
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
  }

  /**
   * Puts the actions that are due behind the waiting calls, so that neither kind starves the other.
   * Returns the time until the next one is due.
   */
  private long queueDueTimers() {
    while (!timers.isEmpty()) {
      long left = timers.element().due() - now();
      if (left > 0) {
        return left;
      }
      Runnable action = timers.remove().action();
      calls.add(unused -> action.run());
    }
    return LONGEST_DELAY;
  }

  private void wake() {
    if (idle != null) {
      LockSupport.unpark(idle);
      idle = null;
    }
  }
}
