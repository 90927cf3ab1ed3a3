package lampi.cluster.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import lampi.cluster.NodeFault;
import lampi.cluster.RecordingPart;
import lampi.cluster.connection.PartConnections;
import lampi.cluster.node.SimulatedNode;
import lampi.cluster.simulation.Simulation;
import lampi.cluster.simulation.Weather;
import lampi.cluster.transport.Transport;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Injects each kind of fault into a run on three nodes, in simulated time. */
class FaultsTest {
  /** A millisecond, in which a packet makes several round trips. */
  private static final long MOMENT = 1_000_000;

  private final Simulation simulation = new Simulation(0, Weather.CALM);
  private final Map<Integer, RecordingPart> firstParts = new HashMap<>();
  private final List<SimulatedNode> nodes = List.of(node(1), node(2), node(3));
  private final ClientRun<RecordingPart> firstRun = simulation.open(RecordingPart::new);
  private final RecordingPart client = firstRun.part();
  private final RecordingPart one = part(1);
  private final RecordingPart two = part(2);
  private final RecordingPart three = part(3);

  @BeforeEach
  void allHaveMet() {
    List.of(one, two, three).forEach(part -> await(part, "joined 3"));
  }

  @Test
  void everyPartHearsOfEveryNodeInTheSameOrder() {
    for (RecordingPart part : List.of(client, one, two, three)) {
      assertThat(part.calls()).containsExactly("joined 1 n1", "joined 2 n2", "joined 3 n3");
    }
  }

  @Test
  void aDeadNodeIsLostToAllAfterSixSecondsAndNotBefore() {
    simulation.killMachine(1);
    two.say(1, "into the void");
    pass(6);
    assertThat(losses()).isEmpty();
    pass(0.5);
    List.of(client, two, three).forEach(part -> await(part, "lost 1 it stopped answering"));
    pass(20);
    assertThat(losses()).hasSize(1);
  }

  @Test
  void aNodeWhosePortIsClosedIsLostAfterThreeHeartbeatsAndEntersNoNewRun() {
    simulation.kill(1);
    pass(1);
    assertThat(losses()).isEmpty();
    pass(0.5);
    await(two, "lost 1 it stopped answering, and its port is closed");
    assertThat(run().calls()).hasSize(2).noneMatch(call -> call.endsWith("n1"));
  }

  @Test
  void aNodeThatHasAnnouncedItsRejoiningMayCloseItsPort() {
    nodes.get(0).restarting();
    pass(0.5);
    simulation.kill(1);
    pass(5);
    assertThat(losses()).isEmpty();
  }

  @Test
  void aNodeThatIsLostThreeTimesStaysOutUntilItIsForgiven() {
    for (int loss = 0; loss < 3; loss++) {
      simulation.pause(2, nanos(7));
      pass(9);
    }
    pass(500);
    assertThat(client.calls()).filteredOn(call -> call.endsWith("n2")).hasSize(3);
    pass(100);
    await(client, "joined 6 n2");
  }

  @Test
  void aNodeThatWakesEntersUnderANewNumberAndHearsTheWholeHistory() {
    simulation.pause(2, nanos(7));
    pass(7);
    pass(0.5);
    RecordingPart again = part(4);
    await(again, "joined 4");
    await(two, "closed");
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
    List.of(1, 2, 3).forEach(simulation::killMachine);
    pass(7);
    assertThat(losses()).hasSize(3);
    node(4);
    await(client, "joined 4 n4");
    part(4).say(0, "here");
    await(client, "4: here");
  }

  @Test
  void aNodeThatKeepsDyingIsKeptOutAtLast() {
    for (int i = 0; i < 6; i++) {
      node(3);
      pass(0.5);
    }
    assertThat(losses()).hasSize(3).allMatch(loss -> loss.contains("restarted"));
  }

  @Test
  void aNodeThatAnnouncesItsRejoiningGetsTwiceTheTime() {
    nodes.get(0).restarting();
    pass(0.5);
    simulation.killMachine(1);
    pass(12);
    assertThat(losses()).isEmpty();
    pass(1);
    assertThat(losses()).hasSize(1);
  }

  @Test
  void aMessageFromANewNodeWaitsForTheNewsOfIt() {
    simulation.network().setCut((from, to) -> from == 0 && to == 1);
    node(4);
    RecordingPart four = part(4);
    await(four, "joined 4");
    four.say(1, "early");
    pass(1);
    simulation.network().setCut((from, to) -> false);
    pass(1);
    await(one, "4: early");
    assertThat(one.calls()).endsWith("joined 4 n4", "4: early");
  }

  @Test
  void ofTwoNodesThatAreCutApartTheOneWithMoreBrokenConnectionsIsDropped() {
    simulation.network().setCut((from, to) -> from != 0 && to != 0 && (from == 1 || to == 1));
    one.say(2, "a");
    one.say(3, "b");
    pass(30);
    assertThat(losses()).containsExactly("lost 1 it is cut off from another node of the run");
  }

  @Test
  void messagesSurviveANetworkThatLosesAFifthOfAllPackets() {
    Random random = new Random(3);
    simulation.network().setCut((from, to) -> random.nextInt(5) == 0);
    List<String> expected = IntStream.range(0, 200).mapToObj(i -> "1: " + i).toList();
    for (int i = 0; i < expected.size(); i++) {
      one.say(2, String.valueOf(i));
      pass(i % 20 == 0 ? 0.5 : 0);
    }
    simulation.network().setCut((from, to) -> false);
    pass(1);
    await(two, "1: 199");
    assertThat(two.calls().subList(3, 203)).isEqualTo(expected);
  }

  @Test
  void aBlockedPartCongestsItsSenderAndIsNotLost() {
    simulation.setBlocked(0, true);
    int sent = 0;
    while (!one.transport.congested() && sent++ < 1000) {
      one.transport.send(0, new byte[50_000]);
      pass(0.5);
    }
    pass(60);
    assertThat(one.transport.congested()).isTrue();
    assertThat(one.calls()).hasSize(3);
    simulation.setBlocked(0, false);
    await(one, "drained");
    assertThat(losses()).isEmpty();
  }

  @Test
  void aNodeThatLeavesIsLostOnlyAfterItsLastMessage() {
    nodes.get(0).leave();
    await(one, "leaving");
    simulation.network().setCut((from, to) -> from == 1 && to == 2);
    one.say(2, "farewell");
    one.transport.left();
    one.say(2, "an afterthought, which is dropped");
    pass(3);
    assertThat(losses()).isEmpty();
    simulation.network().setCut((from, to) -> false);
    pass(2);
    await(two, "lost 1");
    assertThat(two.calls()).endsWith("1: farewell", "lost 1 it was shut down");
    assertThat(nodes.get(0).openParts()).isZero();
  }

  @Test
  void aPartThatRunsOutOfMemoryIsLostAndItsNodeTakesTheNextRun() {
    simulation.tolerateFaults();
    two.onMessage =
        (from, message) -> {
          throw new OutOfMemoryError("full");
        };
    client.say(2, "x");
    await(two, "closed");
    pass(5);
    assertThat(losses()).containsExactly("lost 2 java.lang.OutOfMemoryError: full");
    assertThat(run().calls()).contains("joined 1 n2");
  }

  @Test
  void aFaultOfLampiOnANodeEndsTheRunAndLosesNoNode() {
    simulation.tolerateFaults();
    two.onMessage =
        (from, message) -> {
          throw new StackOverflowError("too deep");
        };
    client.say(2, "x");
    await(two, "closed");
    pass(5);
    await(client, "closed");
    assertThat(((PartConnections) client.transport).fault().orElseThrow())
        .isInstanceOf(NodeFault.class)
        .hasMessageStartingWith("on n2, java.lang.StackOverflowError: too deep, at ");
    assertThat(List.of(client, one, three)).noneMatch(part -> part.heard("lost"));
    assertThat(run().calls()).contains("joined 1 n2");
  }

  @Test
  void aNodeThatIsLostAfterItsCertificateExpiredIsSaidToBe() {
    Instant end = Instant.EPOCH.plusSeconds(60);
    Packet.Usage idle = new Packet.Usage(0, 0, 0, 1, 0, 0);
    simulation
        .client()
        .handler()
        .receive(
            new Packet.Report(
                new Endpoint(Endpoint.LOOPBACK, 1),
                "n1",
                Packet.State.SERVING,
                List.of(),
                idle,
                Optional.of(end)));
    simulation.client().clock.now = end.plusSeconds(1);
    List.of(1, 2).forEach(simulation::killMachine);
    pass(7);
    simulation.client().clock.now = SimulatedClient.EXPIRY.plusSeconds(1);
    simulation.killMachine(3);
    pass(7);
    assertThat(losses())
        .containsExactly(
            "lost 1 it stopped answering, and the certificate of n1 expired at " + end,
            "lost 2 it stopped answering",
            "lost 3 it stopped answering, and client.crt expired at " + SimulatedClient.EXPIRY);
  }

  @Test
  void aMalformedFrameEndsThatPartAndNotTheNode() {
    pass(1);
    simulation.tolerateFaults();
    simulation
        .network()
        .setDamage(bytes -> bytes.length > 1000 ? Arrays.copyOf(bytes, 100) : bytes);
    one.transport.send(3, new byte[2000]);
    pass(2);
    assertThat(losses()).containsExactly("lost 3 malformed message: it is cut short");
    assertThat(run().calls()).contains("joined 2 n3");
  }

  @Test
  void runsThatAreOpenTogetherEachHaveAnotherFirstNode() {
    assertThat(List.of(client, run(), run()))
        .extracting(part -> part.calls().get(0))
        .containsExactly("joined 1 n1", "joined 1 n2", "joined 1 n3");
  }

  @Test
  void aDeadClientsRunIsClearedEvenWhereItsPartIsBlocked() {
    simulation.setBlocked(1, true);
    client.say(1, "x");
    simulation.killMachine(0);
    pass(14);
    assertThat(nodes).allMatch(node -> node.openParts() == 1);
    pass(2);
    assertThat(nodes).allMatch(node -> node.openParts() == 0);
    List.of(one, two, three).forEach(part -> await(part, "closed"));
  }

  @Test
  void aClientThatWakesToFindItsRunClearedIsToldSo() {
    simulation.pause(0, nanos(20));
    pass(20);
    pass(0.5);
    assertThat(losses()).hasSize(3).allMatch(loss -> loss.contains("given this client up"));
  }

  @Test
  void closingOneRunLeavesTheOthers() {
    RecordingPart other = run();
    firstRun.close();
    List.of(client, one, two, three).forEach(part -> await(part, "closed"));
    pass(10);
    assertThat(nodes).allMatch(node -> node.openParts() == 1);
    assertThat(other.calls()).hasSize(3);
  }

  private SimulatedNode node(int host) {
    SimulatedNode node = simulation.startNode(host, this::record);
    pass(0);
    return node;
  }

  private RecordingPart record(Transport transport) {
    RecordingPart part = new RecordingPart(transport);
    firstParts.putIfAbsent(transport.self(), part);
    return part;
  }

  private RecordingPart run() {
    return simulation.open(RecordingPart::new).part();
  }

  /** Returns the first part that was made with this number. */
  private RecordingPart part(int number) {
    simulation.loop().runUntil(() -> firstParts.containsKey(number), MOMENT);
    return firstParts.get(number);
  }

  /** Lets the time pass, and then a moment for the packets under way. */
  private void pass(double seconds) {
    simulation.loop().runFor(nanos(seconds) + MOMENT);
  }

  /** Waits for the part to hear this, but for far less than a heartbeat. */
  private void await(RecordingPart part, String start) {
    simulation.loop().runUntil(() -> part.heard(start), 10 * MOMENT);
  }

  private List<String> losses() {
    return client.calls().stream().filter(call -> call.startsWith("lost")).toList();
  }

  private static long nanos(double seconds) {
    return (long) (seconds * 1e9);
  }
}
