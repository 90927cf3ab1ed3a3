package lampi.cluster.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.transport.Transport;
import lampi.runtime.Trial;
import lampi.runtime.session.SessionOptions;
import lampi.runtime.session.SessionOptions.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replays the messages of a real run to a node, with one of them damaged. */
class PartFuzzTest {
  private static final int TRIES = 250 * Integer.getInteger("lampi.fuzz", 1);

  private static final String WITH_DATA =
      """
      def Go(n, m) = if n == 0 then out<@size(m)> else
        new a, b. (a<(:go, [b, "x"], @insert(n, (1.5, a), m))> | b(k). Go(n - 1, k)
                  | a((:go, r :: _, k)). case k of { {0 = _} -> 0; _ -> r<k> });
      Go(9, {})
      """;

  private final Random random = new Random(5);

  @ParameterizedTest
  @CsvSource({
    "FUSED, false, 1, false",
    "FUSED, false, 2, false",
    "ACTORS, false, 1, false",
    "FUSED, true, 2, false",
    "ACTORS, false, 1, true",
    "ACTORS, true, 2, true"
  })
  void aDamagedMessageIsTakenOrCalledMalformed(
      Engine engine, boolean traced, int node, boolean withData) {
    String text = withData ? WITH_DATA : Trial.FIB.formatted(11);
    List<InMemoryCluster.Sent> heard =
        record(new SessionOptions(engine, 1, SessionOptions.Context.LISTENING, traced), text)
            .stream()
            .filter(sent -> sent.to() == node)
            .limit(12)
            .toList();
    int refused = 0;
    int taken = 0;
    for (int i = 0; i < TRIES; i++) {
      NodePart part = new NodePart(Trial.PLAIN, silent(node));
      part.joined(1, "n1");
      part.joined(2, "n2");
      int damagedIndex = random.nextInt(heard.size());
      InMemoryCluster.Sent last = heard.get(damagedIndex);
      byte[] damaged = damage(last.message());
      boolean reached = false;
      try {
        heard.subList(0, damagedIndex).forEach(sent -> part.receive(sent.from(), sent.message()));
        reached = true;
        part.receive(last.from(), damaged);
        taken += Arrays.equals(damaged, last.message()) ? 0 : 1;
      } catch (MalformedMessage e) {
        // A replay may acknowledge a message that the node has yet to send. Do not count that.
        refused += reached ? 1 : 0;
      } finally {
        part.close();
      }
    }
    assertThat(refused).as("refused").isGreaterThan(TRIES / 10);
    assertThat(taken).as("damaged, and taken all the same").isGreaterThan(TRIES / 50);
  }

  private static List<InMemoryCluster.Sent> record(SessionOptions options, String text) {
    try (InMemoryCluster cluster = new InMemoryCluster(2, true);
        Trial trial = new Trial(cluster, options, text)) {
      trial.finish();
      return cluster.log;
    }
  }

  private byte[] damage(byte[] sound) {
    int length = random.nextInt(5) == 0 ? random.nextInt(2 * sound.length) : sound.length;
    byte[] bytes = Arrays.copyOf(sound, length);
    for (int mutations = 1 + random.nextInt(3); mutations > 0 && length > 0; mutations--) {
      bytes[random.nextInt(length)] = (byte) random.nextInt(random.nextBoolean() ? 12 : 256);
    }
    return bytes;
  }

  private static Transport silent(int self) {
    return new Transport() {
      @Override
      public int self() {
        return self;
      }

      @Override
      public void send(int part, byte[] message) {}

      @Override
      public long now() {
        return 0;
      }

      @Override
      public void schedule(long delayNanos, Runnable action) {}

      @Override
      public boolean congested() {
        return false;
      }

      @Override
      public void left() {}
    };
  }
}
