package lampi.cluster.net;

import lampi.cluster.wire.Packet;

/** What a node or a client does with the packets from its {@link Network}. No method may block. */
public interface PacketHandler {
  void receive(Packet packet);

  /** Called once per heartbeat interval, except while the JVM is paused or the network is down. */
  void tick();

  /** The network is about to go down and come up again. */
  default void restarting() {}
}
