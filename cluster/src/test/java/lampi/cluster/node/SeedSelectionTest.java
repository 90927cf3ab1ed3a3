package lampi.cluster.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import lampi.cluster.wire.Endpoint;
import lampi.cluster.wire.Packet;
import lampi.cluster.wire.PacketSender;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Tests the choices of a node that is the second of five seeds. */
class SeedSelectionTest implements PacketSender, SeedSelection.Membership {
  private final List<String> actions = new ArrayList<>();
  private final List<Integer> asked = new ArrayList<>();
  private final SeedSelection seedSelection = new SeedSelection(this, this);
  private List<Packet.Member> members = List.of();

  @BeforeEach
  void begin() {
    seedSelection.begin(List.of(node(1), node(2), node(3), node(4), node(5)));
  }

  @Test
  void aNodeJoinsAnySeedThatIsInACluster() {
    receive(5, 4, 5);
    receive(4, 4, 5);
    assertThat(actions).containsExactly("join 5");
  }

  @Test
  void aNodeFoundsAClusterIfOnlyLaterSeedsAnswer() {
    for (int i = 0; i < SeedSelection.STARTUP_TIMEOUT_TICKS; i++) {
      assertThat(actions).isEmpty();
      receive(3);
      seedSelection.tick();
    }
    assertThat(actions).containsExactly("join 2");
  }

  @Test
  void aNodeWaitsForAnEarlierSeedThatAnswers() {
    for (int i = 0; i < 10 * SeedSelection.TIMEOUT_TICKS; i++) {
      receive(1);
      seedSelection.tick();
    }
    assertThat(actions).isEmpty();
  }

  @Test
  void aClusterGivesWayOnlyToMoreSeedsOrToAsManyAndAnEarlierOne() {
    members = members(2, 3);
    receive(1, 1);
    receive(4, 4, 5);
    receive(4, 4, 6, 7, 8);
    assertThat(actions).isEmpty();
    receive(5, 1, 5);
    receive(5, 1, 4, 5);
    assertThat(actions).containsExactly("anew", "anew");
  }

  @Test
  void aNodeThatGaveWayLooksFirstToTheWinnerAndThenToAll() {
    members = members(2);
    receive(5, 4, 5);
    members = List.of();
    asked.clear();
    seedSelection.tick();
    assertThat(asked).containsExactly(5);
    for (int i = 0; i < 2 * SeedSelection.TIMEOUT_TICKS; i++) {
      seedSelection.tick();
    }
    assertThat(asked).contains(1, 3, 4);
  }

  private void receive(int from, int... cluster) {
    Packet.Usage usage = new Packet.Usage(0, 0, 0, 1, 0, 0);
    seedSelection.receive(
        new Packet.Report(
            node(from), "", Packet.State.SERVING, members(cluster), usage, Optional.empty()));
  }

  private static Endpoint node(int number) {
    return new Endpoint(Endpoint.LOOPBACK, number);
  }

  private static List<Packet.Member> members(int... numbers) {
    return Arrays.stream(numbers).mapToObj(n -> new Packet.Member(node(n), "up", true)).toList();
  }

  @Override
  public List<Packet.Member> members() {
    return members;
  }

  @Override
  public void join(Endpoint member) {
    actions.add("join " + member.port());
  }

  @Override
  public void restartMembership() {
    actions.add("anew");
  }

  @Override
  public Endpoint self() {
    return node(2);
  }

  @Override
  public void send(Endpoint to, Packet packet) {
    asked.add(to.port());
  }
}
