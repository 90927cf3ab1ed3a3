package lampi.cluster.wire;

/** Sends packets, in order but with no promise that they arrive. It never blocks. */
public interface PacketSender {
  /** Returns the address at which this JVM receives packets. */
  Endpoint self();

  void send(Endpoint to, Packet packet);
}
