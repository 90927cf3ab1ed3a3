package lampi.cluster.distribution;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import lampi.cluster.protocol.Ids;
import lampi.cluster.transport.MessageWriter;
import lampi.cluster.transport.Transport;

/** One node's list of the nodes in a run. It also sends messages to them and to the client. */
final class Peers {

  final int self;
  final Transport transport;
  private final long started;
  private volatile String name = "";
  private volatile List<Integer> nodes = List.of();
  private final Set<Integer> out = new HashSet<>();
  private long serial;
  private volatile boolean failed;

  Peers(Transport transport) {
    this.transport = transport;
    self = transport.self();
    started = transport.now();
  }

  /** An id that has not been given in this run, even before it went back to a snapshot. */
  synchronized long newId() {
    return Ids.of(++serial, self);
  }

  /** The nanoseconds since this part began. */
  long now() {
    return transport.now() - started;
  }

  synchronized void joined(int part, String node) {
    name = part == self ? node : name;
    if (!out.contains(part)) {
      nodes = Stream.concat(nodes.stream(), Stream.of(part)).sorted().toList();
    }
  }

  /** The node is lost, or about to shut down. */
  synchronized void remove(int part) {
    if (out.add(part)) {
      nodes = nodes.stream().filter(node -> node != part).toList();
    }
  }

  /** The nodes that take work, this one included, lowest first. */
  List<Integer> all() {
    return nodes;
  }

  /** This node's name. */
  String name() {
    return name;
  }

  void send(int part, MessageWriter message) {
    if (!failed) {
      transport.send(part, message.done());
    }
  }

  /**
   * Takes an exception from one of the run's own threads. The cluster notices only those from its
   * calls to the part, so it is thrown again in one. No further messages are sent, because they
   * could make the run seem to have ended normally.
   */
  void threw(Throwable thrown) {
    failed = true;
    transport.schedule(
        0,
        () -> {
          if (thrown instanceof Error error) {
            throw error;
          }
          throw thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
        });
  }
}
