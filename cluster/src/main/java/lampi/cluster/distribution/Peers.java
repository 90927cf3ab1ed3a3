package lampi.cluster.distribution;

import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.transport.Transport;
import org.jspecify.annotations.Nullable;

/** One node's list of the nodes in a run. It also sends messages to them and to the client. */
final class Peers {
  /**
   * How often a waiting sender checks for congestion again. It cannot rely on {@link #drained},
   * because on the root the thread that would call that may itself be waiting.
   */
  private static final long LONGEST_WAIT_MILLIS = 5;

  final int self;
  private final Transport transport;
  private final NavigableMap<Integer, String> nodes = new ConcurrentSkipListMap<>();
  private final AtomicLong sent = new AtomicLong();
  private final AtomicReference<@Nullable Throwable> crash = new AtomicReference<>();
  private volatile boolean closed;

  Peers(Transport transport) {
    this.transport = transport;
    this.self = transport.self();
  }

  void joined(int part, String node) {
    nodes.put(part, node);
  }

  void lost(int part) {
    nodes.remove(part);
  }

  boolean isLive(int part) {
    return nodes.containsKey(part);
  }

  /** The live nodes, this one included. */
  List<Integer> all() {
    return List.copyOf(nodes.keySet());
  }

  String name(int part) {
    return nodes.getOrDefault(part, "node " + part);
  }

  void toNode(int part, MessageWriter message) {
    sent.incrementAndGet();
    send(part, message);
  }

  void toClient(MessageWriter message) {
    send(Transport.CLIENT, message);
  }

  private void send(int part, MessageWriter message) {
    if (crash.get() == null) {
      transport.send(part, message.done());
    }
  }

  /** How many messages have gone to other nodes. */
  long sent() {
    return sent.get();
  }

  /** Blocks the caller while too many of this node's messages are unconsumed. */
  void awaitRoom() {
    try {
      while (!closed && transport.congested()) {
        synchronized (this) {
          wait(LONGEST_WAIT_MILLIS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized void drained() {
    notifyAll();
  }

  void left() {
    transport.left();
  }

  /**
   * Records an exception from one of the run's own threads. The cluster only notices exceptions
   * from its calls to the part, so this sends the part an empty message, whose handler calls {@link
   * #rethrow}. No further messages are sent, because they could make the run seem to have ended
   * normally.
   */
  void threw(Throwable thrown) {
    if (crash.compareAndSet(null, thrown)) {
      transport.send(self, new byte[0]);
    }
  }

  /** Throws what {@link #threw} was given, if anything. */
  void rethrow() {
    Throwable thrown = crash.get();
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
    }
  }

  void close() {
    closed = true;
  }
}
