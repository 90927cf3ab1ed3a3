package lampi.runtime.spread;

import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import lampi.runtime.mesh.Mesh;
import lampi.runtime.mesh.Writer;

/** The nodes of a run, as one of them knows them, and the way to them and to the client. */
final class Peers {
  /** The root's courier may be among those held back, and then cannot bring {@link #drained}. */
  private static final long LONGEST_WAIT_MILLIS = 5;

  final int self;
  private final Mesh mesh;
  private final NavigableMap<Integer, String> nodes = new ConcurrentSkipListMap<>();
  private final AtomicLong sent = new AtomicLong();
  private volatile boolean closed;

  Peers(Mesh mesh) {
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

  void toNode(int part, Writer message) {
    sent.incrementAndGet();
    mesh.send(part, message.done());
  }

  void toClient(Writer message) {
    mesh.send(Mesh.CLIENT, message.done());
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

  void close() {
    closed = true;
  }
}
