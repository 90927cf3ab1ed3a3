package lampi.runtime.spread;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import lampi.runtime.Trial;
import lampi.runtime.mesh.Malformed;
import lampi.runtime.mesh.Mesh;
import lampi.runtime.session.Options;
import lampi.runtime.session.Options.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plays a node the messages of a real run, with one of them damaged. */
class PartFuzzTest {
  private static final int TRIES = 250 * Integer.getInteger("lampi.fuzz", 1);

  private final Random random = new Random(5);

  @ParameterizedTest
  @CsvSource({"FUSED, false, 1", "FUSED, false, 2", "ACTORS, false, 1", "FUSED, true, 2"})
  void aDamagedMessageIsTakenOrCalledMalformed(Engine engine, boolean traced, int node) {
    List<Cluster.Sent> heard =
        record(new Options(engine, 1, Options.Context.LISTENING, traced)).stream()
            .filter(sent -> sent.to() == node)
            .limit(12)
            .toList();
    int refused = 0;
    for (int i = 0; i < TRIES; i++) {
      NodePart part = new NodePart(Trial.PLAIN, silent(node));
      part.joined(1, "n1");
      part.joined(2, "n2");
      int victim = random.nextInt(heard.size());
      try {
        for (int at = 0; at <= victim; at++) {
          Cluster.Sent sent = heard.get(at);
          part.receive(sent.from(), at == victim ? damage(sent.message()) : sent.message());
        }
      } catch (Malformed e) {
        refused++;
      } finally {
        part.close();
      }
    }
    assertThat(refused).isStrictlyBetween(0, TRIES);
  }

  private static List<Cluster.Sent> record(Options options) {
    try (Cluster cluster = new Cluster(2, true);
        Trial trial = new Trial(cluster, options, Trial.FIB.formatted(11))) {
      trial.finish();
      return cluster.log;
    }
  }

  private byte[] damage(byte[] sound) {
    int length = random.nextInt(5) == 0 ? random.nextInt(2 * sound.length) : sound.length;
    byte[] bytes = Arrays.copyOf(sound, length);
    for (int blows = 1 + random.nextInt(3); blows > 0 && length > 0; blows--) {
      bytes[random.nextInt(length)] = (byte) random.nextInt(random.nextBoolean() ? 12 : 256);
    }
    return bytes;
  }

  private static Mesh silent(int self) {
    return new Mesh() {
      @Override
      public int self() {
        return self;
      }

      @Override
      public void send(int part, byte[] message) {}

      @Override
      public boolean congested() {
        return false;
      }

      @Override
      public void left() {}
    };
  }
}
