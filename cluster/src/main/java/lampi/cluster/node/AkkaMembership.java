package lampi.cluster.node;

import akka.actor.ActorSystem;
import akka.actor.CoordinatedShutdown;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent.CurrentClusterState;
import akka.cluster.MemberStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import lampi.cluster.net.Artery;
import lampi.cluster.net.Network;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet.Member;
import org.jspecify.annotations.Nullable;

/** A node's membership of Akka Cluster. It follows the node's actor system across restarts. */
final class AkkaMembership implements SeedSelection.Membership {
  private static final long LEAVE_TIMEOUT_SECONDS = 4;

  private final Network network;
  private volatile @Nullable Cluster cluster;

  AkkaMembership(Network network) {
    this.network = network;
  }

  void adopt(ActorSystem system) {
    Cluster joining = Cluster.get(system);
    joining.registerOnMemberRemoved(() -> network.restart(system));
    cluster = joining;
  }

  @Override
  public List<Member> members() {
    Cluster now = cluster;
    if (now == null || now.isTerminated()) {
      return List.of();
    }
    CurrentClusterState state = now.state();
    List<Member> members = new ArrayList<>();
    for (akka.cluster.Member member : state.getMembers()) {
      members.add(
          new Member(
              Artery.endpoint(member.address()),
              member.status().toString().toLowerCase(Locale.ROOT),
              !state.getUnreachable().contains(member)
                  && !member.status().equals(MemberStatus.down())));
    }
    return members;
  }

  @Override
  public void join(Endpoint member) {
    Cluster now = cluster;
    if (now != null) {
      now.join(Artery.address(member));
    }
  }

  @Override
  public void restartMembership() {
    Cluster now = cluster;
    if (now != null) {
      network.restart(now.system());
    }
  }

  /**
   * Leaves the cluster cleanly if the others answer in time, so that they need not down this node.
   */
  void leave() {
    Cluster now = cluster;
    if (now != null && members().size() > 1) {
      CoordinatedShutdown.get(now.system())
          .runAll(CoordinatedShutdown.jvmExitReason())
          .toCompletableFuture()
          .handle((done, failed) -> true)
          .completeOnTimeout(false, LEAVE_TIMEOUT_SECONDS, TimeUnit.SECONDS)
          .join();
    }
  }
}
