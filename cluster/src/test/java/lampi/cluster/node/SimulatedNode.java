package lampi.cluster.node;

import java.util.function.Consumer;
import lampi.cluster.net.PacketHandler;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.transport.RunPart;
import lampi.cluster.wire.Packet;
import lampi.cluster.wire.PacketSender;

/** A node without Akka, for tests that carry the packets themselves. */
public final class SimulatedNode implements PacketHandler {
  private final ClientRegistry clients;

  public SimulatedNode(
      PacketSender sender, String name, ClusterTimeouts timing, RunPart.Factory parts) {
    Consumer<String> noLog = line -> {};
    clients = new ClientRegistry(sender, () -> name, timing, parts, noLog);
  }

  @Override
  public void receive(Packet packet) {
    clients.receive(packet);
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
