package lampi.cluster.net;

import akka.actor.ActorSystem;
import akka.cluster.Cluster;
import akka.cluster.Member;
import akka.remote.UniqueAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import lampi.cluster.wire.Endpoint;

/**
 * Decides whether a quarantine calls for a new actor system here. Once Artery has quarantined a
 * peer, the two cannot talk until one of them has a new system. It does that to any peer after two
 * idle minutes, so a client that was suspended quarantines every node when it wakes. Between a
 * client and a node it is always the client that starts anew, since that disturbs nobody else.
 */
final class Quarantines {
  private final ActorSystem system;
  private final Network.Role role;
  private final Runnable restart;
  private final Set<Endpoint> barred = ConcurrentHashMap.newKeySet();

  Quarantines(ActorSystem system, Network.Role role, Runnable restart) {
    this.system = system;
    this.role = role;
    this.restart = restart;
  }

  /** A peer has quarantined this system. A node heeds only a member, as Akka's resolver does. */
  void byPeer(UniqueAddress peer) {
    if (role == Network.Role.CLIENT || isMember(peer)) {
      restart.run();
    }
  }

  /** This system has quarantined a peer, which may merely be a node that is gone for good. */
  void ofPeer(UniqueAddress peer) {
    if (role == Network.Role.CLIENT) {
      barred.add(Artery.endpoint(peer.address()));
    }
  }

  /** A packet is about to go to this peer. */
  void sending(Endpoint to) {
    if (barred.contains(to)) {
      restart.run();
    }
  }

  private boolean isMember(UniqueAddress peer) {
    for (Member member : Cluster.get(system).state().getMembers()) {
      if (member.address().equals(peer.address())
          && member.uniqueAddress().longUid() == peer.uid()) {
        return true;
      }
    }
    return false;
  }
}
