package lampi.cluster.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import lampi.cluster.NodeFault;
import lampi.cluster.RecordingPart;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.node.SimulatedNode;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each fault, against a run on three nodes, in simulated time. */
class FaultsTest {
  private final Simulation world = new Simulation();
  private final List<SimulatedNode> nodes = List.of(world.node(1), world.node(2), world.node(3));
  private final RecordingPart client = world.run();
  private final RecordingPart one = world.part(1);
  private final RecordingPart two = world.part(2);
  private final RecordingPart three = world.part(3);

  @BeforeEach
  void allHaveMet() {
    List.of(one, two, three).forEach(part -> world.await(part, "joined 3"));
  }

  @AfterEach
  void close() {
    world.close();
  }

  @Test
  void everyPartHearsOfEveryNodeInTheSameOrder() {
    for (RecordingPart part : List.of(client, one, two, three)) {
      assertThat(part.calls()).containsExactly("joined 1 n1", "joined 2 n2", "joined 3 n3");
    }
  }

  @Test
  void aDeadNodeIsLostToAllAfterSixSecondsAndNotBefore() {
    world.paused.add(1);
    two.say(1, "into the void");
    world.pass(6);
    assertThat(losses()).isEmpty();
    world.pass(0.5);
    List.of(client, two, three).forEach(part -> world.await(part, "lost 1 it stopped answering"));
    world.pass(20);
    assertThat(losses()).hasSize(1);
  }

  @Test
  void aNodeThatWakesEntersUnderANewNumberAndHearsTheWholeHistory() {
    world.paused.add(2);
    world.pass(7);
    world.paused.clear();
    world.pass(0.5);
    RecordingPart again = world.part(4);
    world.await(again, "joined 4");
    two.await("closed");
    assertThat(again.calls())
        .containsExactly(
            "joined 1 n1",
            "joined 2 n2",
            "joined 3 n3",
            "lost 2 it stopped answering",
            "joined 4 n2");
  }

  @Test
  void aNodeThatKeepsDyingIsKeptOutAtLast() {
    for (int i = 0; i < 6; i++) {
      world.node(3);
      world.pass(0.5);
    }
    assertThat(losses()).hasSize(3).allMatch(loss -> loss.contains("restarted"));
  }

  @Test
  void aNodeThatAnnouncesItsRejoiningGetsTwiceTheTime() {
    nodes.get(0).restarting();
    world.pass(0.5);
    world.paused.add(1);
    world.pass(12);
    assertThat(losses()).isEmpty();
    world.pass(1);
    assertThat(losses()).hasSize(1);
  }

  @Test
  void aMessageFromANewNodeWaitsForTheNewsOfIt() {
    world.cut = (from, to) -> from == 0 && to == 1;
    world.node(4);
    RecordingPart four = world.part(4);
    world.await(four, "joined 4");
    four.say(1, "early");
    world.pass(1);
    world.cut = (from, to) -> false;
    world.pass(1);
    world.await(one, "4: early");
    assertThat(one.calls()).endsWith("joined 4 n4", "4: early");
  }

  @Test
  void ofTwoNodesThatAreCutApartTheOneWithMoreBrokenLinksIsDropped() {
    world.cut = (from, to) -> from != 0 && to != 0 && (from == 1 || to == 1);
    one.say(2, "a");
    one.say(3, "b");
    world.pass(30);
    assertThat(losses()).containsExactly("lost 1 it is cut off from another node of the run");
  }

  @Test
  void messagesSurviveANetworkThatLosesAFifthOfAllPackets() {
    Random random = new Random(3);
    world.cut = (from, to) -> random.nextInt(5) == 0;
    List<String> expected = IntStream.range(0, 200).mapToObj(i -> "1: " + i).toList();
    for (int i = 0; i < expected.size(); i++) {
      one.say(2, String.valueOf(i));
      world.pass(i % 20 == 0 ? 0.5 : 0);
    }
    world.cut = (from, to) -> false;
    world.pass(1);
    world.await(two, "1: 199");
    assertThat(two.calls().subList(3, 203)).isEqualTo(expected);
  }

  @Test
  void aBlockedPartCongestsItsSenderAndIsNotLost() {
    CompletableFuture<Void> pager = new CompletableFuture<>();
    client.onMessage = (from, message) -> pager.join();
    int sent = 0;
    while (!one.mesh.congested() && sent++ < 1000) {
      one.mesh.send(0, new byte[50_000]);
      world.pass(0.5);
    }
    world.pass(60);
    assertThat(one.mesh.congested()).isTrue();
    assertThat(one.calls()).hasSize(3);
    pager.complete(null);
    world.await(one, "drained");
    assertThat(losses()).isEmpty();
  }

  @Test
  void aNodeThatLeavesIsLostOnlyAfterItsLastMessage() {
    nodes.get(0).leave();
    one.await("leaving");
    world.cut = (from, to) -> from == 1 && to == 2;
    one.say(2, "farewell");
    one.mesh.left();
    one.say(2, "an afterthought, which is dropped");
    world.pass(3);
    assertThat(losses()).isEmpty();
    world.cut = (from, to) -> false;
    world.pass(2);
    world.await(two, "lost 1");
    assertThat(two.calls()).endsWith("1: farewell", "lost 1 it was shut down");
    assertThat(nodes.get(0).seats()).isZero();
  }

  @Test
  void aPartThatRunsOutOfMemoryIsLostAndItsNodeTakesTheNextRun() {
    two.onMessage =
        (from, message) -> {
          throw new OutOfMemoryError("full");
        };
    client.say(2, "x");
    world.await(two, "closed");
    world.pass(5);
    assertThat(losses()).containsExactly("lost 2 java.lang.OutOfMemoryError: full");
    assertThat(world.run().calls()).contains("joined 1 n2");
  }

  @Test
  void aFaultOfLampiOnANodeEndsTheRunAndLosesNoNode() {
    two.onMessage =
        (from, message) -> {
          throw new StackOverflowError("too deep");
        };
    client.say(2, "x");
    world.await(two, "closed");
    world.pass(5);
    client.await("closed");
    assertThat(((PartConnections) client.mesh).fault().orElseThrow())
        .isInstanceOf(NodeFault.class)
        .hasMessageStartingWith("on n2, java.lang.StackOverflowError: too deep, at ");
    assertThat(List.of(client, one, three)).noneMatch(part -> part.heard("lost"));
    assertThat(world.run().calls()).contains("joined 1 n2");
  }

  @Test
  void aNodeThatIsLostAfterItsCertificateExpiredIsSaidToBe() {
    Instant end = Instant.EPOCH.plusSeconds(60);
    Packet.Usage idle = new Packet.Usage(0, 0, 0, 1, 0, 0);
    world.client.hear(
        new Packet.Report(
            new Endpoint(Endpoint.LOOPBACK, 1),
            "n1",
            Packet.State.SERVING,
            List.of(),
            idle,
            Optional.of(end)));
    world.clock.now = end.plusSeconds(1);
    world.paused.addAll(List.of(1, 2));
    world.pass(7);
    world.clock.now = Simulation.EXPIRY.plusSeconds(1);
    world.paused.add(3);
    world.pass(7);
    assertThat(losses())
        .containsExactly(
            "lost 1 it stopped answering, and the certificate of n1 expired at " + end,
            "lost 2 it stopped answering",
            "lost 3 it stopped answering, and client.crt expired at " + Simulation.EXPIRY);
  }

  @Test
  void aMalformedFrameEndsThatPartAndNotTheNode() {
    world.pass(1);
    world.damage = bytes -> bytes.length > 1000 ? Arrays.copyOf(bytes, 100) : bytes;
    one.mesh.send(3, new byte[2000]);
    world.pass(2);
    assertThat(losses()).containsExactly("lost 3 malformed message: it is cut short");
    assertThat(world.run().calls()).contains("joined 2 n3");
  }

  @Test
  void runsThatAreOpenTogetherEachHaveAnotherFirstNode() {
    assertThat(List.of(client, world.run(), world.run()))
        .extracting(part -> part.calls().get(0))
        .containsExactly("joined 1 n1", "joined 1 n2", "joined 1 n3");
  }

  @Test
  void aDeadClientsRunIsClearedEvenWhereItsPartIsBlocked() {
    CompletableFuture<Void> blocked = new CompletableFuture<>();
    one.onMessage = (from, message) -> blockUntilInterrupted(blocked);
    client.say(1, "x");
    world.until(blocked::isDone);
    world.paused.add(0);
    world.pass(14);
    assertThat(nodes).allMatch(node -> node.seats() == 1);
    world.pass(2);
    assertThat(nodes).allMatch(node -> node.seats() == 0);
    List.of(one, two, three).forEach(part -> part.await("closed"));
  }

  @Test
  void aClientThatWakesToFindItsRunClearedIsToldSo() {
    world.paused.add(0);
    world.pass(20);
    world.paused.clear();
    world.pass(0.5);
    assertThat(losses()).hasSize(3).allMatch(loss -> loss.contains("given this client up"));
  }

  @Test
  void closingOneRunLeavesTheOthers() {
    RecordingPart other = world.run();
    world.client.close(1);
    List.of(client, one, two, three).forEach(part -> world.await(part, "closed"));
    world.pass(10);
    assertThat(nodes).allMatch(node -> node.seats() == 1);
    assertThat(other.calls()).hasSize(3);
  }

  private static void blockUntilInterrupted(CompletableFuture<Void> begun) {
    begun.complete(null);
    try {
      Thread.sleep(Long.MAX_VALUE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A message to itself follows whatever the client's part has yet to hear. */
  private List<String> losses() {
    CompletableFuture<Void> reached = new CompletableFuture<>();
    client.onMessage =
        (from, message) -> {
          if (from == 0) {
            reached.complete(null);
          }
        };
    client.say(0, "");
    reached.join();
    return client.calls().stream().filter(call -> call.startsWith("lost")).toList();
  }
}
