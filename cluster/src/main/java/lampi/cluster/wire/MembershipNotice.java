package lampi.cluster.wire;

/**
 * Says that a node has entered or left a run. The client sends it to each node on the same stream
 * as the messages of its own part, so the two stay in order.
 */
public sealed interface MembershipNotice {
  int part();

  /** A node has entered the run. */
  record Joined(int part, String name, Endpoint endpoint) implements MembershipNotice {}

  /** A node is out of the run. */
  record Lost(int part, String cause) implements MembershipNotice {}
}
