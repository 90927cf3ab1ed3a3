package lampi.runtime.cluster.link;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lampi.runtime.mesh.Part;
import lampi.runtime.threads.Daemons;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Makes the calls to one part, in order, on a thread of its own. A part that blocks therefore holds
 * up neither heartbeats nor other runs.
 */
final class Courier {
  private final Deque<Consumer<Part>> calls = new ArrayDeque<>();
  private volatile @Nullable Part part;
  private volatile boolean closed;
  private @Nullable Thread busy;

  /** Starts the thread, which makes the part. {@code ended} hears what was thrown, if anything. */
  void start(Supplier<Part> maker, Consumer<@Nullable Throwable> ended) {
    Daemons.start("lampi-courier", () -> serve(maker, ended));
  }

  synchronized void post(Consumer<Part> call) {
    if (!closed) {
      calls.add(call);
      notifyAll();
    }
  }

  /** Drops the calls that wait. The part is closed when the present one returns. */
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

  Part.Load load() {
    Part present = part;
    return present == null ? new Part.Load(0, 0) : present.load();
  }

  private void serve(Supplier<Part> maker, Consumer<@Nullable Throwable> ended) {
    Throwable thrown = null;
    try {
      Part made = maker.get();
      part = made;
      for (Consumer<Part> call = next(); call != null; call = next()) {
        call.accept(made);
      }
    } catch (InterruptedException | RuntimeException | Error e) {
      thrown = closed ? null : e;
    }
    close(false);
    try {
      ended.accept(thrown);
    } finally {
      dismiss();
    }
  }

  private void dismiss() {
    Part last = part;
    part = null;
    Thread.interrupted(); // It was meant for the call before.
    try {
      if (last != null) {
        last.close();
      }
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(Courier.class).warn("A part failed as it closed", e);
    }
  }

  private synchronized @Nullable Consumer<Part> next() throws InterruptedException {
    busy = null;
    while (calls.isEmpty() && !closed) {
      wait();
    }
    busy = closed ? null : Thread.currentThread();
    return calls.poll();
  }
}
