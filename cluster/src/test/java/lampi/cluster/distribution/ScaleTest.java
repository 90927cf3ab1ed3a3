package lampi.cluster.distribution;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import lampi.calculus.syntax.PiProgram;
import lampi.cluster.protocol.MessageKind;
import lampi.cluster.simulation.SimulatedNetwork;
import lampi.cluster.simulation.Simulation;
import lampi.cluster.simulation.Traffic;
import lampi.cluster.simulation.Weather;
import lampi.runtime.session.Observer;
import lampi.runtime.session.Outcome;
import lampi.runtime.session.Session;
import lampi.runtime.session.SessionOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Measures what a run's phases cost, in a calm simulation. {@code -Dlampi.scale=3,10,100,1000}
 * gives the sizes. Only packets and steps take time there: computing a message takes none, and
 * bandwidth has no limit.
 */
class ScaleTest {
  private static final int THREADS_PER_NODE = 16;
  private static final long STEP_NANOS = 200_000;

  /** So many threads each talk to themselves for ever. */
  private static final String TEXT =
      """
      def Work(n) = new c. (c<n> | c(m). Work(m + 1));
      def Spawn(n) = if n == 1 then Work(0)
        else new c. (c<> | c(). (Spawn(n / 2) | Spawn(n - n / 2)));
      Spawn(%d)
      """;

  /** In this order. The steady phase is the work between two snapshots. */
  private enum Phase {
    START,
    AWAITING_SNAPSHOT,
    EARLIER_SNAPSHOT,
    STEADY,
    SNAPSHOT,
    AWAITING_LOSS,
    RESTORE,
    OVER
  }

  private static final Set<Phase> SHOWN =
      Set.of(Phase.START, Phase.STEADY, Phase.SNAPSHOT, Phase.AWAITING_LOSS, Phase.RESTORE);

  private final Set<Integer> working = new HashSet<>();
  private final Map<MessageKind, Long> messages = new EnumMap<>(MessageKind.class);
  private SimulatedCluster cluster;
  private Session session;
  private Phase phase = Phase.START;
  private long since;
  private List<Traffic> before;
  private int nodes;

  static IntStream sizes() {
    return Arrays.stream(System.getProperty("lampi.scale", "10").split(","))
        .mapToInt(Integer::parseInt);
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void everyNodeGetsWorkAndHasItAgainAfterARestore(int size) {
    nodes = size;
    SessionOptions options =
        new SessionOptions(
            SessionOptions.Engine.ACTORS, 1, SessionOptions.Context.LISTENING, false);
    RunSettings settings =
        new RunSettings(size, options, false, Duration.ofSeconds(1), false, 2, STEP_NANOS);
    cluster = new SimulatedCluster(new Simulation(1, Weather.CALM), settings);
    cluster.taps.add(this::watch);
    cluster.sliceListeners.add(this::worked);
    cluster.loop.runFor(MILLISECONDS.toNanos(100));
    since = cluster.loop.now();
    before = traffic();
    PiProgram program = Workload.parse(TEXT.formatted(THREADS_PER_NODE * size));
    session = cluster.open(program, new Observer() {});
    assertThat(session.settle(Long.MAX_VALUE)).isEqualTo(new Outcome.Cancelled());
    assertThat(phase).isEqualTo(Phase.OVER);
  }

  private TappedTransport.Sent watch(TappedTransport.Sent sent) {
    MessageKind kind = sent.kind();
    boolean begins =
        switch (phase) {
          case AWAITING_SNAPSHOT, STEADY -> kind == MessageKind.PAUSE;
          case AWAITING_LOSS -> kind == MessageKind.SAVED_STATE;
          default -> false;
        };
    if (begins) {
      next();
    }
    messages.merge(kind, 1L, Long::sum);
    return sent;
  }

  private void worked(int host) {
    boolean counts =
        switch (phase) {
          case START -> true;
          case EARLIER_SNAPSHOT, SNAPSHOT -> messages.containsKey(MessageKind.RESUME);
          case RESTORE -> cluster.enginesOf(host) > 1;
          default -> false;
        };
    if (counts && working.add(host) && working.size() == nodes) {
      next();
    }
  }

  private void next() {
    List<Traffic> now = traffic();
    if (SHOWN.contains(phase)) {
      print(now);
    }
    phase = Phase.values()[phase.ordinal() + 1];
    since = cluster.loop.now();
    before = now;
    messages.clear();
    working.clear();
    if (phase == Phase.AWAITING_LOSS) {
      int victim = nodes--;
      cluster.loop.after(0, () -> cluster.simulation.kill(victim));
    } else if (phase == Phase.OVER) {
      session.close();
    }
  }

  private void print(List<Traffic> now) {
    List<Traffic> used = new ArrayList<>();
    for (int host = 0; host < now.size(); host++) {
      Traffic earlier = before.get(host);
      Traffic later = now.get(host);
      used.add(new Traffic(later.packets() - earlier.packets(), later.bytes() - earlier.bytes()));
    }
    Traffic client = used.remove(Simulation.CLIENT_HOST);
    Traffic busiest = Collections.max(used, Comparator.comparingLong(Traffic::bytes));
    System.out.printf(
        Locale.ROOT,
        "%d nodes, %s: %.1f ms; client %d packets, %d B; busiest node %d packets, %d B; %d messages %s%n",
        cluster.hosts(),
        phase,
        (cluster.loop.now() - since) / 1e6,
        client.packets(),
        client.bytes(),
        busiest.packets(),
        busiest.bytes(),
        messages.values().stream().mapToLong(Long::longValue).sum(),
        messages);
  }

  /** What each host has sent and received. */
  private List<Traffic> traffic() {
    SimulatedNetwork network = cluster.simulation.network();
    return IntStream.rangeClosed(0, cluster.hosts())
        .mapToObj(host -> network.sentBy(host).plus(network.receivedBy(host)))
        .toList();
  }
}
