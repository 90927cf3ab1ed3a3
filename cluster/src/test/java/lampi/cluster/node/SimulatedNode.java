package lampi.cluster.node;

import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import lampi.cluster.connection.PartExecutor;
import lampi.cluster.net.PacketHandler;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.transport.RunPart;
import lampi.cluster.wire.Packet;
import lampi.cluster.wire.PacketSender;

/** A node without Akka, for the simulation. It reports no members and no load. */
public final class SimulatedNode implements PacketHandler {
  private static final Packet.Usage IDLE = new Packet.Usage(0, 0, 0, 1, 0, 0);

  private final PacketSender sender;
  private final String name;
  private final ClientRegistry clients;

  public SimulatedNode(
      PacketSender sender,
      String name,
      ClusterTimeouts timing,
      RunPart.Factory parts,
      Supplier<PartExecutor> executors,
      LongSupplier random) {
    this.sender = sender;
    this.name = name;
    this.clients =
        new ClientRegistry(sender, () -> name, timing, parts, executors, random, line -> {});
  }

  @Override
  public void receive(Packet packet) {
    if (packet instanceof Packet.StatusRequest request) {
      sender.send(
          request.from(),
          new Packet.Report(
              sender.self(), name, clients.state(), List.of(), IDLE, Optional.empty()));
    } else {
      clients.receive(packet);
    }
  }

  @Override
  public void tick() {
    clients.tick();
  }

  @Override
  public void restarting() {
    clients.rejoining(true);
  }

  public void leave() {
    clients.leave();
  }

  public int openParts() {
    return clients.openParts().size();
  }

  public void close() {
    clients.close();
  }
}
