package lampi.cluster.distribution;

import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.transport.Transport;
import org.jspecify.annotations.Nullable;

/** The nodes of a run, as one of them knows them, and the way to them and to the client. */
final class Peers {
  /** The root's courier may be among those held back, and then cannot bring {@link #drained}. */
  private static final long LONGEST_WAIT_MILLIS = 5;

  final int self;
  private final Transport mesh;
  private final NavigableMap<Integer, String> nodes = new ConcurrentSkipListMap<>();
  private final AtomicLong sent = new AtomicLong();
  private final AtomicReference<@Nullable Throwable> crash = new AtomicReference<>();
  private volatile boolean closed;

  Peers(Transport mesh) {
    this.mesh = mesh;
    this.self = mesh.self();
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
      mesh.send(part, message.done());
    }
  }

  /** How many messages have gone to other nodes. */
  long sent() {
    return sent.get();
  }

  /** Holds the caller back while too much of what this node sent is unconsumed. */
  void awaitRoom() {
    try {
      while (!closed && mesh.congested()) {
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
    mesh.left();
  }

  /**
   * The run's code threw on a thread of its own. Only a call to the part can tell the cluster so,
   * and a message to itself brings one. Nothing more is sent, or the run might seem to have ended.
   */
  void threw(Throwable thrown) {
    if (crash.compareAndSet(null, thrown)) {
      mesh.send(self, new byte[0]);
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
