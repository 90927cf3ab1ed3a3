package lampi.runtime.cluster.node;

import java.util.function.Consumer;
import lampi.runtime.cluster.net.Station;
import lampi.runtime.cluster.setup.Timing;
import lampi.runtime.cluster.wire.Packet;
import lampi.runtime.cluster.wire.Post;
import lampi.runtime.mesh.Part;

/** A node without Akka, for tests that carry the packets themselves. */
public final class SimulatedNode implements Station {
  private final Reception reception;

  public SimulatedNode(Post post, String name, Timing timing, Part.Factory parts) {
    Consumer<String> noJournal = line -> {};
    reception = new Reception(post, () -> name, timing, parts, noJournal);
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
