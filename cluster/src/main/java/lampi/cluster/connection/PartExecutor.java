package lampi.cluster.connection;

import java.util.ArrayDeque;
import java.util.Deque;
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
final class PartExecutor {
  private final Deque<Consumer<RunPart>> calls = new ArrayDeque<>();
  private volatile @Nullable RunPart part;
  private volatile boolean closed;
  private @Nullable Thread busy;

  /**
   * Starts the thread, which first creates the part. When the thread ends, it calls {@code ended}
   * with what was thrown, or with null.
   */
  void start(Supplier<RunPart> maker, Consumer<@Nullable Throwable> ended) {
    Daemons.start("lampi-part", () -> serve(maker, ended));
  }

  synchronized void submit(Consumer<RunPart> call) {
    if (!closed) {
      calls.add(call);
      notifyAll();
    }
  }

  /** Drops the queued calls. The part is closed when its current call returns. */
  synchronized void close(boolean interrupting) {
    closed = true;
    calls.clear();
    notifyAll();
    if (interrupting && busy != null) {
      busy.interrupt();
    }
  }

  boolean isClosed() {
    return closed;
  }

  RunPart.Load load() {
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
      LoggerFactory.getLogger(PartExecutor.class).warn("A part failed as it closed", e);
    }
  }

  private synchronized @Nullable Consumer<RunPart> next() throws InterruptedException {
    busy = null;
    while (calls.isEmpty() && !closed) {
      wait();
    }
    busy = closed ? null : Thread.currentThread();
    return calls.poll();
  }
}
