package lampi.cluster.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import lampi.cluster.transport.MalformedMessage;
import lampi.cluster.wire.Segment;
import org.junit.jupiter.api.Test;

class ReliableStreamFuzzTest {
  @Test
  void arbitrarySegmentsYieldNoMoreThanTheyCarryOrAreMalformed() {
    Random random = new Random(5);
    int refused = 0;
    int compared = 0;
    int tries = 3000 * Integer.getInteger("lampi.fuzz", 1);
    for (int i = 0; i < tries; i++) {
      ReliableStream stream = new ReliableStream();
      MessageAssembler assembler = new MessageAssembler();
      stream.connect(segment -> {});
      long[] unspent = {0};
      boolean[] yielded = {false};
      try {
        for (int step = 0; step < 30; step++) {
          stream.send(new byte[1], false);
          byte[] payload = new byte[random.nextInt(40)];
          random.nextBytes(payload);
          unspent[0] += payload.length;
          long received = random.nextInt(3);
          long number = random.nextInt(50) == 0 ? Long.MAX_VALUE : random.nextInt(step + 1);
          stream.receive(
              new Segment(number, step, received, received, random.nextInt(2), true, payload));
          for (byte[] piece = stream.next(); piece != null; piece = stream.next()) {
            assembler.add(
                piece,
                (message, notice) -> {
                  unspent[0] -= message.length;
                  yielded[0] |= message.length > 0;
                });
            stream.consumed();
          }
        }
      } catch (MalformedMessage e) {
        refused++;
      }
      assertThat(unspent[0]).isNotNegative();
      compared += yielded[0] ? 1 : 0;
    }
    assertThat(refused).as("refused").isStrictlyBetween(tries / 10, tries);
    assertThat(compared).as("streams that yielded a message").isGreaterThan(tries / 20);
  }
}
