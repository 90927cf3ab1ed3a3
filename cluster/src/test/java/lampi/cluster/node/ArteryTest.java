package lampi.cluster.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import lampi.cluster.ClusterFailure;
import lampi.cluster.RecordingPart;
import lampi.cluster.client.ClientRun;
import lampi.cluster.client.ClusterClient;
import lampi.cluster.setup.ClusterSettings;
import lampi.cluster.wire.Packet;
import lampi.runtime.Eventually;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A client and two nodes in this JVM, over real sockets. The client is told of one node only. */
class ArteryTest {
  private static final List<RecordingPart> PARTS = new CopyOnWriteArrayList<>();
  private static final List<ClusterNode> NODES = new ArrayList<>();
  private static ClusterClient client;

  private ClientRun<RecordingPart> run;

  private static ClusterSettings settings(String more) {
    String patient = "loss-after = 60s, abandon-after = 60s, connect-timeout = 60s";
    return ClusterSettings.of(
        ConfigFactory.parseString(
            "lampi.cluster { heartbeat = 100ms, node.port = 0, %s, %s }".formatted(patient, more)));
  }

  private static ClusterNode node(String name) {
    ClusterNode node =
        ClusterNode.start(
            settings("node.name = " + name),
            transport -> {
              RecordingPart part = new RecordingPart(transport);
              PARTS.add(part);
              return part;
            },
            line -> {});
    NODES.add(node);
    node.join(List.of(NODES.get(0).endpoint()));
    return node;
  }

  @BeforeAll
  static void startCluster() {
    node("first");
    node("second");
    awaitMembers(2);
    client = ClusterClient.connect(settings("nodes = [\"" + NODES.get(0).endpoint() + "\"]"));
  }

  @AfterAll
  static void stopCluster() {
    client.close();
    NODES.forEach(ClusterNode::close);
  }

  @BeforeEach
  void startRun() {
    PARTS.clear();
    run = client.start(RecordingPart::new);
    part(1).await("joined 2");
    part(2).await("joined 2");
  }

  @AfterEach
  void closeRun() {
    run.close();
    PARTS.forEach(part -> part.await("closed"));
  }

  @Test
  void aMillionMessagesArriveOnceAndInOrderThoughTheReceiverIsDownedOnTheWay() {
    int all = 1_000_000;
    AtomicInteger inOrder = new AtomicInteger();
    AtomicInteger arrived = new AtomicInteger();
    // The least busy node is part 1, and that may be either.
    run.part().await("joined 2");
    boolean inTurn = run.part().heard("joined 1 first");
    int source = inTurn ? 1 : 2;
    int target = inTurn ? 2 : 1;
    part(target).onMessage =
        (from, message) -> {
          int number = ByteBuffer.wrap(message).getInt();
          inOrder.compareAndSet(number, number + 1);
          if (arrived.incrementAndGet() == all / 10) {
            NODES.get(1).restartMembership();
          }
        };
    RecordingPart sender = part(source);
    for (int i = 0; i < all; i++) {
      sender.transport.send(target, ByteBuffer.allocate(16).putInt(i).array());
    }
    sender.say(0, "sent");
    Eventually.holds("all arrived", () -> arrived.get() >= all);
    awaitMembers(2);
    assertThat(List.of(inOrder.get(), arrived.get())).containsOnly(all);
    run.part().await(source + ": sent");
    assertThat(run.part().calls())
        .containsExactly(
            inTurn ? "joined 1 first" : "joined 1 second",
            inTurn ? "joined 2 second" : "joined 2 first",
            source + ": sent");
  }

  @Test
  void twentyMegabytesArriveWhole() {
    byte[] value = new byte[20 << 20];
    new Random(1).nextBytes(value);
    CompletableFuture<byte[]> back = new CompletableFuture<>();
    part(1).onMessage = (from, message) -> part(1).transport.send(2, message);
    part(2).onMessage = (from, message) -> part(2).transport.send(0, message);
    run.part().onMessage = (from, message) -> back.complete(message);
    run.part().transport.send(1, value);
    assertThat(ByteBuffer.wrap(back.join())).isEqualTo(ByteBuffer.wrap(value));
  }

  @Test
  void aNodeThatJoinsDuringARunEntersItAndHandsItsWorkBackWhenItLeaves() {
    ClusterNode third = node("third");
    part(1).await("joined 3 third");
    RecordingPart late = part(3);
    late.await("joined 3");
    assertThat(third.report().usage()).extracting("runs", "channels").containsExactly(1, 7L);

    CompletableFuture<Void> gone = CompletableFuture.runAsync(third::leave);
    late.await("leaving");
    late.say(1, "your turn");
    late.transport.left();
    gone.join();
    NODES.remove(third);
    part(1).await("lost 3");
    assertThat(part(1).calls()).endsWith("3: your turn", "lost 3 it was shut down");
    awaitMembers(2);
  }

  @Test
  void aTakenPortIsAClearError() {
    int port = NODES.get(0).endpoint().port();
    assertThatThrownBy(
            () ->
                ClusterNode.start(settings("node.port = " + port), RecordingPart::new, line -> {}))
        .isInstanceOf(ClusterFailure.class)
        .hasMessageStartingWith("cannot listen on 127.0.0.1:" + port + ": the port is taken");
  }

  private static RecordingPart part(int number) {
    Eventually.holds("part " + number + " was made", () -> PARTS.size() >= Math.max(2, number));
    return PARTS.stream().filter(part -> part.transport.self() == number).findFirst().orElseThrow();
  }

  private static void awaitMembers(int count) {
    Eventually.holds(
        "each node saw " + count + " members",
        () -> NODES.stream().allMatch(node -> areUp(node.report().members(), count)));
  }

  private static boolean areUp(List<Packet.Member> members, int count) {
    return members.size() == count
        && members.stream().allMatch(member -> member.reachable() && member.status().equals("up"));
  }
}
