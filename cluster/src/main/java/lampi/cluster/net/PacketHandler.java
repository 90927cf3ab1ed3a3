package lampi.cluster.net;

import lampi.cluster.wire.Packet;

/** The logic behind a {@link Network}: a node's or a client's. No call may block. */
public interface PacketHandler {
  void hear(Packet packet);

  /** A heartbeat's time has passed. None comes while the JVM is paused or the network is down. */
  void tick();

  /** The network is about to go down and come up again. */
  default void restarting() {}
}
