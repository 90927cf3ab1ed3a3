package lampi.cluster.wire;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** One Akka message between two JVMs. */
public sealed interface Packet {
  /** A part's place in a run. */
  record Place(long run, int part) {}

  /** What a node is doing. */
  enum State {
    SERVING,
    /** It is about to go silent for a moment, to join the cluster anew. It keeps its runs. */
    REJOINING,
    LEAVING
  }

  /** A segment of the link to a part, from another part of the same run. */
  record Frame(Place to, int from, Segment segment) implements Packet {}

  /**
   * A client's heartbeat. It lists all the places that the node should hold for it, so the same
   * packet opens runs and closes them.
   *
   * @param number grows with each call, so that a late one is known as such
   * @param ticket that of the node's last answer; the places count only if it is still good
   */
  record Call(Endpoint from, long client, long number, long ticket, List<Place> places)
      implements Packet {}

  /**
   * A node's heartbeat.
   *
   * @param number that of the last call heard
   * @param ticket changes when the node has forgotten this client, by a restart or by its silence
   */
  record Answer(
      Endpoint from,
      String name,
      State state,
      long number,
      long ticket,
      List<Ending> endings,
      List<Complaint> complaints)
      implements Packet {}

  /** Why a node has given up a place. */
  enum Reason {
    /** The node is shutting down, in good order. */
    LEFT,
    /** The part got a malformed message or ran out of memory. The run may go on without it. */
    FAILED,
    /** The part met a fault of lampi, which ends the run. */
    FAULT
  }

  /** A node has given up a place. */
  record Ending(Place place, Reason reason, String cause) {}

  /** The part at this place has long had no word from another, which owes it one. */
  record Complaint(Place place, int about) {}

  /** Asks a node for a {@link Report}. */
  record Survey(Endpoint from) implements Packet {}

  /** Tells a node to shut down. It sends a {@link Report} first. */
  record Stop(Endpoint from) implements Packet {}

  /**
   * How a node is.
   *
   * @param members the cluster as it sees it; empty until it has joined one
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
   * What a node's runs hold and do.
   *
   * @param rate communications in the last second
   */
  record Usage(int runs, long channels, long rate, int cores, long heap, long heapLimit) {}

  /** Stands for a frame of which only the destination could be read. */
  record Garbled(Place to, int from, String cause) implements Packet {}

  /** Stands for a packet of another protocol version, of which only the sender could be read. */
  record Foreign(Endpoint from, int version, boolean asking) implements Packet {}
}
