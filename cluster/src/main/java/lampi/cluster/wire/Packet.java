package lampi.cluster.wire;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** One Akka message between two JVMs. */
public sealed interface Packet {
  /** Identifies a part by its run and its number in that run. */
  record PartId(long run, int part) {}

  /** What a node is doing. */
  enum State {
    SERVING,
    /**
     * The node is about to be silent for a moment while it rejoins the cluster. It keeps its runs.
     */
    REJOINING,
    LEAVING
  }

  /** Carries one segment of the stream between two parts of the same run. */
  record Frame(PartId to, int from, Segment segment) implements Packet {}

  /**
   * A client's heartbeat. It lists all the parts that the node should hold for this client, so the
   * same packet both opens and closes runs.
   *
   * @param number grows with each heartbeat, so that the node can ignore one that arrives late
   * @param leaseId copied from the node's last reply; the node ignores the list of parts unless
   *     this is its current lease for the client
   */
  record Heartbeat(Endpoint from, long client, long number, long leaseId, List<PartId> partIds)
      implements Packet {}

  /**
   * A node's reply to a {@link Heartbeat}.
   *
   * @param number the number of the latest heartbeat that the node has received
   * @param leaseId changes when the node has forgotten this client, because the node was restarted
   *     or the client was silent for too long
   */
  record HeartbeatReply(
      Endpoint from,
      String name,
      State state,
      long number,
      long leaseId,
      List<PartEnded> endings,
      List<UnreachablePeer> unreachablePeers)
      implements Packet {}

  /** Why a part on a node has ended. */
  enum Reason {
    /** The node is shutting down, in good order. */
    LEFT,
    /** The part got a malformed message or ran out of memory. The run may go on without it. */
    FAILED,
    /** The part met a fault of lampi, which ends the run. */
    FAULT
  }

  /** Tells the client that a part on the node has ended, and why. */
  record PartEnded(PartId partId, Reason reason, String cause) {}

  /**
   * Tells the client that the part {@code partId} has waited too long for the part {@code about} to
   * acknowledge its segments.
   */
  record UnreachablePeer(PartId partId, int about) {}

  /** Asks a node for a {@link Report}. */
  record StatusRequest(Endpoint from) implements Packet {}

  /** Tells a node to shut down. It sends a {@link Report} first. */
  record Stop(Endpoint from) implements Packet {}

  /**
   * A node's status.
   *
   * @param members the cluster as this node sees it; empty until it has joined one
   * @param expiry when its certificate expires, if it has one
   */
  record Report(
      Endpoint from,
      String name,
      State state,
      List<Member> members,
      Usage usage,
      Optional<Instant> expiry)
      implements Packet {}

  /** A member of Akka Cluster, with its status there. */
  record Member(Endpoint endpoint, String status, boolean reachable) {}

  /**
   * The load of a node, summed over its runs.
   *
   * @param rate communications in the last second
   */
  record Usage(int runs, long channels, long rate, int cores, long heap, long heapLimit) {}

  /** The result of decoding a frame whose segment is malformed. It is never sent. */
  record MalformedFrame(PartId to, int from, String cause) implements Packet {}

  /**
   * The result of decoding a packet of another release. It is never sent.
   *
   * @param name the name of a node, and empty for a client
   * @param asking whether the packet was a request, whose sender expects a reply
   */
  record VersionMismatch(Endpoint from, Release release, String name, boolean asking)
      implements Packet {}
}
