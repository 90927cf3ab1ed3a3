package lampi.cluster.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.ActorSystem;
import akka.actor.ExtendedActorSystem;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.Cluster;
import akka.remote.RemoteActorRefProvider;
import akka.remote.artery.ThisActorSystemQuarantinedEvent;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import lampi.calculus.text.BadInput;
import lampi.cluster.setup.ClusterSettings;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import lampi.runtime.Eventually;
import lampi.runtime.threads.Daemons;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Option;

/** Bare networks on loopback, with Artery's real quarantines. */
class NetworkTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private final List<Network> networks = new ArrayList<>();

  /** A node sends each packet back, and a client sends one to its node at each tick. */
  private final class Peer implements PacketHandler {
    final AtomicInteger heard = new AtomicInteger();
    final AtomicInteger restarts = new AtomicInteger();
    final AtomicInteger notices = new AtomicInteger();
    final Network network;
    volatile ActorSystem system;
    volatile Peer calling;

    Peer(Network.Role role, String more) {
      ClusterSettings settings =
          ClusterSettings.of(
              ConfigFactory.parseString(
                  "lampi.cluster { heartbeat = 100ms, node.port = 0, " + more + "}"));
      network = new Network(settings, settings.node(), role);
      networks.add(network);
      network.open(this, this::adopt);
    }

    private void adopt(ActorSystem next) {
      system = next;
      var counter =
          Behaviors.<Object>receiveMessage(
              notice -> {
                notices.incrementAndGet();
                return Behaviors.same();
              });
      next.getEventStream()
          .subscribe(
              Adapter.toClassic(Adapter.spawnAnonymous(next, counter)),
              ThisActorSystemQuarantinedEvent.class);
    }

    @Override
    public void receive(Packet packet) {
      heard.incrementAndGet();
      if (calling == null && packet instanceof Packet.StatusRequest request) {
        network.send(request.from(), new Packet.StatusRequest(network.self()));
      }
    }

    @Override
    public void tick() {
      if (calling != null) {
        network.send(calling.network.self(), new Packet.StatusRequest(network.self()));
      }
    }

    @Override
    public void restarting() {
      restarts.incrementAndGet();
    }

    void awaitAnswersFrom(Peer node) {
      int before = heard.get();
      calling = node;
      Eventually.holds("the node answered", () -> heard.get() > before + 3);
    }

    /** What Artery does by itself to a peer that it has not used for two minutes. */
    void quarantine(Peer other) {
      var provider = (RemoteActorRefProvider) ((ExtendedActorSystem) system).provider();
      long uid = ((ExtendedActorSystem) other.system).uid();
      provider.quarantine(Artery.address(other.network.self()), Option.apply(uid), "idle");
    }
  }

  @AfterEach
  void close() {
    networks.forEach(Network::close);
  }

  private Peer founder() {
    Peer node = new Peer(Network.Role.NODE, "");
    Cluster.get(node.system).join(Artery.address(node.network.self()));
    return node;
  }

  @Test
  void whicheverOfAClientAndANodeQuarantinesTheOtherOnlyTheClientStartsAnew() {
    Peer node = founder();
    Peer client = new Peer(Network.Role.CLIENT, "");
    client.awaitAnswersFrom(node);

    client.quarantine(node);
    Eventually.holds("the node had the notice", () -> node.notices.get() > 0);
    Eventually.holds("the client restarted", () -> client.restarts.get() == 1);
    client.awaitAnswersFrom(node);

    node.quarantine(client);
    Eventually.holds("the client restarted again", () -> client.restarts.get() == 2);
    client.awaitAnswersFrom(node);
    assertThat(node.restarts).hasValue(0);
  }

  @Test
  void aNodeStartsAnewWhenAMemberQuarantinesIt() {
    Peer first = founder();
    Peer second = new Peer(Network.Role.NODE, "");
    Cluster cluster = Cluster.get(second.system);
    cluster.join(Artery.address(first.network.self()));
    Eventually.holds("it joined", () -> cluster.state().members().size() == 2);
    first.quarantine(second);
    Eventually.holds("it restarted", () -> second.restarts.get() > 0);
    assertThat(first.restarts).hasValue(0);
  }

  @Test
  void aNodeIsReachedThroughAForwarderThatChangesThePort() throws IOException {
    try (ServerSocket outside = new ServerSocket(0, 50, LOOPBACK)) {
      int inside;
      try (ServerSocket free = new ServerSocket(0, 1, LOOPBACK)) {
        inside = free.getLocalPort();
      }
      Peer node =
          new Peer(
              Network.Role.NODE,
              "node { port = %d, bind-port = %d }".formatted(outside.getLocalPort(), inside));
      Daemons.start("forwarder", () -> forward(outside, inside));
      new Peer(Network.Role.CLIENT, "").awaitAnswersFrom(node);
      assertThat(node.network.self())
          .isEqualTo(new Endpoint(Endpoint.LOOPBACK, outside.getLocalPort()));
    }
  }

  /** Artery uses each connection in one direction. */
  private static void forward(ServerSocket outside, int inside) {
    try (Socket from = outside.accept();
        Socket to = new Socket(LOOPBACK, inside)) {
      Daemons.start("forwarder", () -> forward(outside, inside));
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException e) {
      // The test has closed a socket, which ends this thread's work.
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "akka.cluster.gossip-interval = often",
        "akka.remote.artery.advanced.inbound-lanes = 0"
      })
  void aSettingThatAkkaRefusesIsBadInputAndNoFaultOfTheNetwork(String setting) {
    assertThatThrownBy(() -> new Peer(Network.Role.NODE, setting))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("lampi.cluster.akka");
  }
}
