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

/** Injects each kind of fault into a run on three nodes, in simulated time. */
class FaultsTest {
  private final Simulation simulation = new Simulation();
  private final List<SimulatedNode> nodes =
      List.of(simulation.node(1), simulation.node(2), simulation.node(3));
  private final RecordingPart client = simulation.run();
  private final RecordingPart one = simulation.part(1);
  private final RecordingPart two = simulation.part(2);
  private final RecordingPart three = simulation.part(3);

  @BeforeEach
  void allHaveMet() {
    List.of(one, two, three).forEach(part -> simulation.await(part, "joined 3"));
  }

  @AfterEach
  void close() {
    simulation.close();
  }

  @Test
  void everyPartHearsOfEveryNodeInTheSameOrder() {
    for (RecordingPart part : List.of(client, one, two, three)) {
      assertThat(part.calls()).containsExactly("joined 1 n1", "joined 2 n2", "joined 3 n3");
    }
  }

  @Test
  void aDeadNodeIsLostToAllAfterSixSecondsAndNotBefore() {
    simulation.paused.add(1);
    two.say(1, "into the void");
    simulation.pass(6);
    assertThat(losses()).isEmpty();
    simulation.pass(0.5);
    List.of(client, two, three)
        .forEach(part -> simulation.await(part, "lost 1 it stopped answering"));
    simulation.pass(20);
    assertThat(losses()).hasSize(1);
  }

  @Test
  void aNodeWhosePortIsClosedIsLostAfterThreeHeartbeatsAndEntersNoNewRun() {
    simulation.paused.add(1);
    simulation.closed.add(1);
    simulation.pass(1);
    assertThat(losses()).isEmpty();
    simulation.pass(0.5);
    simulation.await(two, "lost 1 it stopped answering, and its port is closed");
    assertThat(simulation.run().calls()).hasSize(2).noneMatch(call -> call.endsWith("n1"));
  }

  @Test
  void aNodeThatHasAnnouncedItsRejoiningMayCloseItsPort() {
    nodes.get(0).restarting();
    simulation.pass(0.5);
    simulation.paused.add(1);
    simulation.closed.add(1);
    simulation.pass(5);
    assertThat(losses()).isEmpty();
  }

  @Test
  void aNodeThatWakesEntersUnderANewNumberAndHearsTheWholeHistory() {
    simulation.paused.add(2);
    simulation.pass(7);
    simulation.paused.clear();
    simulation.pass(0.5);
    RecordingPart again = simulation.part(4);
    simulation.await(again, "joined 4");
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
  void aRunThatHasLostAllItsNodesAdmitsOneThatComes() {
    simulation.paused.addAll(List.of(1, 2, 3));
    simulation.pass(7);
    assertThat(losses()).hasSize(3);
    simulation.node(4);
    simulation.await(client, "joined 4 n4");
    simulation.part(4).say(0, "here");
    simulation.await(client, "4: here");
  }

  @Test
  void aNodeThatKeepsDyingIsKeptOutAtLast() {
    for (int i = 0; i < 6; i++) {
      simulation.node(3);
      simulation.pass(0.5);
    }
    assertThat(losses()).hasSize(3).allMatch(loss -> loss.contains("restarted"));
  }

  @Test
  void aNodeThatAnnouncesItsRejoiningGetsTwiceTheTime() {
    nodes.get(0).restarting();
    simulation.pass(0.5);
    simulation.paused.add(1);
    simulation.pass(12);
    assertThat(losses()).isEmpty();
    simulation.pass(1);
    assertThat(losses()).hasSize(1);
  }

  @Test
  void aMessageFromANewNodeWaitsForTheNewsOfIt() {
    simulation.cut = (from, to) -> from == 0 && to == 1;
    simulation.node(4);
    RecordingPart four = simulation.part(4);
    simulation.await(four, "joined 4");
    four.say(1, "early");
    simulation.pass(1);
    simulation.cut = (from, to) -> false;
    simulation.pass(1);
    simulation.await(one, "4: early");
    assertThat(one.calls()).endsWith("joined 4 n4", "4: early");
  }

  @Test
  void ofTwoNodesThatAreCutApartTheOneWithMoreBrokenConnectionsIsDropped() {
    simulation.cut = (from, to) -> from != 0 && to != 0 && (from == 1 || to == 1);
    one.say(2, "a");
    one.say(3, "b");
    simulation.pass(30);
    assertThat(losses()).containsExactly("lost 1 it is cut off from another node of the run");
  }

  @Test
  void messagesSurviveANetworkThatLosesAFifthOfAllPackets() {
    Random random = new Random(3);
    simulation.cut = (from, to) -> random.nextInt(5) == 0;
    List<String> expected = IntStream.range(0, 200).mapToObj(i -> "1: " + i).toList();
    for (int i = 0; i < expected.size(); i++) {
      one.say(2, String.valueOf(i));
      simulation.pass(i % 20 == 0 ? 0.5 : 0);
    }
    simulation.cut = (from, to) -> false;
    simulation.pass(1);
    simulation.await(two, "1: 199");
    assertThat(two.calls().subList(3, 203)).isEqualTo(expected);
  }

  @Test
  void aBlockedPartCongestsItsSenderAndIsNotLost() {
    CompletableFuture<Void> pager = new CompletableFuture<>();
    client.onMessage = (from, message) -> pager.join();
    int sent = 0;
    while (!one.transport.congested() && sent++ < 1000) {
      one.transport.send(0, new byte[50_000]);
      simulation.pass(0.5);
    }
    simulation.pass(60);
    assertThat(one.transport.congested()).isTrue();
    assertThat(one.calls()).hasSize(3);
    pager.complete(null);
    simulation.await(one, "drained");
    assertThat(losses()).isEmpty();
  }

  @Test
  void aNodeThatLeavesIsLostOnlyAfterItsLastMessage() {
    nodes.get(0).leave();
    one.await("leaving");
    simulation.cut = (from, to) -> from == 1 && to == 2;
    one.say(2, "farewell");
    one.transport.left();
    one.say(2, "an afterthought, which is dropped");
    simulation.pass(3);
    assertThat(losses()).isEmpty();
    simulation.cut = (from, to) -> false;
    simulation.pass(2);
    simulation.await(two, "lost 1");
    assertThat(two.calls()).endsWith("1: farewell", "lost 1 it was shut down");
    assertThat(nodes.get(0).openParts()).isZero();
  }

  @Test
  void aPartThatRunsOutOfMemoryIsLostAndItsNodeTakesTheNextRun() {
    two.onMessage =
        (from, message) -> {
          throw new OutOfMemoryError("full");
        };
    client.say(2, "x");
    simulation.await(two, "closed");
    simulation.pass(5);
    assertThat(losses()).containsExactly("lost 2 java.lang.OutOfMemoryError: full");
    assertThat(simulation.run().calls()).contains("joined 1 n2");
  }

  @Test
  void aFaultOfLampiOnANodeEndsTheRunAndLosesNoNode() {
    two.onMessage =
        (from, message) -> {
          throw new StackOverflowError("too deep");
        };
    client.say(2, "x");
    simulation.await(two, "closed");
    simulation.pass(5);
    client.await("closed");
    assertThat(((PartConnections) client.transport).fault().orElseThrow())
        .isInstanceOf(NodeFault.class)
        .hasMessageStartingWith("on n2, java.lang.StackOverflowError: too deep, at ");
    assertThat(List.of(client, one, three)).noneMatch(part -> part.heard("lost"));
    assertThat(simulation.run().calls()).contains("joined 1 n2");
  }

  @Test
  void aNodeThatIsLostAfterItsCertificateExpiredIsSaidToBe() {
    Instant end = Instant.EPOCH.plusSeconds(60);
    Packet.Usage idle = new Packet.Usage(0, 0, 0, 1, 0, 0);
    simulation.client.receive(
        new Packet.Report(
            new Endpoint(Endpoint.LOOPBACK, 1),
            "n1",
            Packet.State.SERVING,
            List.of(),
            idle,
            Optional.of(end)));
    simulation.clock.now = end.plusSeconds(1);
    simulation.paused.addAll(List.of(1, 2));
    simulation.pass(7);
    simulation.clock.now = Simulation.EXPIRY.plusSeconds(1);
    simulation.paused.add(3);
    simulation.pass(7);
    assertThat(losses())
        .containsExactly(
            "lost 1 it stopped answering, and the certificate of n1 expired at " + end,
            "lost 2 it stopped answering",
            "lost 3 it stopped answering, and client.crt expired at " + Simulation.EXPIRY);
  }

  @Test
  void aMalformedFrameEndsThatPartAndNotTheNode() {
    simulation.pass(1);
    simulation.damage = bytes -> bytes.length > 1000 ? Arrays.copyOf(bytes, 100) : bytes;
    one.transport.send(3, new byte[2000]);
    simulation.pass(2);
    assertThat(losses()).containsExactly("lost 3 malformed message: it is cut short");
    assertThat(simulation.run().calls()).contains("joined 2 n3");
  }

  @Test
  void runsThatAreOpenTogetherEachHaveAnotherFirstNode() {
    assertThat(List.of(client, simulation.run(), simulation.run()))
        .extracting(part -> part.calls().get(0))
        .containsExactly("joined 1 n1", "joined 1 n2", "joined 1 n3");
  }

  @Test
  void aDeadClientsRunIsClearedEvenWhereItsPartIsBlocked() {
    CompletableFuture<Void> blocked = new CompletableFuture<>();
    one.onMessage = (from, message) -> blockUntilInterrupted(blocked);
    client.say(1, "x");
    simulation.until(blocked::isDone);
    simulation.paused.add(0);
    simulation.pass(14);
    assertThat(nodes).allMatch(node -> node.openParts() == 1);
    simulation.pass(2);
    assertThat(nodes).allMatch(node -> node.openParts() == 0);
    List.of(one, two, three).forEach(part -> part.await("closed"));
  }

  @Test
  void aClientThatWakesToFindItsRunClearedIsToldSo() {
    simulation.paused.add(0);
    simulation.pass(20);
    simulation.paused.clear();
    simulation.pass(0.5);
    assertThat(losses()).hasSize(3).allMatch(loss -> loss.contains("given this client up"));
  }

  @Test
  void closingOneRunLeavesTheOthers() {
    RecordingPart other = simulation.run();
    simulation.client.close(1);
    List.of(client, one, two, three).forEach(part -> simulation.await(part, "closed"));
    simulation.pass(10);
    assertThat(nodes).allMatch(node -> node.openParts() == 1);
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

  /**
   * Returns the losses reported to the client's part. It first waits for a message to itself, which
   * arrives after every call that was already queued.
   */
  private List<String> losses() {
    CompletableFuture<Void> reached = new CompletableFuture<>();
    var before = client.onMessage;
    client.onMessage =
        (from, message) -> {
          if (from == 0) {
            reached.complete(null);
          } else {
            before.accept(from, message);
          }
        };
    client.say(0, "");
    reached.join();
    return client.calls().stream().filter(call -> call.startsWith("lost")).toList();
  }
}
