package lampi.cluster.wire;

/** A change to who is in a run. The client sends it down each link, among its part's messages. */
public sealed interface MembershipNotice {
  int part();

  /** A node has entered the run. */
  record Joined(int part, String name, Endpoint endpoint) implements MembershipNotice {}

  /** A node is out of the run. */
  record Lost(int part, String cause) implements MembershipNotice {}
}
