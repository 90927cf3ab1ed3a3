package lampi.cluster.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.connection.PartExecutor;
import lampi.cluster.net.PacketHandler;
import lampi.cluster.transport.Transport;
import lampi.cluster.wire.Packet.Reason;
import lampi.cluster.wire.PacketSender;

/** One process, of a node or of the client, from its start until it is killed. */
final class SimulatedHost {
  /**
   * Each call takes some time, so that a part that keeps calling itself does not stop the clock.
   */
  private static final long LEAST_CALL_LAG = 1_000;

  private final int number;
  private final EventLoop loop;
  private final SimulatedNetwork network;
  private final BooleanSupplier toleratesFaults;
  private final HostExecutor executor;
  private final List<SimulatedExecutor> parts = new ArrayList<>();
  private final List<PartConnections> watched = new ArrayList<>();
  private boolean refusing;

  SimulatedHost(
      int number, EventLoop loop, SimulatedNetwork network, BooleanSupplier toleratesFaults) {
    this.number = number;
    this.loop = loop;
    this.network = network;
    this.toleratesFaults = toleratesFaults;
    this.executor = new HostExecutor(loop);
  }

  HostExecutor executor() {
    return executor;
  }

  PacketSender sender() {
    return network.sender(number, executor);
  }

  PartExecutor newPartExecutor() {
    return new SimulatedExecutor(this);
  }

  /** Passes packets and ticks to the handler, as the network's actor does. */
  void serve(PacketHandler handler, long heartbeatNanos) {
    network.listen(number, packet -> executor.offer(() -> handler.receive(packet)));
    tickLater(handler, heartbeatNanos);
  }

  void kill(boolean refusing) {
    this.refusing = refusing;
    executor.kill();
    network.listen(number, null);
    parts.clear();
  }

  boolean refusesConnections() {
    return refusing;
  }

  void setBlocked(boolean blocked) {
    parts.forEach(part -> part.setBlocked(blocked));
  }

  /** Counts the parts that have been started and not yet closed. */
  int openParts() {
    return parts.size();
  }

  /** Makes it a failure if this transport closes its part, as it does on a malformed segment. */
  Transport watch(Transport transport) {
    watched.add((PartConnections) transport);
    return transport;
  }

  long now() {
    return loop.now();
  }

  long callLag() {
    return LEAST_CALL_LAG + network.upTo(network.weather().callLag());
  }

  void started(SimulatedExecutor part) {
    parts.add(part);
  }

  void threw(Throwable thrown) {
    fault("threw " + thrown, thrown);
  }

  void finished(SimulatedExecutor part) {
    parts.remove(part);
    for (PartConnections connections : watched) {
      connections
          .ending()
          .filter(ending -> ending.reason() != Reason.LEFT)
          .ifPresent(
              ending -> fault("failed: " + ending.cause(), connections.fault().orElse(null)));
    }
    if (parts.isEmpty()) {
      watched.clear();
    }
  }

  private void fault(String what, Throwable cause) {
    if (!toleratesFaults.getAsBoolean()) {
      throw new AssertionError("a part on host " + number + " " + what, cause);
    }
  }

  private void tickLater(PacketHandler handler, long nanos) {
    executor.after(
        nanos,
        () -> {
          handler.tick();
          tickLater(handler, nanos);
        });
  }
}
