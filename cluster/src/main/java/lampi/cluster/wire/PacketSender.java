package lampi.cluster.wire;

/** Sends packets, in order but with no promise that they arrive. It never blocks. */
public interface PacketSender {
  /** Where packets for this JVM go. */
  Endpoint self();

  void send(Endpoint to, Packet packet);
}
