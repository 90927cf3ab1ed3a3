package lampi.cluster.simulation;

/** The packets that a host has sent or received, and their encoded size. */
public record Traffic(long packets, long bytes) {
  static final Traffic NONE = new Traffic(0, 0);

  static Traffic of(byte[] packet) {
    return new Traffic(1, packet.length);
  }

  public Traffic plus(Traffic other) {
    return new Traffic(packets + other.packets, bytes + other.bytes);
  }
}
