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
  private final Set<Endpoint> quarantined = ConcurrentHashMap.newKeySet();

  Quarantines(ActorSystem system, Network.Role role, Runnable restart) {
    this.system = system;
    this.role = role;
    this.restart = restart;
  }

  /**
   * Called when a peer has quarantined this system. A client always restarts. A node restarts only
   * if the peer is a member of its cluster, which is also the rule of Akka's split brain resolver.
   */
  void byPeer(UniqueAddress peer) {
    if (role == Network.Role.CLIENT || isMember(peer)) {
      restart.run();
    }
  }

  /**
   * Called when this system has quarantined a peer. A client does not restart yet, because the peer
   * may be a node that it will never send to again.
   */
  void ofPeer(UniqueAddress peer) {
    if (role == Network.Role.CLIENT) {
      quarantined.add(Artery.endpoint(peer.address()));
    }
  }

  /** Restarts this system if a packet is about to go to a peer that it has quarantined. */
  void sending(Endpoint to) {
    if (quarantined.contains(to)) {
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
