package lampi.context;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import lampi.calculus.syntax.PiProgram;
import org.jspecify.annotations.Nullable;

/** The messages that Java threads send to a π process. A sender never waits. */
public final class QueueFeed implements MessageFeed {
  private record Queued(NamedMessage message, CompletableFuture<Boolean> sent) {}

  private final KnownChannels channels;
  private final Deque<Queued> queue = new ArrayDeque<>();
  private boolean ended;

  public QueueFeed(PiProgram program) {
    channels = new KnownChannels(program);
  }

  /**
   * Queues a message, or throws {@code Undefined} if the process cannot take it. The future
   * completes with true when the message leaves the queue, and with false if it never will.
   */
  public synchronized CompletableFuture<Boolean> add(NamedMessage message) {
    channels.admit(message);
    if (ended) {
      return CompletableFuture.completedFuture(false);
    }
    Queued queued = new Queued(message, new CompletableFuture<>());
    queue.add(queued);
    notifyAll();
    return queued.sent();
  }

  /** Takes no more messages. Those in the queue are still sent. */
  public synchronized void end() {
    ended = true;
    notifyAll();
  }

  @Override
  public KnownChannels channels() {
    return channels;
  }

  @Override
  public synchronized boolean isReady() {
    return ended || !queue.isEmpty();
  }

  @Override
  public @Nullable NamedMessage next() throws InterruptedException {
    Queued queued = take();
    if (queued == null) {
      return null;
    }
    queued.sent().complete(true);
    return queued.message();
  }

  private synchronized @Nullable Queued take() throws InterruptedException {
    while (!isReady()) {
      wait();
    }
    return queue.poll();
  }

  @Override
  public void close() {
    List<Queued> dropped;
    synchronized (this) {
      end();
      dropped = List.copyOf(queue);
      queue.clear();
    }
    dropped.forEach(queued -> queued.sent().complete(false));
  }
}
