package lampi.cluster.node;

import java.util.function.Consumer;
import lampi.cluster.net.PacketHandler;
import lampi.cluster.setup.ClusterTimeouts;
import lampi.cluster.transport.RunPart;
import lampi.cluster.wire.Packet;
import lampi.cluster.wire.PacketSender;

/** A node without Akka, for tests that carry the packets themselves. */
public final class SimulatedNode implements PacketHandler {
  private final ClientRegistry reception;

  public SimulatedNode(
      PacketSender post, String name, ClusterTimeouts timing, RunPart.Factory parts) {
    Consumer<String> noJournal = line -> {};
    reception = new ClientRegistry(post, () -> name, timing, parts, noJournal);
  }

  @Override
  public void hear(Packet packet) {
    reception.hear(packet);
  }

  @Override
  public void tick() {
    reception.tick();
  }

  @Override
  public void restarting() {
    reception.rejoining(true);
  }

  public void leave() {
    reception.leave();
  }

  public int seats() {
    return reception.seats().size();
  }

  public void close() {
    reception.close();
  }
}
