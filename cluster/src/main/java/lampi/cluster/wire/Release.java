package lampi.cluster.wire;

import lampi.calculus.text.Resource;

/**
 * The lampi that a JVM runs. Every node compiles a run's program for itself, so all JVMs of a run
 * must have the same release, even if two releases have one protocol.
 *
 * @param version empty for a JVM whose protocol does not give it
 */
public record Release(String version, int protocol) {
  /** Raise the protocol with any change to a packet or to the messages between parts. */
  public static final Release OWN =
      new Release(Resource.text(Release.class, "release.txt").strip(), 7);

  /** From this protocol on, the sender of a packet is followed by its version. */
  static final int FIRST_WITH_VERSION = 5;

  /** Such as {@code lampi 1.0.0 (protocol 1)}. */
  @Override
  public String toString() {
    String name =
        !version.isEmpty()
            ? "lampi " + version
            : protocol == 1 ? "lampi 1.0.0" : "an earlier lampi";
    return name + " (protocol " + protocol + ")";
  }
}
