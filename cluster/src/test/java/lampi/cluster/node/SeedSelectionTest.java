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

/** The choices of the second of five seeds. */
class SeedSelectionTest implements PacketSender, SeedSelection.Membership {
  private final List<String> deeds = new ArrayList<>();
  private final List<Integer> surveyed = new ArrayList<>();
  private final SeedSelection rendezvous = new SeedSelection(this, this);
  private List<Packet.Member> members = List.of();

  @BeforeEach
  void begin() {
    rendezvous.begin(List.of(node(1), node(2), node(3), node(4), node(5)));
  }

  @Test
  void aNodeJoinsAnySeedThatIsInACluster() {
    hear(5, 4, 5);
    hear(4, 4, 5);
    assertThat(deeds).containsExactly("join 5");
  }

  @Test
  void aNodeFoundsAClusterIfOnlyLaterSeedsAnswer() {
    for (int i = 0; i < SeedSelection.FIRST_PATIENCE; i++) {
      assertThat(deeds).isEmpty();
      hear(3);
      rendezvous.tick();
    }
    assertThat(deeds).containsExactly("join 2");
  }

  @Test
  void aNodeWaitsForAnEarlierSeedThatAnswers() {
    for (int i = 0; i < 10 * SeedSelection.PATIENCE; i++) {
      hear(1);
      rendezvous.tick();
    }
    assertThat(deeds).isEmpty();
  }

  @Test
  void aClusterGivesWayOnlyToMoreSeedsOrToAsManyAndAnEarlierOne() {
    members = members(2, 3);
    hear(1, 1);
    hear(4, 4, 5);
    hear(4, 4, 6, 7, 8);
    assertThat(deeds).isEmpty();
    hear(5, 1, 5);
    hear(5, 1, 4, 5);
    assertThat(deeds).containsExactly("anew", "anew");
  }

  @Test
  void aNodeThatGaveWayLooksFirstToTheWinnerAndThenToAll() {
    members = members(2);
    hear(5, 4, 5);
    members = List.of();
    surveyed.clear();
    rendezvous.tick();
    assertThat(surveyed).containsExactly(5);
    for (int i = 0; i < 2 * SeedSelection.PATIENCE; i++) {
      rendezvous.tick();
    }
    assertThat(surveyed).contains(1, 3, 4);
  }

  private void hear(int from, int... cluster) {
    Packet.Usage usage = new Packet.Usage(0, 0, 0, 1, 0, 0);
    rendezvous.hear(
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
    deeds.add("join " + member.port());
  }

  @Override
  public void startAnew() {
    deeds.add("anew");
  }

  @Override
  public Endpoint self() {
    return node(2);
  }

  @Override
  public void send(Endpoint to, Packet packet) {
    surveyed.add(to.port());
  }
}
